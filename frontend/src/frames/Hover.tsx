import { useFrame, useThree } from "@react-three/fiber";
import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef } from "react";
import {
  DoubleSide,
  type Group,
  MathUtils,
  MeshBasicMaterial,
  type PerspectiveCamera,
  Raycaster,
  Vector2,
  Vector3,
} from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { queryClient } from "../api/queries";
import type { Json } from "../documents/json";
import { useModel } from "../viewer/layers";
import { type CellModel, surfacesOf } from "../viewer/model";
import type { FeatureSet, Kind } from "./features";
import { featuresQuery } from "./queries";
import { snappedPose } from "./snapped";
import { type Spot, useSnapping, useSpot } from "./snapping";
import { isHeld, isMovable, lineage, namesIn } from "./tree";

const CLICK_PX = 4;
const [FILL, INK] = ["#ffd43b", "#e8590c"];
const TRIAD = [
  ["#d93a3f", 26],
  ["#17873f", 26],
  ["#2468e5", 46],
] as const;

const loaded = (model: CellModel, part: string) => queryClient.getQueryData(featuresQuery(model.scene, part).queryKey);
const pixelOf = (camera: PerspectiveCamera, height: number) =>
  (2 * Math.tan(MathUtils.degToRad(camera.fov / 2))) / height;

/** The feature on the ray, among the parts whose features have arrived. */
function spotOn(
  model: CellModel,
  cell: Json,
  raycaster: Raycaster,
  pixel: number,
  kind: Kind | undefined,
): Spot | null {
  const parts = namesIn(cell, "parts").flatMap((part) => {
    const [set, X_WP, [body]] = [loaded(model, part), model.poseOf(part), model.bodiesOf(part)];
    if (!set || !X_WP || !body) return [];
    const X_PW = X_WP.clone().invert();
    const ray = raycaster.ray.clone().applyMatrix4(X_PW);
    const planes = surfacesOf(body)[0]?.material.clippingPlanes ?? [];
    const isLeft = (point: Vector3) =>
      planes.every((plane) => plane.distanceToPoint(point.clone().applyMatrix4(X_WP)) >= 0);
    const holder = isHeld(cell, part) ? model.poseOf(lineage(cell, part).at(-1) ?? "") : undefined;
    const up = holder ? new Vector3(0, 0, 1).transformDirection(holder) : new Vector3(0, 0, 1);
    const grip = isMovable(cell, part) ? up.transformDirection(X_PW) : undefined;
    return [{ part, set, ray, grip, touch: set.touches(ray).find(({ point }) => isLeft(point)) }];
  });
  const reach = Math.min(...parts.map(({ touch }) => touch?.distance ?? Number.POSITIVE_INFINITY));
  // A ray that goes through a hole means the hole, and not the part that it meets behind.
  const spots = parts
    .map(({ touch, ...others }) => ({ ...others, touch: touch?.distance === reach ? touch : undefined }))
    .sort((a, b) => Number(!!a.touch) - Number(!!b.touch))
    .map(({ part, set, ...aim }) => ({ part, feature: set.meant({ ...aim, pixel, reach, kind }) }));
  return spots.find((spot): spot is Spot => spot.feature !== undefined) ?? null;
}

/** Lights the feature under the pointer, and takes a click on it. */
export function Hover({ cell, onChoose }: { cell: Json; onChoose: (spot: Spot) => void }) {
  const model = useModel();
  const { camera, gl, invalidate } = useThree();
  const spot = useSpot();
  // biome-ignore lint/correctness/useExhaustiveDependencies: a spot that comes or goes needs a new picture
  useEffect(() => invalidate(), [spot, invalidate]);

  const point = useEffectEvent(async ({ clientX, clientY }: MouseEvent, isCurrent: () => boolean) => {
    const { left, top, width, height } = gl.domElement.getBoundingClientRect();
    const raycaster = new Raycaster();
    raycaster.setFromCamera(
      new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height),
      camera,
    );
    const hit = model.hit(raycaster, (body) => model.scene.bodies[body]?.role === "part");
    const needed = [useSnapping.getState()?.part, model.itemOf(hit?.body ?? -1)].filter((part) => part !== undefined);
    const missing = needed
      .map((part) => featuresQuery(model.scene, part))
      .filter((query) => query.enabled && !queryClient.getQueryData(query.queryKey));
    if (missing.length > 0) {
      gl.domElement.style.cursor = "progress";
      await Promise.all(missing.map((query) => queryClient.prefetchQuery(query)));
    }
    if (!isCurrent()) return null;
    const found = spotOn(
      model,
      cell,
      raycaster,
      pixelOf(camera as PerspectiveCamera, height),
      useSnapping.getState()?.kind,
    );
    gl.domElement.style.cursor = found ? "pointer" : "";
    const now = useSpot.getState();
    if (found?.feature !== now?.feature || found?.part !== now?.part) useSpot.setState(found, true);
    return found;
  });
  const choose = useEffectEvent(onChoose);

  useEffect(() => {
    const [canvas, listening] = [gl.domElement, new AbortController()];
    const { signal } = listening;
    let [down, latest]: (MouseEvent | undefined)[] = [];
    function move(event: PointerEvent) {
      latest = event;
      if (event.buttons === 0) void point(event, () => latest === event && !signal.aborted);
    }
    async function click(event: MouseEvent) {
      if (!down || Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > CLICK_PX) return;
      const found = await point(event, () => !signal.aborted && useSnapping.getState() !== null);
      if (found) choose(found);
    }
    function press(event: PointerEvent) {
      down = event;
    }
    canvas.addEventListener("pointermove", move, { signal });
    canvas.addEventListener("pointerdown", press, { signal });
    canvas.addEventListener("click", click, { signal });
    return () => {
      listening.abort();
      canvas.style.cursor = "";
    };
  }, [gl]);

  const set = spot && loaded(model, spot.part);
  return set ? <Lit cell={cell} set={set} spot={spot} /> : null;
}

function stroke(points: Vector3[], color: string, linewidth: number): LineSegments2 {
  const geometry = new LineSegmentsGeometry().setPositions(points.flatMap((point) => point.toArray()));
  const lines = new LineSegments2(
    geometry,
    new LineMaterial({ color, linewidth, depthTest: false, transparent: true }),
  );
  return Object.assign(lines, { renderOrder: 11, frustumCulled: false });
}

// Made once, and with them their shaders, which are slow to compile.
const outline = stroke([new Vector3(), new Vector3()], INK, 2.5);
const axes = TRIAD.map(([colour, pixels], axis) =>
  stroke([new Vector3(), new Vector3().setComponent(axis, pixels)], colour, 3),
);
const wash = new MeshBasicMaterial({
  color: FILL,
  side: DoubleSide,
  forceSinglePass: true,
  transparent: true,
  opacity: 0.45,
  depthTest: false,
});

/** The feature, seen through whatever hides it, and the frame that a click would make. */
function Lit({ cell, set, spot }: { cell: Json; set: FeatureSet; spot: Spot }) {
  const model = useModel();
  const triad = useRef<Group>(null);
  const surface = useMemo(() => set.surfaceOf(spot.feature), [set, spot]);
  useLayoutEffect(() => {
    const geometry = new LineSegmentsGeometry().setPositions(
      set.outlineOf(spot.feature).flatMap((end) => end.toArray()),
    );
    outline.geometry = geometry;
    return () => {
      for (const used of [geometry, surface]) used.dispose();
    };
  }, [set, spot, surface]);

  const X_WP = model.poseOf(spot.part);
  useFrame(({ camera, size }) => {
    if (!triad.current || !X_WP) return;
    const { position, quaternion, scale } = triad.current;
    snappedPose(cell, model.scene, spot).premultiply(X_WP).decompose(position, quaternion, scale);
    scale.setScalar(pixelOf(camera as PerspectiveCamera, size.height) * camera.position.distanceTo(position));
  });

  return (
    <>
      <group matrix={X_WP} matrixAutoUpdate={false} matrixWorldNeedsUpdate>
        <mesh geometry={surface} material={wash} renderOrder={10} frustumCulled={false} />
        <primitive object={outline} />
      </group>
      <group ref={triad}>
        {axes.map((axis) => (
          <primitive key={axis.uuid} object={axis} />
        ))}
      </group>
    </>
  );
}
