/** The parts of a scene as triangles, for thumbnails and for the exploded view. */

import { Box3, Color, SRGBColorSpace } from "three";
import { matrixOfNumbers } from "../frames/poses";
import type { LoadedScene } from "../viewer/scene";
import { surfaceOf } from "../viewer/shapes";
import type { Solid } from "./picture";
import type { Poses } from "./product";

/** A black part would show no shape. */
const [PALE, LEAST_BRIGHTNESS] = [232, 30];

export function shapesOf({ scene, meshes }: LoadedScene) {
  const parts = scene.bodies.filter(({ role }) => role === "part");
  const solids = new Map(
    parts.map(({ name, shapes }) => [
      name,
      shapes.map((shape) => {
        const surface = surfaceOf(shape, meshes);
        const corners = (surface.index ? surface.toNonIndexed() : surface).getAttribute("position").array;
        const { r, g, b } = new Color(shape.colour).getRGB(new Color(), SRGBColorSpace);
        if (!surface.boundingBox) surface.computeBoundingBox();
        const pose = matrixOfNumbers(shape.pose);
        const bounds = (surface.boundingBox as Box3).clone().applyMatrix4(pose);
        return { corners, pose, colour: [255 * r, 255 * g, 255 * b], bounds };
      }),
    ]),
  );
  return {
    boundsOf: (part: string) => (solids.get(part) ?? []).reduce((all, { bounds }) => all.union(bounds), new Box3()),
    /** Those that are not `vivid` are paled, so that what has just been added stands out. */
    solidsOf: (poses: Poses, vivid: readonly string[]): Solid[] =>
      [...poses].flatMap(([part, X_WP]) =>
        (solids.get(part) ?? []).map(({ corners, pose, colour }) => ({
          corners,
          pose: X_WP.clone().multiply(pose),
          colour: vivid.includes(part)
            ? colour.map((value) => 0.88 * value + LEAST_BRIGHTNESS)
            : colour.map((value) => 0.3 * value + 0.7 * PALE),
        })),
      ),
  };
}

export type Shapes = ReturnType<typeof shapesOf>;
