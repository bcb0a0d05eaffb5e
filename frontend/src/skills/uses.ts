/** Which skills a task and its skills use, and where. */

import { entriesAt, type Json, listAt, textAt } from "../documents/json";
import type { Visit } from "../runs/feed";

export const SECTIONS = ["actions", "afterwards", "cleanup"] as const;

export type Contents = (skill: string) => Json | undefined;

/** The steps of a task, and those of their lanes. */
export function allSteps(task: Json | undefined): Json[] {
  const lanes = (step: Json) => entriesAt(step, "parallel").flatMap(([, lane]) => listAt(lane));
  return listAt(task, "steps").flatMap((step) => [step, ...lanes(step)]);
}

/** The skills that these steps or actions run, however deep, each after the ones that it uses. */
export function skillsUsed(callers: Json[], contents: Contents, seen = new Set<string>()): string[] {
  return callers.flatMap((caller) => {
    const name = textAt(caller, "skill");
    if (!name || seen.has(name)) return [];
    seen.add(name);
    const actions = SECTIONS.flatMap((section) => listAt(contents(name), section));
    return [...skillsUsed(actions, contents, seen), name];
  });
}

/** Whether a visit is to a clean-up action, or to a sub-skill of one. */
export function isCleanup(task: Json | undefined, contents: Contents, visit: Visit): boolean {
  const named = (items: Json[], name: string) => items.find((item) => textAt(item, "name") === name);
  let caller = named(allSteps(task), visit.step);
  for (const name of [...visit.calls, visit.action]) {
    const skill = contents(textAt(caller, "skill"));
    if (named(listAt(skill, "cleanup"), name)) return true;
    caller = named([...listAt(skill, "actions"), ...listAt(skill, "afterwards")], name);
  }
  return false;
}
