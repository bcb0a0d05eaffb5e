import { useFrame, useThree } from "@react-three/fiber";
import { useEffect, useMemo } from "react";
import { PerspectiveCamera } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { aim, fitDepthRange, type Shot } from "./shots";

export const FIELD_OF_VIEW_DEG = 30;

interface Props {
  main: Shot;
  /** A new number returns the camera to `main` after the user has orbited. */
  take: number;
  inset: Shot;
  /** The element that the inset is drawn behind. */
  insetFrame: HTMLElement | null;
  onDrawn: (camera: PerspectiveCamera) => void;
}

/** Draws the scene twice: through the camera that the user orbits, and small through a fixed one. */
export function Cameras({ main, take, inset, insetFrame, onDrawn }: Props) {
  const camera = useThree((state) => state.camera) as PerspectiveCamera;
  const canvas = useThree((state) => state.gl.domElement);
  const invalidate = useThree((state) => state.invalidate);
  const insetCamera = useMemo(() => new PerspectiveCamera(FIELD_OF_VIEW_DEG), []);

  // Whatever made the view render again, such as an overlay that appeared, may need a new picture.
  useEffect(() => invalidate());

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new take aims the camera again
  useEffect(() => {
    aim(camera, main);
    const controls = new OrbitControls(camera, canvas);
    Object.assign(controls, { minDistance: 0.01, maxDistance: 12, zoomToCursor: true });
    controls.target.copy(main.target);
    controls.addEventListener("change", () => {
      fitDepthRange(camera, controls.target);
      invalidate();
    });
    controls.update();
    invalidate();
    return () => controls.dispose();
  }, [camera, canvas, invalidate, main, take]);

  useFrame(({ gl, scene, size }) => {
    gl.shadowMap.autoUpdate = false;
    gl.shadowMap.needsUpdate = true;
    gl.setScissorTest(false);
    gl.setViewport(0, 0, size.width, size.height);
    gl.render(scene, camera);
    onDrawn(camera);
    if (!insetFrame) return;

    const [outer, inner] = [canvas.getBoundingClientRect(), insetFrame.getBoundingClientRect()];
    const area = [inner.left - outer.left, outer.bottom - inner.bottom, inner.width, inner.height] as const;
    insetCamera.aspect = inner.width / inner.height;
    aim(insetCamera, inset);
    gl.setViewport(...area);
    gl.setScissor(...area);
    gl.setScissorTest(true);
    gl.render(scene, insetCamera);
  }, 1);

  return null;
}
