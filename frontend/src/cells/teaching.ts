/** Keeps where an arm stands, in the cell. */

import type { Matrix4 } from "three";
import type { Scene } from "../api/types";
import { type JsonObject, listAt, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { matrixOfNumbers, withPose, worldPose } from "../frames/poses";
import { allNames, isHeld, lineage, namesIn } from "../frames/tree";
import type { Posture } from "./jogging";

type Arm = Posture["arms"][number];

export function withTaughtFrame(cell: JsonObject, X_WT: Matrix4): { cell: JsonObject; name: string } {
  const name = freshName("taught", allNames(cell));
  return { cell: { ...cell, frames: [...listAt(cell, "frames"), withPose({ name }, X_WT)] }, name };
}

/** A start pose that the arm already has keeps its two frames, and so still follows the part that it is over. */
export function withTaughtStart(cell: JsonObject, scene: Scene, posture: Posture, arm: Arm): JsonObject {
  const jogged = {
    ...scene,
    bodies: scene.bodies.map((body, at) => ({ ...body, pose: posture.bodies[at] ?? body.pose })),
  };
  const roots = [arm.tool, ...(arm.name === scene.arms[0] ? ["tool", "flange"] : [])];
  const starts = listAt(cell, "start");
  const carried = (index: number) => textAt(starts, index, "tool") || "tool";
  const index = starts.findIndex((_, at) => roots.includes(lineage(cell, carried(at)).at(-1) ?? ""));
  const tool = index < 0 ? (arm.tool ?? "tool") : carried(index);
  const written = textAt(starts, index, "pose", "parent") || "world";
  const parent = isHeld(cell, written) || !worldPose(scene, written) ? "world" : written;
  const X_WT =
    (namesIn(cell, "tools").includes(tool) ? undefined : worldPose(jogged, tool)) ?? matrixOfNumbers(arm.pose);
  const X_PT = worldPose(scene, parent)?.invert().multiply(X_WT) ?? X_WT;
  const start = { tool, pose: withPose({ parent }, X_PT) };
  return { ...cell, start: index < 0 ? [...starts, start] : starts.with(index, start) };
}
