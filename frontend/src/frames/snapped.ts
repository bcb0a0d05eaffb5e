/** The frame that a feature gives. */

import { Matrix4, Vector3 } from "three";
import type { Scene } from "../api/types";
import { getIn, type Json, type JsonObject, listAt, setIn } from "../documents/json";
import { freshName } from "../documents/names";
import { lookAt } from "../viewer/looking";
import { cancelPick } from "./picking";
import { FLIP } from "./placing";
import { withPose, worldPose } from "./poses";
import { type Snapping, type Spot, useSnapping, useSpot } from "./snapping";
import { allNames, isHeld, isMovable, lineage, namesIn, partOf, placementPath } from "./tree";

/**
 * z is out of the part, but on the end of a shaft that moves it points back along the shaft, as a mate needs. Of the
 * turns that are alike, it takes the one with x nearest the world's, so that the wrist need not turn to line two up.
 */
export function snappedPose(cell: Json, scene: Scene, { part, feature }: Spot): Matrix4 {
  const X_PF = feature.X_PF.clone();
  if (feature.kind === "shaft" && isMovable(cell, part)) X_PF.multiply(FLIP);
  const X_WP = worldPose(scene, part) ?? new Matrix4();
  const score = (X: Matrix4) =>
    new Vector3(1, 0, 0)
      .transformDirection(X)
      .transformDirection(X_WP)
      .dot(new Vector3(1, 0.01, 1e-4));
  return (feature.round ? [0, 1, 2, 3] : [0, 2])
    .map((quarters) => X_PF.clone().multiply(new Matrix4().makeRotationZ((quarters * Math.PI) / 2)))
    .reduce((best, X) => (score(X) > score(best) ? X : best));
}

/** The cell with a new frame on the spot, or with the frame `moved` there; and that frame's name. */
export function withFrame(cell: JsonObject, scene: Scene, spot: Spot, moved?: string): [JsonObject, string] {
  if (moved !== undefined && lineage(cell, spot.part).includes(moved)) {
    throw new Error(`'${spot.part}' hangs on '${moved}', so that frame cannot be put on it. Choose another part.`);
  }
  const { kind } = spot.feature;
  const usual: Record<string, string> = isMovable(cell, spot.part) ? { shaft: "tip", hole: "bore" } : { hole: "mouth" };
  const name = moved ?? freshName(usual[kind] ?? kind, allNames(cell));
  const path = placementPath(cell, name) ?? ["frames", listAt(cell, "frames").length];
  const frame = withPose(
    { name, ...(getIn(cell, path) as JsonObject), parent: spot.part },
    snappedPose(cell, scene, spot),
  );
  return [setIn({ ...cell, frames: listAt(cell, "frames") }, path, frame), name];
}

/** The part that is selected; else one that has no frame yet, a fixed one before a held one, and a mesh before a box. */
export function partToStartOn(cell: Json, selected: string): string {
  const parts = namesIn(cell, "parts");
  const framed = namesIn(cell, "frames").map((frame) => partOf(cell, frame));
  const isBox = (part: string) => !getIn(cell, ["parts", parts.indexOf(part), "mesh"]);
  const cost = (part: string) =>
    4 * Number(isBox(part)) +
    2 * Number(framed.includes(part)) +
    Number(isMovable(cell, part)) -
    0.5 * Number(part === partOf(cell, selected));
  return parts.includes(selected) ? selected : (parts.toSorted((a, b) => cost(a) - cost(b))[0] ?? "");
}

/** Zooms to the part: from above, or from below if it is held high enough for that. */
export function snapOn(cell: Json, scene: Scene | undefined, snapping: Snapping): void {
  const height = scene?.bodies.find(({ name, role }) => role === "part" && name === snapping.part)?.pose[2] ?? 0;
  cancelPick();
  useSnapping.setState(snapping, true);
  useSpot.setState(null, true);
  lookAt([snapping.part], isHeld(cell, snapping.part) ? (height > 0.2 ? -20 : 4) : 50);
}
