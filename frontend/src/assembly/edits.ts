/** Changes to an assembly's operations. Each keeps `after` sound. */

import { entriesAt, getIn, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import type { PlannedStep } from "./plan";
import { partsOfMate } from "./tree";

/** What the planner adds by itself. An action with one of these only overrides that step. */
export const HANDLING = ["pick", "transfer", "release", "change-tool"];

const listOf = (assembly: Json) => listAt(assembly, "operations");
export const operationNames = (assembly: Json) => listOf(assembly).map((operation) => textAt(operation, "name"));

/** An empty list leaves the document. */
export const orNothing = <T extends Json>(items: T[]) => (items.length > 0 ? items : undefined);

export const isWork = (action: Json) =>
  !HANDLING.includes(textAt(action, "activity")) ||
  (textAt(action, "activity") === "transfer" && listAt(action, "targets").length > 0);

export function withOperation(assembly: JsonObject, wanted: string, keys: JsonObject): JsonObject {
  const name = freshName(wanted, operationNames(assembly));
  return { ...assembly, operations: [...listOf(assembly), { name, ...keys }] };
}

function withAfter(operations: Json[], name: string, instead: Json[]): Json[] {
  return operations.map((operation) => {
    const after = listAt(operation, "after");
    if (!after.includes(name)) return operation;
    const mended = after.flatMap((earlier) => (earlier === name ? instead : [earlier]));
    return setIn(operation, ["after"], orNothing([...new Set(mended)]));
  });
}

/** What came after it now comes after what it waited for. */
export function withoutOperation(assembly: JsonObject, index: number): JsonObject {
  const gone = listOf(assembly)[index];
  const others = listOf(assembly).toSpliced(index, 1);
  return { ...assembly, operations: withAfter(others, textAt(gone, "name"), listAt(gone, "after")) };
}

export function renamedOperation(assembly: JsonObject, index: number, to: string): JsonObject {
  const operations = withAfter(listOf(assembly), operationNames(assembly)[index] ?? "", [to]);
  return setIn({ ...assembly, operations }, ["operations", index, "name"], to);
}

/** Throws if that would put an operation before one that it waits for. */
export function movedOperation(assembly: JsonObject, from: number, to: number): JsonObject {
  const moved = listOf(assembly)[from];
  if (moved === undefined || to < 0 || to >= listOf(assembly).length) return assembly;
  const operations = listOf(assembly).toSpliced(from, 1).toSpliced(to, 0, moved);
  const names = operations.map((operation) => textAt(operation, "name"));
  for (const [index, operation] of operations.entries()) {
    const late = listAt(operation, "after").find((earlier) => names.indexOf(String(earlier)) > index);
    if (late) throw new Error(`'${names[index]}' waits for '${late}'. Take that out of its Order first.`);
  }
  return { ...assembly, operations };
}

/** The user's skill for a step of the plan, which planning again keeps. Undefined gives the choice back. */
export function withSkill(
  assembly: JsonObject,
  step: Pick<PlannedStep, "operation" | "action" | "activities">,
  skill: string | undefined,
): JsonObject {
  const index = operationNames(assembly).indexOf(step.operation);
  if (index < 0) return assembly;
  const path = ["operations", index, "actions"];
  const actions = listAt(assembly, ...path);
  const at = step.action ?? actions.length;
  const action = setIn(actions[at] ?? { activity: step.activities[0] ?? "" }, ["skill"], skill);
  const saysNothing = entriesAt(action).length === 1 && (!isWork(action) || step.action === null);
  return setIn(assembly, path, orNothing(saysNothing ? actions.toSpliced(at, 1) : actions.toSpliced(at, 1, action)));
}

/** The cell's mates that no operation makes. */
export function unmadeMates(cell: Json, assembly: Json): Json[] {
  const made = listOf(assembly).map((operation) => textAt(operation, "mate"));
  return listAt(cell, "mates").filter((mate) => !made.includes(textAt(mate, "name")));
}

/** One of those, that puts any of `moving` into any of `fixed`. A fixture can be used again. */
export function mateBetween(cell: Json, assembly: Json, moving: string[], fixed: string[]): string | undefined {
  const fixtures = listAt(cell, "mates").filter((mate) => getIn(mate, ["temporary"]) === true);
  const found = [...unmadeMates(cell, assembly), ...fixtures].find((mate) => {
    const [part = "", partner = ""] = partsOfMate(cell, mate);
    return moving.includes(part) && fixed.includes(partner);
  });
  return found ? textAt(found, "name") : undefined;
}
