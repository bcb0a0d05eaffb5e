import { type Ref, useImperativeHandle, useMemo, useRef } from "react";
import { Object3D, type PerspectiveCamera, Vector3 } from "three";
import { type CellModel, place } from "./model";
import classes from "./viewer.module.css";

const AXIS_PX = 30;
const LABEL_HEIGHT_PX = 14;
const AXES = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];

export interface FrameMarksHandle {
  follow: (camera: PerspectiveCamera) => void;
}

/** A triad and a name for each frame, drawn over the picture so that they keep one size and show through parts. */
export function FrameMarks({ model, ref }: { model: CellModel; ref: Ref<FrameMarksHandle> }) {
  const svg = useRef<SVGSVGElement>(null);
  const anchor = useMemo(() => new Object3D(), []);

  useImperativeHandle(ref, () => ({
    follow(camera) {
      if (!svg.current) return;
      const { clientWidth: width, clientHeight: height } = svg.current;
      const labels: [number, number][] = [];
      for (const [index, frame] of model.scene.frames.entries()) {
        const mark = svg.current.children[index];
        if (!mark) continue;
        place(anchor, frame.pose);
        const carrier = frame.body === null ? undefined : model.bodies[frame.body];
        if (carrier) anchor.applyMatrix4(carrier.matrixWorld);
        const origin = anchor.position.clone().project(camera);
        const [x, y] = [((origin.x + 1) * width) / 2, ((1 - origin.y) * height) / 2];
        mark.setAttribute("transform", `translate(${x} ${y})`);
        mark.setAttribute("visibility", Math.abs(origin.z) < 1 ? "visible" : "hidden");
        for (const [axis, unit] of AXES.entries()) {
          const seen = unit.clone().applyQuaternion(anchor.quaternion).transformDirection(camera.matrixWorldInverse);
          mark.children[axis]?.setAttribute("d", `M0 0L${seen.x * AXIS_PX} ${-seen.y * AXIS_PX}`);
        }
        let labelY = y;
        const isTaken = () => labels.some(([u, v]) => Math.abs(u - x) < 70 && Math.abs(v - labelY) < LABEL_HEIGHT_PX);
        while (isTaken()) labelY += LABEL_HEIGHT_PX;
        labels.push([x, labelY]);
        mark.lastElementChild?.setAttribute("y", String(labelY - y));
      }
    },
  }));

  return (
    <svg ref={svg} className={classes.frames} role="img" aria-label="Frames of the cell">
      {model.scene.frames.map(({ name }) => (
        <g key={name} visibility="hidden">
          <path stroke="var(--axis-x)" />
          <path stroke="var(--axis-y)" />
          <path stroke="var(--axis-z)" />
          <text x={AXIS_PX + 4}>{name}</text>
        </g>
      ))}
    </svg>
  );
}
