/** Where the open task runs a skill, and what its parameters stand for there. */

import type { Editable } from "../documents/editable";
import { entriesAt, getIn, type Json, listAt, type Path, textAt } from "../documents/json";
import { BUILT_IN_FRAMES } from "../frames/tree";
import type { OpenTask } from "../tasks/open";
import { SECTIONS } from "./uses";

/** One use of a skill: by a step of the task, or by an action of another skill. */
export interface Use {
  caller: Editable;
  /** That of the step or action, which has the `with`. */
  path: Path;
  skill: Editable;
  step: string;
  /** The actions that lead here from the step's skill. */
  calls: string[];
  /** That of the caller, if it is a skill. */
  outer?: Use;
}

export const keyOfUse = ({ step, calls }: Use) => [step, ...calls].join("/");

/** The skills on the way to a use, its own included. */
export const lineageOf = (use: Use | undefined): string[] => (use ? [...lineageOf(use.outer), use.skill.id.name] : []);

/** The use that the step at `path` makes, or the action at `path` of `outer`. Undefined until its skill has loaded. */
export function usageAt(open: OpenTask, path: Path, outer?: Use): Use | undefined {
  const caller = outer?.skill ?? open.task;
  const [name, called] = [textAt(caller.content, ...path, "name"), textAt(caller.content, ...path, "skill")];
  const skill = open.skills.find(({ id }) => id.name === called)?.document;
  if (!skill || lineageOf(outer).includes(called)) return undefined;
  return { caller, path, skill, outer, step: outer?.step ?? name, calls: outer ? [...outer.calls, name] : [] };
}

/** Each is followed by those inside it. */
export function allUses(open: OpenTask): Use[] {
  const from = (path: Path, outer?: Use): Use[] => {
    const use = usageAt(open, path, outer);
    const inside = (section: string) =>
      listAt(use?.skill.content, section).flatMap((_, index) => from([section, index], use));
    return use ? [use, ...SECTIONS.flatMap(inside)] : [];
  };
  return listAt(open.task.content, "steps").flatMap((step, index) => [
    ...from(["steps", index]),
    ...entriesAt(step, "parallel").flatMap(([arm, lane]) =>
      listAt(lane).flatMap((_, number) => from(["steps", index, "parallel", arm, number])),
    ),
  ]);
}

/** What a parameter comes to, followed through callers and defaults: a name in the cell, a placement or a quantity. */
export function resolve(use: Use, name: string): Json | undefined {
  const names = entriesAt(use.skill.content, "parameters").map(([key]) => key);
  if (!names.includes(name)) return BUILT_IN_FRAMES.includes(name) ? name : undefined;
  const given = getIn(use.caller.content, [...use.path, "with", name]);
  if (given !== undefined) return use.outer && typeof given === "string" ? (resolve(use.outer, given) ?? given) : given;
  const fallback = getIn(use.skill.content, ["parameters", name, "default"]) ?? undefined;
  const isAbove = typeof fallback === "string" && names.slice(0, names.indexOf(name)).includes(fallback);
  return isAbove ? resolve(use, fallback) : fallback;
}
