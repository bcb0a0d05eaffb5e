/** Poses in documents and in scenes, as three's matrices in metres. `X_AB` is the pose of B in A. */

import { Euler, Matrix4, Quaternion, Vector3 } from "three";
import type { PoseNumbers, Scene } from "../api/types";
import { getIn, isObject, type Json, type JsonObject, listAt } from "../documents/json";
import { angleText, lengthText, quantityOf } from "./quantities";

const UNSCALED = new Vector3(1, 1, 1);

export function matrixOfNumbers([x, y, z, qw, qx, qy, qz]: PoseNumbers): Matrix4 {
  return new Matrix4().compose(new Vector3(x, y, z), new Quaternion(qx, qy, qz, qw).normalize(), UNSCALED);
}

export function numbersOf(matrix: Matrix4): PoseNumbers {
  const { x, y, z, w } = new Quaternion().setFromRotationMatrix(matrix);
  return [...new Vector3().setFromMatrixPosition(matrix).toArray(), w, x, y, z];
}

/** The pose of a `{position, rpy | quaternion}` in its parent. Undefined while one of its values cannot be read. */
export function matrixOf(placement: Json | undefined): Matrix4 | undefined {
  const three = (key: string) =>
    [0, 1, 2].map((index) => quantityOf(getIn(placement, [key, index]))) as [number, number, number];
  const [w, x = 0, y = 0, z = 0] = listAt(placement, "quaternion").map(Number);
  const turn =
    w === undefined ? new Quaternion().setFromEuler(new Euler(...three("rpy"), "ZYX")) : new Quaternion(x, y, z, w);
  const matrix = new Matrix4().compose(new Vector3(...three("position")), turn.normalize(), UNSCALED);
  return matrix.elements.every(Number.isFinite) ? matrix : undefined;
}

/** The placement with this pose in its parent. Its other keys stay, and what is zero is left out. */
export function withPose(placement: Json | undefined, matrix: Matrix4): JsonObject {
  const { position: _position, rpy: _rpy, quaternion: _quaternion, ...others } = isObject(placement) ? placement : {};
  const { x, y, z } = new Euler().setFromRotationMatrix(matrix, "ZYX");
  const position = new Vector3().setFromMatrixPosition(matrix).toArray().map(lengthText);
  const rpy = [x, y, z].map(angleText).map((angle) => (angle === "-180 deg" ? "180 deg" : angle));
  return { ...others, ...(position.some(Boolean) && { position }), ...(rpy.some(Boolean) && { rpy }) };
}

/** The index of the body that carries a frame, part or tool (null for the world), and its pose on that body. */
export function mountOf(scene: Scene, name: string): { body: number | null; X_BF: Matrix4 } | undefined {
  const frame = scene.frames.find((frame) => frame.name === name);
  if (frame) return { body: frame.body, X_BF: matrixOfNumbers(frame.pose) };
  const body = scene.bodies.findIndex((body) => body.name === name && body.role !== "link");
  if (body < 0) return undefined;
  return scene.bodies[body]?.role === "tool" ? mountOf(scene, "tool") : { body, X_BF: new Matrix4() };
}

/** Where a frame, part or tool is when a run begins. `model.poseOf` gives where it is drawn now. */
export function worldPose(scene: Scene, name: string): Matrix4 | undefined {
  const mount = mountOf(scene, name);
  const body = scene.bodies[mount?.body ?? -1];
  return mount && (body ? matrixOfNumbers(body.pose).multiply(mount.X_BF) : mount.X_BF);
}

/** The pose of `name` in `parent` when a run begins. */
export function relativePose(scene: Scene, parent: string, name: string): Matrix4 | undefined {
  const [X_WP, X_WF] = [worldPose(scene, parent), worldPose(scene, name)];
  return X_WP && X_WF && X_WP.invert().multiply(X_WF);
}
