/** Edits of a skill's parameters, together with the steps and actions that give them values. Each is one undo step. */

import { contentNow, type Editable, rewrite } from "../documents/editable";
import { together } from "../documents/history";
import { entriesAt, getIn, type Json, type JsonObject, type Path, setIn } from "../documents/json";
import type { OpenTask } from "../tasks/open";
import { freshIdentifier, parametersOfType, renameIdentifier, renameKey } from "./expressions";
import { negated, signOf } from "./quantities";
import { allUses, resolve, type Use } from "./usage";

/** Changes a document as it is now, which within one undo step may be newer than what was rendered. */
export function change(document: Editable, how: (content: JsonObject) => JsonObject, key?: string): void {
  rewrite(document.id, how(contentNow(document.id) ?? document.content), key);
}

/** Without the value at `path`, nor the mappings and lists that this empties, down to a depth that is kept. */
export function without(content: JsonObject, path: Path, keep = path.length - 1): JsonObject {
  const left = setIn(content, path, undefined);
  const holder = getIn(left, path.slice(0, -1));
  const isEmpty = typeof holder === "object" && holder !== null && Object.keys(holder).length === 0;
  return isEmpty && path.length > keep + 1 ? without(left, path.slice(0, -1), keep) : left;
}

export const usesOfSkill = (open: OpenTask, { id }: Editable) =>
  allUses(open).filter(({ skill }) => skill.id.name === id.name);

/** A use with its documents as they are now. */
export function current(use: Use): Use {
  const now = (document: Editable) => ({ ...document, content: contentNow(document.id) ?? document.content });
  return { ...use, caller: now(use.caller), skill: now(use.skill), outer: use.outer && current(use.outer) };
}

/**
 * Gives a new parameter the cell's frame or signal `item`, in each of the task's uses of the skill, since all need a
 * value. A sub-skill gets it by way of a parameter of its caller.
 */
export function bindEverywhere(open: OpenTask, { skill }: Use, name: string, type: string, item: string): void {
  for (const use of usesOfSkill(open, skill)) {
    const given = use.outer ? parameterFor(open, use.outer, type, item) : item;
    change(use.caller, (caller) => setIn(caller, [...use.path, "with", name], given));
  }
}

/** The name by which a skill knows the cell's frame or signal `item`. If it has none, a parameter is made and bound. */
export function parameterFor(open: OpenTask, stale: Use, type: string, item: string): string {
  const use = current(stale);
  if (type === "frame" && resolve(use, item) === item) return item;
  const known = parametersOfType(use.skill.content, type).find((name) => resolve(use, name) === item);
  if (known) return known;
  const name = freshIdentifier(use.skill.content, item);
  together(() => {
    change(use.skill, (skill) => setIn(skill, ["parameters", name], { type }));
    bindEverywhere(open, use, name, type, item);
  });
  return name;
}

/** Makes a parameter whose default is `text`, and returns what to write in its place. A sign stays with the action. */
export function promote(skill: Editable, wanted: string, type: string, text: string): string {
  const name = freshIdentifier(contentNow(skill.id) ?? skill.content, wanted);
  const size: Json = signOf(text) < 0 ? negated(text) : text;
  change(skill, (content) => setIn(content, ["parameters", name], { type, default: size }));
  return signOf(text) < 0 ? `-${name}` : name;
}

export function renameParameter(open: OpenTask, skill: Editable, name: string, to: string): void {
  together(() => {
    change(skill, (content) => renameIdentifier(content, name, to));
    for (const { caller, path } of usesOfSkill(open, skill)) {
      change(caller, (content) => renameKey(content, [...path, "with"], name, to));
    }
  });
}

/** What still names it is left for `check` to point out. */
export function removeParameter(open: OpenTask, skill: Editable, name: string): void {
  together(() => {
    change(skill, (content) => without(content, ["parameters", name], 0));
    for (const { caller, path } of usesOfSkill(open, skill)) {
      change(caller, (content) => without(content, [...path, "with", name], path.length));
    }
  });
}

export const isRequired = (declared: Json) => !entriesAt(declared).some(([key]) => key === "default");
