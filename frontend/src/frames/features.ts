/** The features that the server finds on a mesh, and which of them a ray means. All is in the part's own frame. */

import { BufferAttribute, BufferGeometry, DoubleSide, Line3, type Matrix4, type Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import type { components } from "../api/schema.gen";
import { matrixOfNumbers } from "./poses";

export type Found = components["schemas"]["MeshFeatures"];
export type Kind = Found["features"][number]["kind"];
export type Feature = Found["features"][number] & { X_PF: Matrix4; origin: Vector3; z: Vector3 };

const [CORNER_PX, EDGE_PX, RIM_PX] = [9, 5, 4];
/** An opening that looks larger than this lets the pointer at what is inside it. */
const SMALL_OPENING_PX = 140;

export interface Aim {
  ray: Ray;
  /** The size of a pixel at a distance of one metre. */
  pixel: number;
  /** Where the ray meets this part, if it meets no other first. */
  touch: Touch | undefined;
  /** How far the ray gets before it meets any part. */
  reach: number;
  kind: Kind | undefined;
  /** From a part in a gripper towards the wrist. Its far end is the one that is wanted. */
  grip: Vector3 | undefined;
}

export interface Touch {
  point: Vector3;
  distance: number;
  triangle: number;
}

function least<T>(items: T[], cost: (item: T) => number): T | undefined {
  const costs = items.map(cost);
  const lowest = costs.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  return Number.isFinite(lowest) ? items[costs.indexOf(lowest)] : undefined;
}

export class FeatureSet {
  readonly features: Feature[];
  private readonly positions: BufferAttribute;
  private readonly tree: MeshBVH;
  private readonly owners = new Map<number, Feature[]>();

  constructor(private readonly found: Found) {
    this.features = found.features.map((feature) => {
      const X_PF = matrixOfNumbers(feature.pose);
      const [origin, z] = [3, 2].map((column) => new Vector3().setFromMatrixColumn(X_PF, column)) as [Vector3, Vector3];
      return { ...feature, X_PF, origin, z };
    });
    for (const feature of this.features) {
      for (const triangle of feature.triangles)
        this.owners.set(triangle, [...(this.owners.get(triangle) ?? []), feature]);
    }
    this.positions = new BufferAttribute(new Float32Array(found.vertices), 3);
    this.tree = new MeshBVH(this.geometry(found.triangles), { indirect: true });
  }

  private geometry(indices: number[]): BufferGeometry {
    return new BufferGeometry().setAttribute("position", this.positions).setIndex(indices);
  }

  surfaceOf({ triangles }: Feature): BufferGeometry {
    return this.geometry(triangles.flatMap((triangle) => this.found.triangles.slice(3 * triangle, 3 * triangle + 3)));
  }

  /** The ends of each line of a feature's outline, in turn. */
  outlineOf({ lines }: Feature): Vector3[] {
    return lines.map((vertex) => new Vector3().fromBufferAttribute(this.positions, vertex));
  }

  /** Nearest first. */
  touches(ray: Ray): Touch[] {
    return this.tree
      .raycast(ray, DoubleSide)
      .map(({ point, distance, faceIndex }) => ({ point, distance, triangle: faceIndex ?? -1 }))
      .sort((a, b) => a.distance - b.distance);
  }

  /** The smallest hole whose mouth the ray goes into, even if it then meets nothing. */
  opening({ ray, pixel, touch, reach, kind = "hole" }: Aim): Feature | undefined {
    const holes = this.features.filter((feature) => feature.kind === "hole" && ray.direction.dot(feature.z) < 0);
    return least(kind === "hole" ? holes : [], ({ X_PF, origin, z, round, size: [width, height] }) => {
      const distance = origin.clone().sub(ray.origin).dot(z) / ray.direction.dot(z);
      const { x, y } = ray.at(distance, new Vector3()).applyMatrix4(X_PF.clone().invert());
      const outside = round
        ? Math.hypot(x, y) - width / 2
        : Math.max(Math.abs(x) - width / 2, Math.abs(y) - height / 2);
      const isEntered =
        distance > 0 && outside < RIM_PX * pixel * distance && distance < reach + Math.min(width, height) / 4;
      const isMeant = !touch || Math.max(width, height) < SMALL_OPENING_PX * pixel * distance;
      return isEntered && isMeant ? width * height : Number.POSITIVE_INFINITY;
    });
  }

  /** Holes come first, then shafts, corners, edges and faces. */
  meant(aim: Aim): Feature | undefined {
    const { touch, kind, grip } = aim;
    if (!touch) return this.opening(aim);
    const wanted = (of: Kind, among: Feature[]) => ((kind ?? of) === of ? among.filter((it) => it.kind === of) : []);
    const owners = this.owners.get(touch.triangle) ?? [];
    const pixel = aim.pixel * touch.distance;
    const along = ({ origin, z }: Feature) => Math.abs(origin.clone().sub(touch.point).dot(z));
    const within = (pixels: number, distance: number) =>
      distance < pixels * pixel ? distance : Number.POSITIVE_INFINITY;

    const face = owners.find((it) => it.kind === "face");
    const isEndOf = (shaft: Feature) =>
      face && shaft.z.dot(face.z) > 0.999 && shaft.origin.distanceTo(face.origin) < shaft.size[1] / 20;
    // The sides of a block that stands on the table are wanted as faces.
    const shafts = wanted("shaft", owners).filter(({ round }) => round || grip || kind);
    const toEdge = (edge: Feature) =>
      new Line3(...this.outlineOf(edge)).closestPointToPoint(touch.point, true, new Vector3()).distanceTo(touch.point);
    return (
      least(wanted("hole", owners), (hole) => along(hole) + (hole.z.dot(aim.ray.direction) < 0 ? 0 : hole.size[2])) ??
      this.opening(aim) ??
      least(shafts, (shaft) => along(shaft) * (grip && shaft.z.dot(grip) > 0.5 ? 5 : 1)) ??
      wanted("shaft", this.features).find((shaft) => (shaft.round || grip || kind) && isEndOf(shaft)) ??
      least(wanted("corner", this.features), ({ origin }) =>
        within(kind ? 4 * CORNER_PX : CORNER_PX, origin.distanceTo(touch.point)),
      ) ??
      least(wanted("edge", this.features), (edge) => within(kind ? 4 * EDGE_PX : EDGE_PX, toEdge(edge))) ??
      wanted("face", owners)[0]
    );
  }
}

const millimetres = (metres: number) => String(Number((metres * 1e3).toFixed(metres < 0.1 ? 3 : 2)));

/** Its kind and size, as "Hole Ø8.1 mm, 9 mm through". */
export function describe({ kind, round, through, size: [width, height, depth] }: Feature): string {
  const section = round ? `Ø${millimetres(width)} mm` : `${millimetres(width)} × ${millimetres(height)} mm`;
  return {
    hole: `Hole ${section}, ${millimetres(depth)} mm ${through ? "through" : "deep"}`,
    shaft: `Shaft ${section}, ${millimetres(depth)} mm long`,
    face: `Face ${section}`,
    edge: `Edge ${millimetres(width)} mm`,
    corner: "Corner",
  }[kind];
}

/** Tells like features apart in a list. */
export function whereabouts({ origin }: Feature): string {
  return `at ${origin
    .toArray()
    .map((value) => Number((value * 1e3).toFixed(1)))
    .join(", ")}`;
}
