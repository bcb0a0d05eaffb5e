import { setParams, useParam } from "../app/addresses";
import { useShown } from "../app/context";
import type { Editable } from "../documents/editable";
import { listAt, type Path, textAt } from "../documents/json";
import { allUses, keyOfUse, type Use } from "./usage";
import { allSteps, SECTIONS } from "./uses";

/** The skill that is being edited, and the action selected in it. The sequence, graph, text and 3D view share them. */
export interface Selection {
  skill: Editable | undefined;
  action: { name: string; path: Path } | undefined;
}

export function useSelection(): Selection {
  const { open } = useShown();
  const [skillName, name] = [useParam("skill"), useParam("action")];
  const named = (wanted: string | undefined) => open.skills.find(({ id }) => id.name === wanted)?.document;
  const first = allSteps(open.task.content).find((step) => textAt(step, "skill"));
  const skill = named(skillName) ?? named(textAt(first, "skill"));
  for (const section of SECTIONS) {
    const index = listAt(skill?.content, section).findIndex((action) => textAt(action, "name") === name);
    if (name !== undefined && index >= 0) return { skill, action: { name, path: [section, index] } };
  }
  return { skill, action: undefined };
}

export function select(skill: string, action?: string): void {
  setParams({ skill, action });
}

/** A task may run one skill in several places. This says in which of them its parameters are shown and bound. */
export function selectIn(use: Use, action?: string): void {
  setParams({ skill: use.skill.id.name, action, use: keyOfUse(use) });
}

export function useSelectedUse(): Use | undefined {
  const { open } = useShown();
  const [{ skill }, key] = [useSelection(), useParam("use")];
  const uses = allUses(open).filter((use) => use.skill.id.name === skill?.id.name);
  return uses.find((use) => keyOfUse(use) === key) ?? uses[0];
}
