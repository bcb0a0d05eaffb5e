/** What hangs on what in a cell document. */

import { getIn, type Json, listAt, type Path, textAt } from "../documents/json";

export const BUILT_IN_FRAMES = ["world", "base", "flange", "tool"];

type List = "tools" | "parts" | "frames" | "mates";

export const namesIn = (cell: Json | undefined, list: List) => listAt(cell, list).map((item) => textAt(item, "name"));

/** The frames at which tools are parked. */
export const standsIn = (cell: Json | undefined) =>
  listAt(cell, "tools").flatMap((tool) => (getIn(tool, ["stand"]) ? `${textAt(tool, "name")}.stand` : []));

/** Frames, parts and tools share one set of names. */
export function allNames(cell: Json | undefined): string[] {
  return [
    ...namesIn(cell, "frames"),
    ...namesIn(cell, "parts"),
    ...namesIn(cell, "tools"),
    ...standsIn(cell),
    ...BUILT_IN_FRAMES,
  ];
}

/** Where the placement of a frame or part is written. */
export function placementPath(cell: Json | undefined, name: string): Path | undefined {
  const [frame, part] = [namesIn(cell, "frames").indexOf(name), namesIn(cell, "parts").indexOf(name)];
  return frame >= 0 ? ["frames", frame] : part >= 0 ? ["parts", part, "pose"] : undefined;
}

/** The name, its parent, and so on up to a tool or a built-in frame. */
export function lineage(cell: Json | undefined, name: string): string[] {
  const names = new Set([name]);
  for (const child of names) {
    const path = placementPath(cell, child);
    if (path) names.add(textAt(cell, ...path, "parent") || "world");
  }
  return [...names];
}

/** The part that a frame is on. A part is on itself. */
export function partOf(cell: Json | undefined, name: string): string | undefined {
  const parts = namesIn(cell, "parts");
  return lineage(cell, name).find((ancestor) => parts.includes(ancestor));
}

export function isHeld(cell: Json | undefined, name: string): boolean {
  return ["tool", "flange", ...namesIn(cell, "tools")].includes(lineage(cell, name).at(-1) ?? "");
}

/** Whether a gripper holds it, or can pick it up. */
export function isMovable(cell: Json | undefined, name: string): boolean {
  const loose = listAt(cell, "parts").filter((part) => (part as { loose?: boolean } | null)?.loose === true);
  return isHeld(cell, name) || loose.some((part) => lineage(cell, name).includes(textAt(part, "name")));
}
