import { type Json, listAt, textAt } from "../documents/json";
import { isHeld, isMovable, namesIn, partOf } from "../frames/tree";

/** The names of a cell's parts that an arm carries, directly or by way of other parts and frames. */
export function heldParts(cell: Json | undefined): Set<string> {
  return new Set(namesIn(cell, "parts").filter((name) => isHeld(cell, name)));
}

/** The parts that an arm carries or can pick up, and of them those that nothing goes into. */
export function handledParts(cell: Json | undefined): { movable: string[]; solid: string[] } {
  const movable = namesIn(cell, "parts").filter((name) => isMovable(cell, name));
  const receiving = listAt(cell, "mates").map((mate) => partOf(cell, textAt(mate, "fixed")));
  return { movable, solid: movable.filter((name) => isHeld(cell, name) || !receiving.includes(name)) };
}
