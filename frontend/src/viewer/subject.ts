/** What the 3D view marks, fits and cuts through. */

import type { Scene } from "../api/types";
import { useParam } from "../app/addresses";
import { type Json, listAt, textAt } from "../documents/json";
import { allNames, BUILT_IN_FRAMES, namesIn } from "../frames/tree";

/** The selected item, or the two frames of the selected mate, the fixed one first. */
export function useSelected(cell: Json | undefined): string[] {
  const [item, mateName] = [useParam("item"), useParam("mate")];
  const mate = listAt(cell, "mates").find((mate) => textAt(mate, "name") === mateName);
  if (mate) return [textAt(mate, "fixed"), textAt(mate, "moving")];
  return item !== undefined && allNames(cell).includes(item) ? [item] : [];
}

/** The frames to mark: the selected ones, then the user's own, then those that are built in. */
export function markedFrames(scene: Scene, cell: Json | undefined, selected: string[]): string[] {
  // The first arm's tool is marked as `tool`.
  const tool = JSON.stringify({ ...scene.frames.find(({ name }) => name === "tool"), name: "" });
  const tools = namesIn(cell, "tools");
  const rank = (name: string) => (selected.includes(name) ? 0 : BUILT_IN_FRAMES.includes(name) ? 2 : 1);
  return scene.frames
    .filter((frame) => !tools.includes(frame.name) || JSON.stringify({ ...frame, name: "" }) !== tool)
    .map(({ name }) => name)
    .sort((a, b) => rank(a) - rank(b));
}
