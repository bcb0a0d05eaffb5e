import { getIn, type Json, type Path } from "../documents/json";

export interface Binding {
  kind: "task" | "skill";
  path: Path;
}

/** Where a parameter gets its value in one step: the task if it gives one or must, else the skill's default. */
export function bindingOf(task: Json, step: number, skill: Json, name: string): Binding {
  const given = ["steps", step, "with", name];
  const fallback = ["parameters", name, "default"];
  const isDefaulted = getIn(task, given) === undefined && (getIn(skill, fallback) ?? null) !== null;
  return isDefaulted ? { kind: "skill", path: fallback } : { kind: "task", path: given };
}
