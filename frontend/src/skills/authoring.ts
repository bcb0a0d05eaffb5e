/** What the palette, the cards' menus and the keys do to a skill. Each is one undo step. */

import { queryClient } from "../api/queries";
import { complain } from "../app/Notices";
import { contentNow } from "../documents/editable";
import { together } from "../documents/history";
import { entriesAt, getIn, isObject, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { shownQuery } from "../library/shown";
import { samePlace, useDebugging } from "../runs/breakpoints";
import type { OpenTask } from "../tasks/open";
import { bind, constrain } from "./direction";
import { freshIdentifier, NAMED_TYPES, parametersOfType, wordsIn } from "./expressions";
import { fitOf, namesInCell } from "./fit";
import { actionAt, addActions, moveAction, type Place, placeOf, removeAction, renameAction } from "./operations";
import { TEMPLATES, type TemplateName } from "./palette";
import { bindEverywhere, change, current, isRequired, parameterFor } from "./parameters";
import { selectIn } from "./selection";
import { resolve, type Use } from "./usage";
import { SECTIONS } from "./uses";

const cellOf = (open: OpenTask) => open.cell?.document?.content;
const skillNow = (use: Use) => current(use).skill.content;

function insert(use: Use, place: Place, actions: JsonObject[]): void {
  change(use.skill, (skill) => addActions(skill, place, actions));
  selectIn(use, textAt(actionAt(skillNow(use), place), "name"));
}

/** The gap after an action, or else the end of the sequence. */
export function placeAfter(use: Use, name: string | undefined): Place {
  const place = placeOf(use.skill.content, name ?? "");
  return place
    ? { ...place, index: place.index + 1 }
    : { section: "actions", index: listAt(use.skill.content, "actions").length };
}

const earlierThan = (skill: Json, { section, index }: Place) => [
  ...SECTIONS.slice(0, SECTIONS.indexOf(section)).flatMap((other) => listAt(skill, other)),
  ...listAt(skill, section).slice(0, index),
];

/** Those of the nearest action before this place that has any; else those of the cell's first mate. */
function steeringAt(open: OpenTask, use: Use, place: Place): JsonObject {
  const keys = (action: Json) => entriesAt(action).filter(([key]) => key === "frame" || key === "tool");
  const before = earlierThan(skillNow(use), place).findLast((action) => keys(action).length > 0);
  if (before) return Object.fromEntries(keys(before));
  const [fixed, moving] = ["fixed", "moving"].map((key) => textAt(cellOf(open), "mates", 0, key));
  if (!fixed || !moving) return {};
  return { frame: parameterFor(open, use, "frame", fixed), tool: parameterFor(open, use, "frame", moving) };
}

/** An output parameter: the skill's first, or one for the cell's first output, or a new one that waits for a value. */
export function outputFor(open: OpenTask, use: Use): string {
  const [[own], [ofCell]] = [parametersOfType(skillNow(use), "output"), namesInCell(cellOf(open), "output")];
  if (own) return own;
  if (ofCell) return parameterFor(open, use, "output", ofCell);
  const name = freshIdentifier(skillNow(use), "signal");
  change(use.skill, (skill) => setIn(skill, ["parameters", name], { type: "output" }));
  return name;
}

/** Adds an action from the palette, with frames and values that suit the cell, and selects it. */
export function addTemplate(open: OpenTask, use: Use, name: TemplateName, place: Place): void {
  const { steers, make } = TEMPLATES[name];
  together(() => {
    const steering = steers ? steeringAt(open, use, place) : {};
    const [frame, tool] = ["frame", "tool"].map((key) => resolve(current(use), textAt(steering, key)));
    const made: JsonObject = make(fitOf(cellOf(open), frame, tool));
    const outputs: JsonObject = made.outputs ? { outputs: { [outputFor(open, use)]: true } } : {};
    insert(use, place, [{ name: textAt(made, "name"), ...steering, ...made, ...outputs }]);
  });
}

/** The library's skills call the frames and the depth of a mate by these names. */
const OF_MATE = new Map(Object.entries({ mouth: "fixed", tip: "moving", depth: "depth" }));

/** Adds an action that runs a skill. What that needs is given where its name leaves no doubt. */
export async function addCall(open: OpenTask, use: Use, name: string, place: Place): Promise<void> {
  const called = await queryClient
    .fetchQuery(shownQuery({ kind: "skill", name }))
    .catch((error) => complain(`The skill '${name}' was not added`, error));
  if (!called) return;
  const declared = entriesAt(contentNow({ kind: "skill", name }) ?? called.content, "parameters");
  together(() => {
    const given = declared.flatMap(([key, parameter]) => {
      const type = textAt(parameter, "type");
      if (!isRequired(parameter)) return [];
      if (textAt(skillNow(use), "parameters", key, "type") === type) return [[key, key]];
      const ofMate = textAt(cellOf(open), "mates", 0, OF_MATE.get(key) ?? "");
      if (!NAMED_TYPES.includes(type)) return ofMate ? [[key, ofMate]] : [];
      const item = namesInCell(cellOf(open), type).find((item) => item === (ofMate || key));
      return item ? [[key, parameterFor(open, use, type, item)]] : [];
    });
    insert(use, place, [{ name, skill: name, ...(given.length > 0 && { with: Object.fromEntries(given) }) }]);
  });
}

/** What is dropped on an action. */
export const MODIFIERS = {
  constraint: {
    title: "Force constraint",
    hint: "Drop it on an action, which then keeps pressing on a surface as it moves.",
    full: "Each of its lines already has a motion or a force. Change the law of an axis on its card.",
    apply: constrain,
  },
  bound: {
    title: "Force bound",
    hint: "Drop it on an action, whose force then stays under a limit whatever it meets.",
    full: "Each of its forces already has a bound. Change those on its card.",
    apply: bind,
  },
};

export type ModifierName = keyof typeof MODIFIERS;

export const takesModifier = (action: Json | undefined) =>
  isObject(action) && !getIn(action, ["skill"]) && !getIn(action, ["joints"]);

export function addModifier(use: Use, name: ModifierName, place: Place | undefined): void {
  const { title, full, apply } = MODIFIERS[name];
  const action = place && actionAt(skillNow(use), place);
  const changed = action && takesModifier(action) && apply(action, earlierThan(skillNow(use), place));
  if (changed) {
    change(use.skill, (skill) => setIn(skill, [place.section, place.index], changed));
    selectIn(use, textAt(action, "name"));
  } else {
    const reason = takesModifier(action) ? full : "Drop it on an action that steers the tool, or select one first.";
    complain(`No ${title.toLowerCase()} was added`, reason);
  }
}

export function move(use: Use, name: string, to: Place): void {
  change(use.skill, (skill) => moveAction(skill, name, to));
  selectIn(use, name);
}

/** Selects a neighbour, so that the keys go on working. */
export function remove(use: Use, name: string): void {
  const place = placeOf(skillNow(use), name);
  if (!place) return;
  change(use.skill, (skill) => removeAction(skill, name));
  const left = listAt(skillNow(use), place.section);
  selectIn(use, textAt(left[place.index] ?? left.at(-1), "name") || undefined);
}

export function rename(use: Use, name: string, to: string): void {
  const old = { skill: use.skill.id.name, action: name };
  change(use.skill, (skill) => renameAction(skill, name, to));
  useDebugging.setState(({ breakpoints }) => ({
    breakpoints: breakpoints.map((one) => (samePlace(one, old) ? { ...one, action: to } : one)),
  }));
  selectIn(use, to);
}

/** An action for the clipboard, with the parameters that it needs and their values here, so that it works elsewhere. */
export function copyOf(use: Use, action: JsonObject): JsonObject {
  const needed = new Set(wordsIn(action));
  for (const name of needed) {
    const type = textAt(use.skill.content, "parameters", name, "type");
    if (type && !NAMED_TYPES.includes(type)) for (const word of wordsIn(resolve(use, name) ?? "")) needed.add(word);
  }
  const parameters = entriesAt(use.skill.content, "parameters")
    .filter(([name]) => needed.has(name))
    .map(([name, declared]) => [name, setIn(declared, ["default"], resolve(use, name))]);
  return { action, parameters: Object.fromEntries(parameters) };
}

/** A parameter that the skill already has keeps its own value. */
export function paste(open: OpenTask, use: Use, place: Place, copies: JsonObject[]): void {
  together(() => {
    for (const [name, declared] of copies.flatMap((copy) => entriesAt(copy, "parameters"))) {
      if (getIn(skillNow(use), ["parameters", name]) !== undefined) continue;
      const [type, item] = [textAt(declared, "type"), textAt(declared, "default")];
      const isNamed = NAMED_TYPES.includes(type) && item !== "";
      change(use.skill, (skill) => setIn(skill, ["parameters", name], isNamed ? { type } : declared));
      if (isNamed) bindEverywhere(open, use, name, type, item);
    }
    insert(use, place, copies.map((copy) => copy.action).filter(isObject));
  });
}
