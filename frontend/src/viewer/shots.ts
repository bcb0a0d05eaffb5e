import { Box3, MathUtils, type PerspectiveCamera, Sphere, Vector3 } from "three";
import type { CellModel } from "./model";

export type ShotName = "cell" | "mate";

/** What a camera looks at, the radius that must fit in its picture, and the side that it looks from. */
export interface Shot {
  target: Vector3;
  radius: number;
  from: Vector3;
}

const SMALLEST_RADIUS_M = 0.025;

/** The two standard views. Call it while the model stands as a run begins. */
export function planShots(model: CellModel, held: ReadonlySet<string>): Record<ShotName, Shot> {
  const focus = new Vector3(...model.scene.focus);
  const base = model.bodies[0]?.position ?? new Vector3();
  const reach = Math.atan2(focus.y - base.y, focus.x - base.x);
  const from = (azimuthDeg: number, elevationDeg: number) => {
    const [azimuth, elevation] = [reach + MathUtils.degToRad(azimuthDeg), MathUtils.degToRad(elevationDeg)];
    return new Vector3(Math.cos(azimuth), Math.sin(azimuth), Math.tan(elevation)).normalize();
  };

  const whole = new Box3().setFromObject(model.root).getBoundingSphere(new Sphere());
  const mate = new Box3().setFromCenterAndSize(focus, new Vector3().setScalar(SMALLEST_RADIUS_M));
  for (const [index, body] of model.scene.bodies.entries()) {
    const group = model.bodies[index];
    if (group && body.role === "part" && held.has(body.name)) mate.expandByObject(group);
  }
  const close = mate.getBoundingSphere(new Sphere());
  return {
    cell: { target: whole.center, radius: whole.radius * 0.8, from: from(-62, 18) },
    mate: { target: focus.clone().lerp(close.center, 0.4), radius: close.radius * 1.15, from: from(-32, 20) },
  };
}

export function aim(camera: PerspectiveCamera, { target, radius, from }: Shot): void {
  const halfAngle = Math.atan(Math.tan(MathUtils.degToRad(camera.fov / 2)) * Math.min(1, camera.aspect));
  camera.up.set(0, 0, 1);
  camera.position.copy(target).addScaledVector(from, radius / Math.sin(halfAngle));
  camera.lookAt(target);
  fitDepthRange(camera, target);
}

/** Keeps the depth buffer fine enough for a tenth of a millimetre in close-up. */
export function fitDepthRange(camera: PerspectiveCamera, target: Vector3): void {
  const distance = camera.position.distanceTo(target);
  camera.near = distance / 20;
  camera.far = distance * 4 + 4;
  camera.updateProjectionMatrix();
}
