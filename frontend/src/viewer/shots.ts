import { Box3, MathUtils, Mesh, type Object3D, type PerspectiveCamera, Vector3 } from "three";
import type { CellModel } from "./model";

export type ShotName = "cell" | "mate";

/** The points that must be in the picture, as they lie now, and the side that the camera looks from. */
export interface Shot {
  points: () => Vector3[];
  from: Vector3;
}

/** How much of the surroundings of the mate a close-up shows at the least. */
const MATE_SIZE_M = 0.04;
const ROOM = 1.2;
const MOVED_M = 0.004;

function corners({ min, max }: Box3): Vector3[] {
  return [min.x, max.x].flatMap((x) => [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z))));
}

function outline(object: Object3D): Vector3[] {
  const points: Vector3[] = [];
  object.updateWorldMatrix(true, true);
  object.traverse((mesh) => {
    if (!(mesh instanceof Mesh)) return;
    if (!mesh.geometry.boundingBox) mesh.geometry.computeBoundingBox();
    points.push(...corners(mesh.geometry.boundingBox).map((corner) => corner.applyMatrix4(mesh.matrixWorld)));
  });
  return points;
}

const around = (points: Vector3[]) => corners(new Box3().setFromPoints(points).expandByScalar(MATE_SIZE_M));

/** Gives the body that is on the move: the one that it gave last, until that rests and another moves. */
function follower(bodies: Object3D[]): () => Object3D | undefined {
  let places = bodies.map(({ position }) => position.clone());
  let followed: Object3D | undefined;
  return () => {
    const moved = bodies.filter(({ position }, index) => position.distanceTo(places[index] as Vector3) > MOVED_M);
    if (moved.length > 0) places = bodies.map(({ position }) => position.clone());
    if (moved.length > 0 && !(followed && moved.includes(followed))) followed = moved[0];
    return followed;
  };
}

/**
 * The cell as it stands now; and a close-up that holds the mate and the held parts, closing in as they near it. Where
 * parts are picked up, the close-up goes with the one that moves.
 */
export function planShots(
  model: CellModel,
  held: ReadonlySet<string>,
  movable: readonly string[] = [],
): Record<ShotName, Shot> {
  const focus = new Vector3(...model.scene.focus);
  const base = model.bodies[0]?.position ?? new Vector3();
  const reach = Math.atan2(focus.y - base.y, focus.x - base.x);
  const from = (azimuthDeg: number, elevationDeg: number) => {
    const [azimuth, elevation] = [reach + MathUtils.degToRad(azimuthDeg), MathUtils.degToRad(elevationDeg)];
    return new Vector3(Math.cos(azimuth), Math.sin(azimuth), Math.tan(elevation)).normalize();
  };

  const whole = outline(model.root);
  const mate = corners(new Box3().setFromCenterAndSize(focus, new Vector3().setScalar(MATE_SIZE_M)));
  // A link may have the same name as a part.
  const isHeld = model.scene.bodies.map(({ name, role }) => role === "part" && held.has(name));
  const carried = model.bodies.filter((_, index) => isHeld[index]);
  // With no parts there is no mate, and the tool is what there is to see.
  const hasParts = model.scene.bodies.some(({ role }) => role === "part");
  const tool = model.bodies.find((_, index) => model.scene.bodies[index]?.role === "tool");
  const picksUp = movable.some((name) => !held.has(name));
  const moving = follower(picksUp ? movable.flatMap((name) => model.bodiesOf(name)) : []);
  function close() {
    const subject = hasParts ? moving() : tool;
    return subject ? around(outline(subject)) : [...mate, ...carried.flatMap(outline)];
  }
  return {
    cell: { points: () => whole, from: from(-72, 19) },
    mate: { points: close, from: from(-68, 17) },
  };
}

/** Points around parts, tools and frames, as they are drawn now. */
export function outlineOf(model: CellModel, names: readonly string[]): Vector3[] {
  return names.flatMap((name) => {
    const [bodies, pose] = [model.bodiesOf(name), model.poseOf(name)];
    if (bodies.length > 0 || !pose) return bodies.filter(({ visible }) => visible).flatMap(outline);
    const origin = new Vector3().setFromMatrixPosition(pose);
    return corners(new Box3().setFromCenterAndSize(origin, new Vector3().setScalar(MATE_SIZE_M)));
  });
}

/** A close view of parts, tools and frames, and of any further points. Undefined if there are none. */
export function shotOf(
  model: CellModel,
  names: readonly string[],
  from: Vector3,
  more: Vector3[] = [],
): Shot | undefined {
  const points = [...outlineOf(model, names), ...more];
  if (points.length === 0) return undefined;
  const centre = new Box3().setFromPoints(points).getCenter(new Vector3());
  const roomy = points.map((point) => point.sub(centre).multiplyScalar(ROOM).add(centre));
  return { points: () => roomy, from };
}

/** Places the camera so that the shot fills these fractions of its picture. Returns the point that it looks at. */
export function aim(camera: PerspectiveCamera, shot: Shot, width: number, height: number): Vector3 {
  camera.up.set(0, 0, 1);
  camera.position.copy(shot.from);
  camera.lookAt(0, 0, 0);
  const toCamera = camera.quaternion.clone().invert();
  const points = shot.points().map((point) => point.clone().applyQuaternion(toCamera));
  const centre = new Box3().setFromPoints(points).getCenter(new Vector3());
  const slope = Math.tan(MathUtils.degToRad(camera.fov / 2));
  const distance = points.reduce((furthest, point) => {
    const { x, y, z } = point.sub(centre);
    return Math.max(furthest, z + Math.max(Math.abs(x) / (camera.aspect * width), Math.abs(y) / height) / slope);
  }, 0);
  const target = centre.applyQuaternion(camera.quaternion);
  camera.position.copy(target).addScaledVector(shot.from, distance);
  fitDepthRange(camera, target);
  return target;
}

/** Keeps the depth buffer fine enough for a tenth of a millimetre in close-up. */
export function fitDepthRange(camera: PerspectiveCamera, target: Vector3): void {
  const distance = camera.position.distanceTo(target);
  camera.near = distance / 20;
  camera.far = distance * 4 + 4;
  camera.updateProjectionMatrix();
}
