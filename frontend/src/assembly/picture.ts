/** Thumbnails. They are drawn without WebGL, as a page has few contexts and a graph has many nodes. */

import { Box3, Matrix4, Triangle, Vector3 } from "three";

export interface Solid {
  /** x, y and z of three corners for each triangle. */
  corners: ArrayLike<number>;
  pose: Matrix4;
  /** Red, green and blue, from 0 to 255. */
  colour: readonly number[];
}

const LIGHT = new Vector3(-0.35, 0.6, 0.72).normalize();
const [MARGIN_PX, AMBIENT, INK] = [3, 0.58, 0.45];
/** A line is drawn where the surface bends by more than the angle of this cosine, or steps by this many pixels. */
const [CREASE_COSINE, STEP_PX] = [0.85, 6];

/** An orthographic view from the direction `from`, with z up, as RGBA on a clear ground. */
export function drawSolids(solids: Solid[], from: Vector3, width: number, height: number): Uint8ClampedArray {
  const view = new Matrix4().lookAt(from, new Vector3(), new Vector3(0, 0, 1)).invert();
  const bounds = new Box3();
  const seen = solids.map(({ corners, pose }) => {
    const X_VP = view.clone().multiply(pose);
    const points = new Float32Array(corners.length);
    const point = new Vector3();
    for (let at = 0; at < corners.length; at += 3) {
      bounds.expandByPoint(point.fromArray(corners, at).applyMatrix4(X_VP));
      point.toArray(points, at);
    }
    return points;
  });
  const [size, centre] = [bounds.getSize(new Vector3()), bounds.getCenter(new Vector3())];
  const scale = Math.min((width - 2 * MARGIN_PX) / size.x, (height - 2 * MARGIN_PX) / size.y);
  const middle = new Vector3(width / 2, height / 2, 0);

  const depths = new Float32Array(width * height).fill(Number.NEGATIVE_INFINITY);
  const faces = new Array<{ solid: Solid; normal: Vector3 } | undefined>(width * height);
  const triangle = new Triangle();
  const { a, b, c } = triangle;
  for (const [index, points] of seen.entries()) {
    for (let at = 0; at < points.length; at += 9) {
      for (const [number, corner] of [a, b, c].entries()) {
        corner.fromArray(points, at + 3 * number);
        corner.sub(centre).multiplyScalar(scale).add(middle);
      }
      const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
      if (!area) continue;
      const normal = triangle.getNormal(new Vector3()).multiplyScalar(Math.sign(area));
      const face = { solid: solids[index] as Solid, normal };
      for (let y = Math.ceil(Math.min(a.y, b.y, c.y)); y <= Math.max(a.y, b.y, c.y); y++) {
        for (let x = Math.ceil(Math.min(a.x, b.x, c.x)); x <= Math.max(a.x, b.x, c.x); x++) {
          const u = ((x - a.x) * (c.y - a.y) - (c.x - a.x) * (y - a.y)) / area;
          const v = ((b.x - a.x) * (y - a.y) - (x - a.x) * (b.y - a.y)) / area;
          const [depth, pixel] = [a.z + u * (b.z - a.z) + v * (c.z - a.z), (height - y) * width + x];
          if (Math.min(u, v, 1 - u - v) < -1e-6 || depth <= (depths[pixel] as number)) continue;
          depths[pixel] = depth;
          faces[pixel] = face;
        }
      }
    }
  }

  const pixels = new Uint8ClampedArray(4 * width * height);
  for (const [pixel, face] of faces.entries()) {
    if (!face) continue;
    const breaks = (other: number) =>
      faces[other]?.solid !== face.solid ||
      face.normal.dot(faces[other].normal) < CREASE_COSINE ||
      Math.abs((depths[other] as number) - (depths[pixel] as number)) > STEP_PX;
    const isLine = breaks(pixel + 1) || breaks(pixel + width) || !faces[pixel - 1] || !faces[pixel - width];
    const light = isLine ? INK : AMBIENT + 0.55 * Math.max(face.normal.dot(LIGHT), 0);
    pixels.set([...face.solid.colour.map((value) => value * light), 255], 4 * pixel);
  }
  return pixels;
}
