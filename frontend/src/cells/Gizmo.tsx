import { useThree } from "@react-three/fiber";
import { useEffect, useMemo, useRef } from "react";
import { Group, MathUtils, type Matrix4 } from "three";
import { TransformControls } from "three/addons/controls/TransformControls.js";
import { create } from "zustand";
import { persist } from "zustand/middleware";

export const SNAP = { metres: 0.001, degrees: 15 };
/** Only the large view sees this layer, so the inset shows no handles. */
const LAYER = 5;

export const useHandles = create<{ mode: "translate" | "rotate"; snaps: boolean }>()(
  persist(() => ({ mode: "translate" as "translate" | "rotate", snaps: true as boolean }), { name: "snugfit.handles" }),
);

/** The last press that went to a gizmo. It selects nothing. */
export const grabbed = { at: 0 };

interface Props {
  /** In the world. The handles lie along its axes. */
  at: Matrix4;
  disabled?: boolean;
  /** Each is given the motion since the drag began, in the world. */
  onDrag: (motion: Matrix4) => void;
  /** Undefined if Esc cancelled the drag, or nothing moved. */
  onDrop: (motion: Matrix4 | undefined) => void;
}

/** Handles to move or turn something by. Snapping counts from where the drag began. */
export function Gizmo(props: Props) {
  const { camera, gl, scene, invalidate, get } = useThree();
  const { mode, snaps } = useHandles();
  const latest = useRef(props);
  latest.current = props;
  const { controls, pivot } = useMemo(() => {
    const [pivot, handle] = [new Group(), new Group()];
    pivot.add(handle);
    const controls = new TransformControls(camera).attach(handle);
    Object.assign(controls, { space: "local", size: 0.85 });
    controls.setColors("#e5484d", "#1f9d4d", "#2f72f0", "#f5b800");
    controls.getHelper().traverse(({ layers }) => layers.set(LAYER));
    controls.getRaycaster().layers.enable(LAYER);
    camera.layers.enable(LAYER);
    return { controls, pivot };
  }, [camera]);

  useEffect(() => {
    const handle = controls.object;
    let isCancelled = false;
    function motion(): Matrix4 {
      handle.updateWorldMatrix(true, false);
      return handle.matrixWorld.clone().multiply(pivot.matrixWorld.clone().invert());
    }
    const orbiting = (enabled: boolean) => Object.assign(get().controls ?? {}, { enabled });
    const draw = () => invalidate();
    const drag = () => !isCancelled && latest.current.onDrag(motion());
    function grab() {
      isCancelled = false;
      grabbed.at = performance.now();
      orbiting(false);
    }
    function drop() {
      orbiting(true);
      const hasMoved = handle.position.length() > 1e-7 || Math.abs(handle.quaternion.w) < 1 - 1e-12;
      const moved = hasMoved && !isCancelled ? motion() : undefined;
      if (moved) pivot.applyMatrix4(moved);
      handle.position.set(0, 0, 0);
      handle.quaternion.identity();
      latest.current.onDrop(moved);
    }
    function cancel({ key }: KeyboardEvent) {
      if (key !== "Escape" || !controls.dragging) return;
      controls.reset();
      isCancelled = true;
      controls.pointerUp(null);
    }

    controls.addEventListener("change", draw);
    controls.addEventListener("mouseDown", grab);
    controls.addEventListener("objectChange", drag);
    controls.addEventListener("mouseUp", drop);
    window.addEventListener("keydown", cancel, true);
    controls.connect(gl.domElement);
    scene.add(pivot, controls.getHelper());
    return () => {
      controls.removeEventListener("change", draw);
      controls.removeEventListener("mouseDown", grab);
      controls.removeEventListener("objectChange", drag);
      controls.removeEventListener("mouseUp", drop);
      window.removeEventListener("keydown", cancel, true);
      scene.remove(pivot, controls.getHelper());
      controls.dispose();
      // The camera's controls need this too.
      gl.domElement.style.touchAction = "none";
      orbiting(true);
      invalidate();
    };
  }, [controls, pivot, gl, scene, invalidate, get]);

  useEffect(() => {
    controls.enabled = !props.disabled;
    controls.setMode(mode);
    controls.setTranslationSnap(snaps ? SNAP.metres : null);
    controls.setRotationSnap(snaps ? MathUtils.degToRad(SNAP.degrees) : null);
  }, [controls, mode, snaps, props.disabled]);

  useEffect(() => {
    if (!controls.dragging) props.at.decompose(pivot.position, pivot.quaternion, pivot.scale);
    invalidate();
  }, [controls, pivot, props.at, invalidate]);

  return null;
}
