import type { Json } from "../documents/json";
import { isHeld, namesIn } from "../frames/tree";

/** The names of a cell's parts that an arm carries, directly or by way of other parts and frames. */
export function heldParts(cell: Json | undefined): Set<string> {
  return new Set(namesIn(cell, "parts").filter((name) => isHeld(cell, name)));
}
