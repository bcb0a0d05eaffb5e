import { BoxGeometry, type BufferGeometry, CapsuleGeometry, CylinderGeometry, EdgesGeometry } from "three";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { toCreasedNormals } from "three/addons/utils/BufferGeometryUtils.js";
import type { Shape } from "../api/types";

const CREASE_DEG = 28;
// three welds vertices at a fixed number of decimals, too coarse for small parts in metres.
const WELD_SCALE = 10_000;

// Each edit of a cell makes a new model of the same meshes.
const surfaces = new WeakMap<ArrayBuffer, BufferGeometry>();
const edges = new WeakMap<BufferGeometry, BufferGeometry>();

function remembered<K extends object>(known: WeakMap<K, BufferGeometry>, key: K, make: () => BufferGeometry) {
  const geometry = known.get(key) ?? make();
  known.set(key, geometry);
  return geometry;
}

/** In metres, centred on the shape's frame, with a cylinder's or capsule's axis along z. */
export function surfaceOf(shape: Shape, meshes: ReadonlyMap<string, ArrayBuffer>): BufferGeometry {
  const [a = 0, b = 0, c = 0] = shape.size;
  switch (shape.type) {
    case "box":
      return new BoxGeometry(a, b, c);
    case "cylinder":
      return new CylinderGeometry(a, a, b, 40).rotateX(Math.PI / 2);
    case "capsule":
      return new CapsuleGeometry(a, b, 8, 32).rotateX(Math.PI / 2);
    case "mesh": {
      const file = meshes.get(shape.mesh ?? "");
      if (!file) throw new Error(`The mesh ${shape.mesh} was not loaded.`);
      const smoothed = (large: BufferGeometry) => toCreasedNormals(large, (CREASE_DEG * Math.PI) / 180);
      return remembered(surfaces, file, () => welded(new STLLoader().parse(file), smoothed));
    }
  }
}

/** The sharp edges, which a CAD view draws as lines. */
export function edgesOf(surface: BufferGeometry): BufferGeometry {
  return remembered(edges, surface, () => welded(surface.clone(), (large) => new EdgesGeometry(large, CREASE_DEG)));
}

function welded(geometry: BufferGeometry, derive: (large: BufferGeometry) => BufferGeometry): BufferGeometry {
  const back = 1 / WELD_SCALE;
  return derive(geometry.scale(WELD_SCALE, WELD_SCALE, WELD_SCALE)).scale(back, back, back);
}
