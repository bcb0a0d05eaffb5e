import { useFrame, useThree } from "@react-three/fiber";
import { useEffect, useMemo, useRef } from "react";
import { PerspectiveCamera } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { aim, fitDepthRange, type Shot } from "./shots";

export const FIELD_OF_VIEW_DEG = 30;
const TOOLBAR_PX = 40;
const FILL = 0.93;

interface Props {
  main: Shot;
  /** A new number returns the camera to `main` after the user has orbited. */
  take: number;
  inset: Shot;
  /** The element that the inset is drawn behind. */
  insetFrame: HTMLElement | null;
  onDrawn: (camera: PerspectiveCamera) => void;
}

/** Draws the scene twice: large through a camera that keeps its shot until the user orbits, and small in the inset. */
export function Cameras({ main, take, inset, insetFrame, onDrawn }: Props) {
  const camera = useThree((state) => state.camera) as PerspectiveCamera;
  const canvas = useThree((state) => state.gl.domElement);
  const invalidate = useThree((state) => state.invalidate);
  const insetCamera = useMemo(() => new PerspectiveCamera(FIELD_OF_VIEW_DEG), []);
  const controls = useRef<OrbitControls>(null);
  const orbited = useRef<{ main: Shot; take: number }>(null);

  // Whatever made the view render again, such as an overlay that appeared, may need a new picture.
  useEffect(() => invalidate());

  useEffect(() => {
    camera.up.set(0, 0, 1);
    const orbit = new OrbitControls(camera, canvas);
    Object.assign(orbit, { minDistance: 0.01, maxDistance: 12, zoomToCursor: true });
    orbit.addEventListener("start", () => {
      orbited.current = { main, take };
    });
    orbit.addEventListener("change", () => {
      fitDepthRange(camera, orbit.target);
      invalidate();
    });
    controls.current = orbit;
    return () => orbit.dispose();
  }, [camera, canvas, invalidate, main, take]);

  useFrame(({ gl, scene, size: { width, height } }) => {
    if (!insetFrame || width === 0 || height === 0) return;
    const [outer, inner] = [canvas.getBoundingClientRect(), insetFrame.getBoundingClientRect()];

    // The subject is centred in what the toolbar and the inset leave free.
    const covered = outer.right - inner.left;
    camera.setViewOffset(width, height, covered / 2, -TOOLBAR_PX / 2, width, height);
    if (orbited.current?.main !== main || orbited.current.take !== take) {
      const target = aim(camera, main, FILL * (1 - covered / width), FILL * (1 - TOOLBAR_PX / height));
      controls.current?.target.copy(target);
    }
    gl.shadowMap.autoUpdate = false;
    gl.shadowMap.needsUpdate = true;
    gl.setScissorTest(false);
    gl.setViewport(0, 0, width, height);
    gl.render(scene, camera);
    onDrawn(camera);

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
