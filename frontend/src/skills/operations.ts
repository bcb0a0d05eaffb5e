/** Changes to the states of a skill. Each returns a new skill, in which `next` and `on_failure` still lead somewhere. */

import { getIn, isObject, type Json, type JsonObject, listAt, type Path, setIn, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { SECTIONS } from "./uses";

export type Section = (typeof SECTIONS)[number];

/** Where an action is, or the gap before it. */
export interface Place {
  section: Section;
  index: number;
}

const BUILT_IN_STATES = ["ready", "done", "rejected", "failed", "stopped", "finished"];
const ENDS = ["done", "failed"];

const namesIn = (skill: Json, key: string) => listAt(skill, key).map((item) => textAt(item, "name"));

export const stateNames = (skill: Json) => [
  ...[...SECTIONS, "outcomes"].flatMap((key) => namesIn(skill, key)),
  ...BUILT_IN_STATES,
];

/** Where an action can go next. */
export const targetsOf = (skill: Json) => [...namesIn(skill, "actions"), ...namesIn(skill, "outcomes"), ...ENDS];

export function placeOf(skill: Json, name: string): Place | undefined {
  const places = SECTIONS.map((section) => ({ section, index: namesIn(skill, section).indexOf(name) }));
  return places.find(({ index }) => index >= 0);
}

export function actionAt(skill: Json | undefined, { section, index }: Place): JsonObject | undefined {
  const action = getIn(skill, [section, index]);
  return isObject(action) ? action : undefined;
}

/** Why a name cannot stand beside these, if it cannot. */
export function spellingProblem(name: string, taken: string[]): string | undefined {
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,99}$/u.test(name))
    return "Use letters, digits, '-', '_' and '.', with no spaces.";
  return taken.includes(name) ? `The name '${name}' is taken. Choose another.` : undefined;
}

/** Why an action or an outcome cannot be given this name, if it cannot. */
export const nameProblem = (skill: Json, name: string) => spellingProblem(name, stateNames(skill));

type Redirect = (target: string, isRecovery: boolean) => string | undefined;

/** A transition whose target becomes undefined is dropped. */
function redirected(action: Json, to: Redirect): Json {
  const lead = (edge: Json, isRecovery: boolean) => {
    const target = to(textAt(edge, "go_to"), isRecovery);
    return target === undefined ? undefined : setIn(edge, ["go_to"], target);
  };
  const [next, recovery] = [getIn(action, ["next"]), getIn(action, ["on_failure"])];
  const changed = isObject(recovery) ? setIn(action, ["on_failure"], lead(recovery, true)) : action;
  if (typeof next === "string") return setIn(changed, ["next"], to(next, false));
  if (!Array.isArray(next)) return changed;
  const branches = next.flatMap((branch) => lead(branch, false) ?? []);
  return setIn(changed, ["next"], branches.length > 0 ? branches : undefined);
}

function redirectAll(skill: JsonObject, to: Redirect): JsonObject {
  return { ...skill, actions: listAt(skill, "actions").map((action) => redirected(action, to)) };
}

function spliced(skill: JsonObject, { section, index }: Place, count: number, ...added: Json[]): JsonObject {
  // Outside `actions`, they run in order.
  const fitted = section === "actions" ? added : added.map((action) => redirected(action, () => undefined));
  const actions = listAt(skill, section).toSpliced(index, count, ...fitted);
  return setIn(skill, [section], actions.length > 0 || section === "actions" ? actions : undefined);
}

/** Each gets a name that is free. Transitions among them follow, and those that lead nowhere here are dropped. */
export function addActions(skill: JsonObject, place: Place, actions: JsonObject[]): JsonObject {
  const taken = stateNames(skill);
  const names = new Map<string, string>();
  const named = actions.map((action) => {
    const name = freshName(textAt(action, "name") || "action", taken);
    taken.push(name);
    names.set(textAt(action, "name"), name);
    return { ...action, name };
  });
  const known = targetsOf(skill);
  const follow: Redirect = (target) => names.get(target) ?? (known.includes(target) ? target : undefined);
  return spliced(skill, place, 0, ...named.map((action) => redirected(action, follow)));
}

/** The new action is at `place`, where `actionAt` gives the name that it got. */
export const addAction = (skill: JsonObject, place: Place, action: JsonObject) => addActions(skill, place, [action]);

/** The copy follows the original. */
export function duplicateAction(skill: JsonObject, name: string): JsonObject {
  const place = placeOf(skill, name);
  const action = place && actionAt(skill, place);
  return place && action ? addAction(skill, { ...place, index: place.index + 1 }, action) : skill;
}

/** What led to the action now leads to what followed it. A recovery by way of it is dropped. */
export function removeAction(skill: JsonObject, name: string): JsonObject {
  const place = placeOf(skill, name);
  if (!place) return skill;
  const below = textAt(skill, place.section, place.index + 1, "name") || "done";
  const stated = textAt(actionAt(skill, place), "next");
  const heir = stated && stated !== name ? stated : below;
  return redirectAll(spliced(skill, place, 1), (target, isRecovery) =>
    target !== name ? target : isRecovery ? undefined : heir,
  );
}

/** `to` is a gap in the skill as it is before the move. */
export function moveAction(skill: JsonObject, name: string, to: Place): JsonObject {
  const from = placeOf(skill, name);
  const action = from && actionAt(skill, from);
  if (!from || !action) return skill;
  if (from.section !== to.section) return spliced(removeAction(skill, name), to, 0, action);
  return spliced(spliced(skill, from, 1), { ...to, index: to.index - Number(to.index > from.index) }, 0, action);
}

/** Renames an action or an outcome. Ask `nameProblem` first. */
export function renameAction(skill: JsonObject, name: string, to: string): JsonObject {
  const key = [...SECTIONS, "outcomes"].find((key) => namesIn(skill, key).includes(name));
  if (!key) return skill;
  const renamed = setIn(skill, [key, namesIn(skill, key).indexOf(name), "name"], to);
  return redirectAll(renamed, (target) => (target === name ? to : target));
}

/** What led to the outcome now leads to `done`. */
export function removeOutcome(skill: JsonObject, name: string): JsonObject {
  const left = listAt(skill, "outcomes").filter((outcome) => textAt(outcome, "name") !== name);
  const without = setIn(skill, ["outcomes"], left.length > 0 ? left : undefined);
  return redirectAll(without, (target, isRecovery) => (target !== name ? target : isRecovery ? undefined : "done"));
}

/** Lets the branches of the action at `path` follow a new name for an outcome of its prompt or sub-skill. */
export function renameOutcomeIn(skill: JsonObject, path: Path, name: string, to: string): JsonObject {
  const branches = listAt(skill, ...path, "next");
  const renamed = branches.map((branch) =>
    textAt(branch, "outcome") === name ? setIn(branch, ["outcome"], to) : branch,
  );
  return branches.length > 0 ? setIn(skill, [...path, "next"], renamed) : skill;
}
