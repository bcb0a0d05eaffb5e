import { getIn, isObject, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { lengthText, quantityOf } from "../frames/quantities";
import { allNames } from "../frames/tree";

const FIRST_STAND = { position: [0, "200 mm", "20 mm"] };
const PITCH_M = 0.12;

/** Beside the last stand, or else beside the robot's workplace. */
export function nextStand(cell: Json): JsonObject {
  const last = listAt(cell, "tools")
    .map((tool) => getIn(tool, ["stand"]))
    .findLast(isObject);
  if (!last) return FIRST_STAND;
  const [x = 0, y = 0, z = 0] = listAt(last, "position");
  return { ...last, position: [lengthText((quantityOf(x) || 0) + PITCH_M), y, z] };
}

/** The cell with one more tool for an arm, and a stand for each of that arm's. `first` is the robot's first arm. */
export function withSpareTool(before: JsonObject, arm: string, first: string): { cell: JsonObject; name: string } {
  const name = freshName("spare", allNames(before));
  const tools = [...listAt(before, "tools"), { name, type: "suction", ...(arm !== first && { arm }) }];
  let cell: JsonObject = { ...before, tools };
  for (const [index, tool] of tools.entries()) {
    const lacksStand = (textAt(tool, "arm") || first) === arm && !getIn(tool, ["stand"]);
    if (lacksStand) cell = setIn(cell, ["tools", index, "stand"], nextStand(cell));
  }
  return { cell, name };
}
