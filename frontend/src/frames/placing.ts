/** Edits of a cell that move frames and parts. */

import { Matrix4 } from "three";
import type { Scene } from "../api/types";
import { getIn, type JsonObject, setIn, textAt } from "../documents/json";
import { matrixOf, relativePose, withPose, worldPose } from "./poses";
import { lineage, partOf, placementPath } from "./tree";

export const FLIP = new Matrix4().makeRotationX(Math.PI);

function placementOf(cell: JsonObject, name: string) {
  const path = placementPath(cell, name);
  const X_PF = path && matrixOf(getIn(cell, path));
  if (!path || !X_PF) throw new Error(`The pose of '${name}' cannot be read. Mend its values first.`);
  return { path, X_PF, parent: textAt(cell, ...path, "parent") || "world" };
}

/** The pose of a frame in the part that it is on, by the document alone. */
export function poseInPart(cell: JsonObject, name: string): Matrix4 {
  const chain = lineage(cell, name);
  return chain
    .slice(0, chain.indexOf(partOf(cell, name) ?? name))
    .reduce((X, link) => X.premultiply(placementOf(cell, link).X_PF), new Matrix4());
}

/** Moves a frame or part by a step in its own axes. */
export function stepped(cell: JsonObject, name: string, step: Matrix4): JsonObject {
  const { path, X_PF } = placementOf(cell, name);
  return setIn(cell, path, withPose(getIn(cell, path), X_PF.multiply(step)));
}

/** Gives a frame or part another parent, and leaves it where it is. */
export function reparented(cell: JsonObject, scene: Scene | undefined, name: string, parent: string): JsonObject {
  const path = placementPath(cell, name) ?? [];
  const renamed = setIn(cell, [...path, "parent"], parent);
  const X_PF = scene && relativePose(scene, parent, name);
  return X_PF ? setIn(renamed, path, withPose(getIn(renamed, path), X_PF)) : renamed;
}

/**
 * Moves the part that `frame` is on until the frame lies on `target`. Two frames whose z axes both point out of their
 * parts meet face to face, and so need `flipped`.
 */
export function mated(cell: JsonObject, scene: Scene, frame: string, target: string, flipped: boolean): JsonObject {
  const part = partOf(cell, frame);
  if (!part) throw new Error(`'${frame}' is not on a part. Choose a frame on the part that is to move.`);
  if (lineage(cell, target).includes(part)) {
    throw new Error(`'${target}' moves with '${part}'. Choose a frame on something else.`);
  }
  const { path, parent } = placementOf(cell, part);
  const [X_WP, X_WT] = [worldPose(scene, parent), worldPose(scene, target)];
  if (!X_WP || !X_WT) throw new Error("The cell has a problem that keeps it from being shown. Mend that first.");
  const X_PB = X_WP.invert()
    .multiply(X_WT)
    .multiply(flipped ? FLIP : new Matrix4())
    .multiply(poseInPart(cell, frame).invert());
  return setIn(cell, path, withPose(getIn(cell, path), X_PB));
}
