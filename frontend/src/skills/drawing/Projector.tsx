import { useFrame, useThree } from "@react-three/fiber";
import { useEffect } from "react";
import { Matrix4, Vector2, Vector3 } from "three";
import { isObject, type Json, textAt } from "../../documents/json";
import { matrixOf } from "../../frames/poses";
import { useModel } from "../../viewer/layers";
import { useProjection } from "./strokes";

/** Says where the action's frame is in the picture, after each one is drawn. Both are names in the cell, or placements. */
export function Projector({ frame, tool }: { frame: Json | undefined; tool: Json | undefined }) {
  const model = useModel();
  const invalidate = useThree((state) => state.invalidate);
  // biome-ignore lint/correctness/useExhaustiveDependencies: another frame is only placed by a new picture
  useEffect(() => invalidate(), [invalidate, frame, tool]);
  useEffect(() => () => useProjection.setState(null, true), []);

  function poseOf(place: Json | undefined): Matrix4 | undefined {
    const name = isObject(place) ? textAt(place, "parent") || "world" : textAt(place);
    const X_WP = name === "world" ? new Matrix4() : model.poseOf(name);
    const X_PF = isObject(place) ? matrixOf(place) : new Matrix4();
    return X_PF && X_WP?.multiply(X_PF);
  }

  useFrame(({ camera, size }) => {
    const X_WF = poseOf(frame);
    // The origins of these two are nowhere near the work, so their axes are drawn at the tool.
    const anchor = frame === "world" || frame === "base" ? poseOf(tool) : X_WF;
    const origin = anchor && new Vector3().setFromMatrixPosition(anchor).project(camera);
    if (!X_WF || !origin || Math.abs(origin.z) > 1) return useProjection.setState(null, true);
    const R_CF = new Matrix4().extractRotation(camera.matrixWorldInverse.clone().multiply(X_WF));
    const picture = new Vector2(size.width, size.height);
    const now = {
      origin: new Vector2(origin.x + 1, 1 - origin.y).multiply(picture).divideScalar(2),
      size: picture,
      R_CF,
    };
    const before = useProjection.getState();
    const isSame = before?.origin.equals(now.origin) && before.size.equals(picture) && before.R_CF.equals(R_CF);
    if (!isSame) useProjection.setState(now, true);
  }, 2);

  return null;
}
