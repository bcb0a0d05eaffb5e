import { Group, LineBasicMaterial, LineSegments, Mesh, MeshPhongMaterial, type Object3D } from "three";
import type { PoseNumbers, Scene } from "../api/types";
import { edgesOf, surfaceOf } from "./shapes";

/** Poses are x y z, then a quaternion as w x y z; three keeps w last. */
export function place(object: Object3D, [x, y, z, qw, qx, qy, qz]: PoseNumbers): void {
  object.position.set(x, y, z);
  object.quaternion.set(qx, qy, qz, qw);
}

/** The bodies of a scene as three objects, in the order in which their poses are streamed. */
export class CellModel {
  readonly root = new Group();
  readonly bodies: Group[];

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
        place(mesh, shape.pose);
        if (body.role !== "link") {
          Object.assign(material, { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 });
          const ink = new LineBasicMaterial({ color: "#10151c", transparent: true, opacity: 0.55 });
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
    for (const [index, body] of this.scene.bodies.entries()) {
      const group = this.bodies[index];
      if (group) place(group, poses?.[index] ?? body.pose);
    }
  }

  seeThrough(parts: ReadonlySet<string>): void {
    for (const [index, { name, role }] of this.scene.bodies.entries()) {
      const clear = role === "part" && parts.has(name);
      for (const mesh of this.bodies[index]?.children ?? []) {
        if (!(mesh instanceof Mesh)) continue;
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
