import { useFrame, useThree } from "@react-three/fiber";
import { useEffect, useMemo, useRef } from "react";
import { MathUtils, PerspectiveCamera, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { useLook } from "./looking";
import type { CellModel } from "./model";
import { aim, fitDepthRange, type Shot, shotOf } from "./shots";

export const FIELD_OF_VIEW_DEG = 30;
const TOOLBAR_PX = 40;
/** What the tools at the bottom may cover. A fitted subject stays above them. */
const TOOLS_PX = 130;
const FILL = 0.93;

interface Props {
  model: CellModel;
  main: Shot;
  /** A new value returns the camera to `main`. */
  take: string;
  /** The run that is shown. A camera that the user has not moved takes up its shot again for each. */
  run: string | undefined;
  inset: Shot;
  /** The element that the inset is drawn behind; null until it is there, and undefined for no inset. */
  insetFrame: HTMLElement | null | undefined;
  onLeftShot: () => void;
  onDrawn: (camera: PerspectiveCamera) => void;
}

/** The side that the camera looks from, or that side at another height. */
function sideOf(camera: PerspectiveCamera, elevationDeg: number | undefined): Vector3 {
  const from = camera.getWorldDirection(new Vector3()).negate();
  if (elevationDeg === undefined) return from;
  const azimuth = Math.atan2(from.y, from.x);
  return new Vector3(Math.cos(azimuth), Math.sin(azimuth), Math.tan(MathUtils.degToRad(elevationDeg))).normalize();
}

/**
 * Draws the scene twice: large, and small in the inset. The large camera keeps its shot until the user moves it, and
 * stays where it is when the cell is edited.
 */
export function Cameras({ model, main, take, run, inset, insetFrame, onLeftShot, onDrawn }: Props) {
  const camera = useThree((state) => state.camera) as PerspectiveCamera;
  const canvas = useThree((state) => state.gl.domElement);
  const invalidate = useThree((state) => state.invalidate);
  const set = useThree((state) => state.set);
  const insetCamera = useMemo(() => new PerspectiveCamera(FIELD_OF_VIEW_DEG), []);
  const controls = useRef<OrbitControls>(null);
  const state = useRef({ take, run, model, isMoved: false, isEdited: false });
  const look = useLook();

  // Whatever made the view render again, such as an overlay that appeared, may need a new picture.
  useEffect(() => invalidate());

  useEffect(() => {
    camera.up.set(0, 0, 1);
    const orbit = new OrbitControls(camera, canvas);
    Object.assign(orbit, { minDistance: 0.005, maxDistance: 12, zoomToCursor: true });
    orbit.addEventListener("change", () => {
      state.current.isMoved = true;
      fitDepthRange(camera, orbit.target);
      invalidate();
    });
    controls.current = orbit;
    set({ controls: orbit });
    return () => {
      set({ controls: null });
      orbit.dispose();
    };
  }, [camera, canvas, invalidate, set]);

  useFrame(({ gl, scene, size: { width, height } }) => {
    if (insetFrame === null || width === 0 || height === 0) return;
    const [outer, inner] = [canvas.getBoundingClientRect(), insetFrame?.getBoundingClientRect()];

    const before = state.current;
    const isMoved = before.isMoved && before.take === take;
    const isSameShow = before.take === take && before.run === run;
    const isEdited = isSameShow && run === undefined && (before.isEdited || before.model !== model);
    state.current = { take, run, model, isMoved, isEdited };

    // The subject is centred in what the toolbar and the inset leave free.
    const covered = inner ? outer.right - inner.left : 0;
    camera.setViewOffset(width, height, covered / 2, -TOOLBAR_PX / 2, width, height);
    const show = (shot: Shot, belowPx = 0) => {
      const target = aim(camera, shot, FILL * (1 - covered / width), FILL * (1 - (TOOLBAR_PX + belowPx) / height));
      const drop =
        (belowPx / height) * camera.position.distanceTo(target) * Math.tan(MathUtils.degToRad(camera.fov / 2));
      const down = new Vector3(0, -drop, 0).applyQuaternion(camera.quaternion);
      camera.position.add(down);
      controls.current?.target.copy(target.add(down));
    };
    if (!isMoved && !isEdited) show(main);
    const asked =
      look && look === useLook.getState() && shotOf(model, look.names, sideOf(camera, look.elevationDeg), look.points);
    if (asked) {
      show(asked, inner ? Math.min(TOOLS_PX, height / 4) : 0);
      state.current.isMoved = true;
      useLook.setState(null, true);
      onLeftShot();
    }
    gl.shadowMap.autoUpdate = false;
    gl.shadowMap.needsUpdate = true;
    gl.setScissorTest(false);
    gl.setViewport(0, 0, width, height);
    gl.render(scene, camera);
    onDrawn(camera);
    if (!inner) return;

    const area = [inner.left - outer.left, outer.bottom - inner.bottom, inner.width, inner.height] as const;
    insetCamera.aspect = inner.width / inner.height;
    aim(insetCamera, inset, FILL, FILL);
    gl.setViewport(...area);
    gl.setScissor(...area);
    gl.setScissorTest(true);
    gl.render(scene, insetCamera);
  }, 1);

  return null;
}
