/** Changes to the ways of a skill. Each returns a new skill. */

import { getIn, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import type { Contents } from "../skills/uses";
import { below, isOpen, machineOf, type Way, writtenBranches } from "./machine";

export type Drawn = "next" | "recovery";

const [ROUNDS, RETRIES] = [3, 2];

const indexOf = (skill: Json, key: string, name: string) =>
  listAt(skill, key).findIndex((item) => textAt(item, "name") === name);

const actionOf = (skill: Json, name: string) => getIn(skill, ["actions", indexOf(skill, "actions", name)]);

/** Written as briefly as the language allows. */
function withBranches(skill: JsonObject, source: string, branches: JsonObject[]): JsonObject {
  const at = indexOf(skill, "actions", source);
  const [first] = branches;
  const only = first && branches.length === 1 && isOpen(first) ? textAt(first, "go_to") : undefined;
  return setIn(skill, ["actions", at, "next"], !first || only === below(skill, at) ? undefined : (only ?? branches));
}

/** Whether a way from source to target would close a loop in which nothing is counted. */
export function closesLoop(skill: Json, source: string, target: string): boolean {
  const ways = machineOf(skill).ways.filter(({ kind, terms }) => kind === "next" && terms.times == null);
  const reached = new Set([target]);
  for (const state of reached) for (const way of ways) if (way.source === state) reached.add(way.target);
  return reached.has(source);
}

/** What an action's prompt or sub-skill can end with. */
export function outcomesOf(skill: Json, name: string, contents: Contents): string[] {
  const action = actionOf(skill, name);
  const called = listAt(contents(textAt(action, "skill")), "outcomes").map((outcome) => textAt(outcome, "name"));
  return [...listAt(action, "prompt", "choices").map(String), ...called];
}

export interface Changed {
  skill: JsonObject;
  /** The id of the way. */
  way: string;
}

function withWay(skill: JsonObject, kind: Drawn, source: string, terms: JsonObject): Changed {
  const at = indexOf(skill, "actions", source);
  if (kind === "recovery") {
    return { skill: setIn(skill, ["actions", at, "on_failure"], terms), way: `${source}/recovery/0` };
  }
  const branches = writtenBranches(actionOf(skill, source));
  const open = branches.findIndex(isOpen);
  const index = open < 0 ? branches.length : open;
  const added = branches.toSpliced(index, Number(isOpen(terms) && open >= 0), terms);
  return { skill: withBranches(skill, source, added), way: `${source}/next/${index}` };
}

/**
 * A way back gets a bound. Another takes the place of the unwritten one to the action below; but beside a written one,
 * or where the action has outcomes, it is a branch.
 */
export function connect(skill: JsonObject, kind: Drawn, source: string, target: string, outcomes: string[]): Changed {
  const action = actionOf(skill, source);
  if (kind === "recovery") {
    const retries = getIn(action, ["on_failure", "retries"]) ?? RETRIES;
    return withWay(skill, kind, source, { go_to: target, retries });
  }
  const branches = writtenBranches(action);
  const outcome = outcomes.findLast((name) => !branches.some((branch) => branch.outcome === name));
  const terms: JsonObject = outcome !== undefined && outcomes.length > 1 ? { outcome } : {};
  if (closesLoop(skill, source, target)) terms.times = ROUNDS;
  const isTaken = branches.some(isOpen) || target === below(skill, indexOf(skill, "actions", source));
  if (isOpen(terms) && isTaken) terms.when = "";
  return withWay(skill, kind, source, { ...terms, go_to: target });
}

/** Sets one key of a way, or with undefined removes it. */
export function relabel(skill: JsonObject, way: Way, key: string, value: Json | undefined): JsonObject {
  if (way.kind === "criterion") return setIn(skill, ["outcomes", way.index, key], value);
  if (way.kind === "recovery") return setIn(skill, [...(way.path ?? []), key], value);
  const branches = writtenBranches(actionOf(skill, way.source));
  const { go_to = way.target, ...terms } = setIn(branches[way.index] ?? {}, [key], value);
  const changed = branches.toSpliced(way.index, 1, { ...terms, go_to });
  return withBranches(skill, way.source, changed);
}

export function retarget(skill: JsonObject, way: Way, target: string): JsonObject {
  const moved = relabel(skill, way, "go_to", target);
  const needsBound = way.kind === "next" && way.terms.times == null && closesLoop(moved, way.source, target);
  return needsBound ? relabel(moved, way, "times", ROUNDS) : moved;
}

/** Lets a way leave from another action. */
export function moveWay(skill: JsonObject, way: Way, source: string): Changed {
  const without = removeWay(skill, way);
  const needsBound = way.kind === "next" && way.terms.times == null && closesLoop(without, source, way.target);
  const terms = { ...way.terms, ...(needsBound && { times: ROUNDS }), go_to: way.target };
  return withWay(without, way.kind as Drawn, source, terms);
}

/** Lets a branch be tried before the one above it. */
export function promote(skill: JsonObject, way: Way): Changed {
  const branches = writtenBranches(actionOf(skill, way.source));
  const swapped = branches.toSpliced(way.index - 1, 2, ...branches.slice(way.index - 1, way.index + 1).reverse());
  return { skill: withBranches(skill, way.source, swapped), way: `${way.source}/next/${way.index - 1}` };
}

/** Without a way that is always open, an action goes on to the one below. */
export function removeWay(skill: JsonObject, way: Way): JsonObject {
  if (!way.path) return skill;
  if (way.kind !== "next") return setIn(skill, way.path, undefined);
  return withBranches(skill, way.source, writtenBranches(actionOf(skill, way.source)).toSpliced(way.index, 1));
}
