/** The names that expressions use: those of parameters and of remembered values. */

import { entriesAt, getIn, isObject, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { SIGNALS } from "./conditions";
import { AXES } from "./laws";
import { SECTIONS } from "./uses";

// Numbers are tokens too, so that the "e" of "1e-3" is not read as a name.
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\p{N}_]*/gu;
/** Keys whose values are prose or name something other than a parameter. */
const NOT_EXPRESSIONS = new Set(["name", "description", "go_to", "outcome", "skill", "prompt", "type", "redundancy"]);
/** Keys whose keys may be called anything. */
const OF_ANY_NAME = ["with", "remember"];
const RESERVED = [
  ...SIGNALS.keys(),
  ..."arrived covered coupled arm_stiffness pose and or not world base flange tool".split(" "),
  ..."m kg s sec rad cm mm um inch in g ms minute min Hz mrad deg degree degrees rev rpm".split(" "),
  ..."N mN kN lbf Pa MPa GPa Nm Nmm Ns".split(" "),
];

/** The types of parameter whose value is a name in the cell. */
export const NAMED_TYPES = ["frame", "input", "output"];

type Swap = (word: string) => string;

/** A copy with every word of every expression passed through `swap`. No name is that of a unit, so units do no harm. */
function swapped(value: Json, swap: Swap): Json {
  if (typeof value === "string") return value.replace(TOKEN, swap);
  if (Array.isArray(value)) return value.map((item) => swapped(item, swap));
  if (!isObject(value)) return value;
  const inside = (key: string, item: Json): Json => {
    const entries = entriesAt(item);
    if (key === "outputs") return Object.fromEntries(entries.map(([name, on]) => [swap(name), on]));
    if (OF_ANY_NAME.includes(key)) return Object.fromEntries(entries.map(([name, one]) => [name, swapped(one, swap)]));
    const isWord = typeof item === "string" && (key === "next" || key === "gripper");
    const isLaw = AXES.some((axis) => axis === key) && ["hold", "free", "compliant"].includes(String(item));
    return NOT_EXPRESSIONS.has(key) || isWord || isLaw ? item : swapped(item, swap);
  };
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inside(key, item)]));
}

export function wordsIn(value: Json): string[] {
  const words = new Set<string>();
  swapped(value, (word) => {
    words.add(word);
    return word;
  });
  return [...words];
}

export const actionsOf = (skill: Json | undefined) => SECTIONS.flatMap((section) => listAt(skill, section));

export const parametersOfType = (skill: Json | undefined, type: string) =>
  entriesAt(skill, "parameters").flatMap(([name, declared]) => (textAt(declared, "type") === type ? name : []));

export const remembered = (skill: Json | undefined) => actionsOf(skill).flatMap((one) => entriesAt(one, "remember"));

/** The parameters, frames aside, that an action names, in the order in which it names them. */
export function parametersUsed(skill: Json | undefined, action: Json): string[] {
  const quantities = entriesAt(skill, "parameters").filter(([, declared]) => getIn(declared, ["type"]) !== "frame");
  const names = new Set(quantities.map(([name]) => name));
  return wordsIn(action).filter((word) => names.has(word));
}

const namesIn = (skill: Json) => [...entriesAt(skill, "parameters"), ...remembered(skill)].map(([name]) => name);

/** The nearest name to `wanted` that a new parameter or remembered value can have. */
export function freshIdentifier(skill: Json, wanted: string): string {
  const word = wanted.replace(/[^\p{L}\p{N}_]+/gu, "_").replace(/^(?=\p{N})/u, "_");
  return freshName(word.slice(0, 90), [...namesIn(skill), ...RESERVED], "_");
}

export function identifierProblem(skill: Json, name: string): string | undefined {
  if (!/^[\p{L}_][\p{L}\p{N}_]{0,99}$/u.test(name)) return "Use letters, digits and '_', a letter first.";
  if (RESERVED.includes(name)) return `'${name}' is a signal, a unit or a word of the language. Choose another name.`;
  return namesIn(skill).includes(name) ? `The skill already has a '${name}'. Choose another name.` : undefined;
}

/** Renames one key of the mapping at `path`, if it is there, and keeps its place. */
export function renameKey<T extends Json>(root: T, path: (string | number)[], name: string, to: string): T {
  if (getIn(root, [...path, name]) === undefined) return root;
  const entries = entriesAt(root, ...path).map(([key, value]) => [key === name ? to : key, value]);
  return setIn(root, path, Object.fromEntries(entries));
}

/** Renames a parameter or a remembered value wherever the skill has it. */
export function renameIdentifier(skill: JsonObject, name: string, to: string): JsonObject {
  const swap: Swap = (word) => (word === name ? to : word);
  let changed = skill;
  let isAbove = false;
  for (const [parameter, declared] of entriesAt(skill, "parameters")) {
    const at = ["parameters", parameter];
    // A default sees only the parameters above it. Any other name in a frame's is the cell's.
    if (isAbove && !NAMED_TYPES.includes(textAt(declared, "type")))
      changed = setIn(changed, at, swapped(declared, swap));
    for (const path of [["default"], ["default", "parent"]]) {
      if (isAbove && getIn(declared, path) === name) changed = setIn(changed, [...at, ...path], to);
    }
    isAbove ||= parameter === name;
  }
  for (const key of [...SECTIONS, "outcomes"].filter((key) => Array.isArray(skill[key]))) {
    const items = listAt(skill, key).map((item) => renameKey(swapped(item, swap), ["remember"], name, to));
    changed = setIn(changed, [key], items);
  }
  for (const key of ["takes", "starts", "path"]) {
    if (skill[key] != null) changed = setIn(changed, [key], swapped(skill[key], swap));
  }
  for (const [index, condition] of listAt(skill, "suits").entries()) {
    changed = setIn(changed, ["suits", index, "when"], swapped(getIn(condition, ["when"]) ?? "", swap));
  }
  return renameKey(changed, ["parameters"], name, to);
}
