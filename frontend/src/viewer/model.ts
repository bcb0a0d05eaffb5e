import {
  type BufferGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  type Matrix4,
  Mesh,
  MeshPhongMaterial,
  type Object3D,
  type Raycaster,
  type Vector3,
} from "three";
import { acceleratedRaycast, MeshBVH } from "three-mesh-bvh";
import type { PoseNumbers, Scene } from "../api/types";
import { mountOf } from "../frames/poses";
import { edgesOf, surfaceOf } from "./shapes";

const [INK, INK_OPACITY, LIT_INK, GLOW] = ["#10151c", 0.55, "#1d4fe0", "#1c3270"];
const DAMAGED = "#e03131";

export interface Hit {
  /** Its index in the scene. */
  body: number;
  point: Vector3;
  distance: number;
}

type Surface = Mesh<BufferGeometry, MeshPhongMaterial>;

export function surfacesOf(body: Group): Surface[] {
  return body.children.filter((child): child is Surface => child instanceof Mesh && child.material.isMeshPhongMaterial);
}

/** Poses are x y z, then a quaternion as w x y z; three keeps w last. */
export function place(object: Object3D, [x, y, z, qw, qx, qy, qz]: PoseNumbers): void {
  object.position.set(x, y, z);
  object.quaternion.set(qx, qy, qz, qw);
}

/** The bodies of a scene as three objects, in the order in which their poses are streamed. */
export class CellModel {
  readonly root = new Group();
  readonly bodies: Group[];
  private arranged: ReadonlyMap<string, Matrix4> | undefined;
  private streamed: readonly PoseNumbers[] | null = null;
  private readonly listeners = new Set<() => void>();

  constructor(
    readonly scene: Scene,
    meshes: ReadonlyMap<string, ArrayBuffer>,
  ) {
    this.bodies = scene.bodies.map((body) => {
      const group = new Group();
      for (const shape of body.shapes) {
        const surface = surfaceOf(shape, meshes);
        const material = new MeshPhongMaterial({ color: shape.colour, shininess: 45, specular: "#2c2c2c" });
        const mesh = new Mesh(surface, material);
        mesh.castShadow = true;
        mesh.raycast = acceleratedRaycast;
        place(mesh, shape.pose);
        if (body.role !== "link") {
          Object.assign(material, { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 });
          const ink = new LineBasicMaterial({ color: INK, transparent: true, opacity: INK_OPACITY });
          mesh.add(new LineSegments(edgesOf(surface), ink));
        }
        group.add(mesh);
      }
      this.root.add(group);
      return group;
    });
    this.pose(null);
  }

  /** Null puts every body where a run begins. */
  pose(poses: readonly PoseNumbers[] | null): void {
    this.streamed = poses;
    for (const [index, body] of this.scene.bodies.entries()) {
      const group = this.bodies[index] as Group;
      const X_WP = body.role === "part" ? this.arranged?.get(body.name) : undefined;
      group.visible = !this.arranged || X_WP !== undefined;
      if (X_WP) X_WP.decompose(group.position, group.quaternion, group.scale);
      else place(group, poses?.[index] ?? body.pose);
    }
  }

  /** Shows only these parts, at these poses in the world, until it is given undefined. */
  arrange(poses: ReadonlyMap<string, Matrix4> | undefined): void {
    this.arranged = poses;
    this.pose(this.streamed);
    for (const listener of this.listeners) listener();
  }

  /** Where a frame, part or tool is drawn now, in the world. */
  poseOf(name: string): Matrix4 | undefined {
    const mount = mountOf(this.scene, name);
    const body = this.bodies[mount?.body ?? -1];
    body?.updateWorldMatrix(true, false);
    return mount && (body ? mount.X_BF.premultiply(body.matrixWorld) : mount.X_BF);
  }

  /** A part, or a tool with its jaws. */
  bodiesOf(name: string): Group[] {
    return this.bodies.filter((_, index) => this.itemOf(index) === name);
  }

  /** The part or tool that a body belongs to. Undefined for a link. */
  itemOf(index: number): string | undefined {
    const body = this.scene.bodies[index];
    return body?.role === "link" ? undefined : body?.name.split("/")[0];
  }

  /** The nearest surface on the ray that the section has not cut away. */
  hit(raycaster: Raycaster, wanted: (body: number) => boolean = () => true): Hit | undefined {
    const hits = this.bodies.flatMap((group, body) => {
      if (!group.visible || !wanted(body)) return [];
      group.updateWorldMatrix(true, true);
      return surfacesOf(group).flatMap((mesh) => {
        mesh.geometry.boundsTree ??= new MeshBVH(mesh.geometry, { indirect: true });
        const planes = mesh.material.clippingPlanes ?? [];
        return raycaster
          .intersectObject(mesh, false)
          .filter(({ point }) => planes.every((plane) => plane.distanceToPoint(point) >= 0))
          .map(({ point, distance }) => ({ body, point, distance }));
      });
    });
    return hits.sort((a, b) => a.distance - b.distance)[0];
  }

  /** Tints these parts and tools, and no others. It asks for a new picture itself. */
  highlight(names: Iterable<string>): void {
    const lit = new Set(names);
    for (const [index, group] of this.bodies.entries()) {
      const isLit = lit.has(this.itemOf(index) ?? "");
      for (const mesh of surfacesOf(group)) {
        mesh.material.emissive.set(isLit ? GLOW : 0);
        for (const lines of mesh.children) {
          if (!(lines instanceof LineSegments)) continue;
          lines.material.color.set(isLit ? LIT_INK : INK);
          lines.material.opacity = isLit ? 1 : INK_OPACITY;
        }
      }
    }
    for (const listener of this.listeners) listener();
  }

  /** Colours the damaged parts, and leaves only the outline of the missing ones. */
  markFaults(damaged: readonly string[], missing: readonly string[]): void {
    for (const [index, { name, role, shapes }] of this.scene.bodies.entries()) {
      if (role !== "part") continue;
      for (const [number, { material }] of surfacesOf(this.bodies[index] as Group).entries()) {
        material.color.set(damaged.includes(name) ? DAMAGED : (shapes[number]?.colour ?? INK));
        material.visible = !missing.includes(name);
      }
    }
    for (const listener of this.listeners) listener();
  }

  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  seeThrough(parts: ReadonlySet<string>): void {
    for (const [index, { name, role }] of this.scene.bodies.entries()) {
      const clear = role === "part" && parts.has(name);
      for (const mesh of surfacesOf(this.bodies[index] as Group)) {
        Object.assign(mesh.material, { transparent: clear, opacity: clear ? 0.5 : 1, depthWrite: !clear });
        mesh.material.needsUpdate = true;
      }
    }
  }

  dispose(): void {
    this.root.traverse((object) => {
      if (!(object instanceof Mesh || object instanceof LineSegments)) return;
      object.geometry.dispose();
      object.material.dispose();
    });
  }
}
