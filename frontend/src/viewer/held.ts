import { type Json, listAt, textAt } from "../documents/json";

/** The names of a cell's parts that an arm carries, directly or by way of other parts and frames. */
export function heldParts(cell: Json | undefined): Set<string> {
  const carried = new Set(["tool", "flange", ...listAt(cell, "tools").map((tool) => textAt(tool, "name"))]);
  const parts = listAt(cell, "parts").map((part) => [textAt(part, "name"), textAt(part, "pose", "parent")] as const);
  const frames = listAt(cell, "frames").map((frame) => [textAt(frame, "name"), textAt(frame, "parent")] as const);
  // A set's loop also visits what is added during it.
  for (const carrier of carried) {
    for (const [name, parent] of [...parts, ...frames]) if (parent === carrier) carried.add(name);
  }
  return new Set(parts.map(([name]) => name).filter((name) => carried.has(name)));
}
