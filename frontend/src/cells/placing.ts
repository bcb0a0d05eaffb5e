import type { Matrix4 } from "three";
import type { Scene } from "../api/types";
import type { Shown } from "../app/context";
import { getIn, type JsonObject, setIn, textAt } from "../documents/json";
import { withPose, worldPose } from "../frames/poses";
import { placementPath } from "../frames/tree";

/** Whether the scene is that of the cell as it stands, and not the last one before an edit. */
export const isCurrent = (scene: Shown["scene"]) => scene.isSuccess && !scene.isPlaceholderData;

/** The cell with a part or frame at a pose in the world. It keeps its parent. */
export function placed(cell: JsonObject, scene: Scene, name: string, X_WF: Matrix4): JsonObject {
  const path = placementPath(cell, name);
  const X_WP = path && worldPose(scene, textAt(cell, ...path, "parent") || "world");
  return path && X_WP ? setIn(cell, path, withPose(getIn(cell, path), X_WP.invert().multiply(X_WF))) : cell;
}
