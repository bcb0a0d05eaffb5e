import { getIn, type Json, type Path } from "../documents/json";

export interface Binding {
  from: "caller" | "skill";
  path: Path;
}

/** Where a parameter gets its value: from the step or action `at`, if that gives one or must, else the skill's default. */
export function bindingOf(caller: Json, at: Path, skill: Json, name: string): Binding {
  const given = [...at, "with", name];
  const fallback = ["parameters", name, "default"];
  const isDefaulted = getIn(caller, given) === undefined && (getIn(skill, fallback) ?? null) !== null;
  return isDefaulted ? { from: "skill", path: fallback } : { from: "caller", path: given };
}
