/** Says in a cell that one frame goes into another, with the values that the server measures on the meshes. */

import { create } from "zustand";
import { api, bodyOf } from "../api/client";
import type { components } from "../api/schema.gen";
import { isObject, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { stepped } from "./placing";
import { matrixOfNumbers } from "./poses";
import { lengthText } from "./quantities";
import { isHeld, isMovable, lineage, namesIn, partOf } from "./tree";

export type Measured = components["schemas"]["MeasuredMate"];

const START_HEIGHT = "20 mm";

/** The last measurement, for the panel of its mate to remark on. */
export const useMeasured = create<{ moving: string; fixed: string; measured: Measured } | null>(() => null);

export async function measure(cell: JsonObject, moving: string, fixed: string): Promise<Measured> {
  const measured = (await bodyOf(
    api.POST("/api/v1/plan/mate", { body: { cell: cell as never, moving, fixed } }),
  )) as Measured;
  useMeasured.setState({ moving, fixed, measured }, true);
  return measured;
}

export const isTurned = ({ turn }: Measured) => Math.abs(turn[3]) < 0.999;

export const canMove = (cell: Json, name: string) => !!partOf(cell, name) && isMovable(cell, name);

export const canReceive = (cell: Json, moving: string, name: string) =>
  ![undefined, partOf(cell, moving)].includes(partOf(cell, name));

/** The frames that the user most likely means: the selected one, or else the newest that no mate has. */
export function likelyFrames(cell: Json, selected: string): { moving: string; fixed: string } {
  const used = listAt(cell, "mates").flatMap((mate) => [textAt(mate, "moving"), textAt(mate, "fixed")]);
  const rank = (name: string) => (name === selected ? 0 : used.includes(name) ? 2 : 1);
  const frames = namesIn(cell, "frames")
    .toReversed()
    .sort((a, b) => rank(a) - rank(b));
  const moving = frames.find((name) => canMove(cell, name)) ?? "";
  const others = frames.filter((name) => canReceive(cell, moving, name));
  return { moving, fixed: others.find((name) => !isMovable(cell, name)) ?? others[0] ?? "" };
}

/** Rounded down, so that no gap is written wider than it is. */
function down(value: number, unit: "mm" | "deg"): string | 0 {
  const shown = unit === "mm" ? value * 1e3 : (value * 180) / Math.PI;
  const rounded = Math.floor(shown * 1e4) / 1e4;
  return rounded === 0 ? 0 : `${rounded} ${unit}`;
}

/** The cell with the measured values in its mate at `index`, and with the moving frame turned if they need that. */
export function withMeasured(cell: JsonObject, index: number, measured: Measured): JsonObject {
  const mate = listAt(cell, "mates")[index];
  const { symmetry: _symmetry, spin_play: _spinPlay, ...others } = isObject(mate) ? mate : {};
  const { depth, clearance, play, symmetry, spin_play } = measured;
  const written = setIn(cell, ["mates", index], {
    ...others,
    depth: lengthText(depth),
    clearance: down(clearance, "mm"),
    play: down(play, "mm"),
    ...(symmetry > 0 && { symmetry, spin_play: down(spin_play, "deg") }),
  });
  const moving = textAt(mate, "moving");
  if (!isTurned(measured)) return written;
  if (!namesIn(cell, "frames").includes(moving)) {
    throw new Error(`'${moving}' fits only when it is turned. Add a frame on its leading end, and mate that.`);
  }
  return stepped(written, moving, matrixOfNumbers(measured.turn));
}

/** The arm that holds `moving` begins with it above the mouth, in place of any start that it had. */
export function withStart(cell: JsonObject, moving: string, fixed: string): JsonObject {
  if (!isHeld(cell, moving)) return cell;
  const toolOf = (name: string) => {
    const root = lineage(cell, name).at(-1);
    return root === "tool" || root === "flange" ? namesIn(cell, "tools")[0] : root;
  };
  const others = listAt(cell, "start").filter((start) => toolOf(textAt(start, "tool") || "tool") !== toolOf(moving));
  return { ...cell, start: [...others, { tool: moving, pose: { parent: fixed, position: [0, 0, START_HEIGHT] } }] };
}
