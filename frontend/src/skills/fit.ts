/** What the cell tells a new action. */

import { getIn, type Json, listAt, textAt } from "../documents/json";
import { quantityOf } from "../frames/quantities";
import { lineage } from "../frames/tree";

/** What a cell says of a mate, in mm. */
export interface Fit {
  depth: number;
  clearance: number;
  /** How far the two frames may be from where they are thought to be, along each axis. */
  error: number;
}

const inMm = (value: Json | undefined, ...path: string[]) => 1e3 * quantityOf(getIn(value, path));

/** That of the mate between these two of the cell's frames, if there is one and its numbers can be read. */
export function fitOf(cell: Json | undefined, fixed: Json | undefined, moving: Json | undefined): Fit | undefined {
  const mate = listAt(cell, "mates").find((one) => textAt(one, "fixed") === fixed && textAt(one, "moving") === moving);
  if (!mate) return undefined;
  const carriers = ["fixed", "moving"].flatMap((key) => lineage(cell, textAt(mate, key)));
  const error = listAt(cell, "parts")
    .filter((part) => carriers.includes(textAt(part, "name")))
    .flatMap((part) => ["fixed", "per_run"].map((kind) => inMm(part, "uncertainty", kind, "position")))
    .reduce((sum, size) => sum + size, 0);
  const fit = { depth: inMm(mate, "depth"), clearance: inMm(mate, "clearance"), error };
  return Object.values(fit).every(Number.isFinite) ? fit : undefined;
}

/** The names of a cell's frames, inputs or outputs. */
export function namesInCell(cell: Json | undefined, type: string): string[] {
  const lists = type === "frame" ? ["frames", "parts", "tools"] : [`${type}s`];
  return lists.flatMap((key) => listAt(cell, key)).map((item) => textAt(item) || textAt(item, "name"));
}
