import { type Ref, useImperativeHandle, useRef } from "react";
import { type PerspectiveCamera, Vector3 } from "three";
import { LABEL_HEIGHT_PX, overlaps, type Rectangle, roomFor } from "./labels";
import type { CellModel } from "./model";
import classes from "./viewer.module.css";

const [AXIS_PX, SELECTED_AXIS_PX, DOT_PX] = [22, 46, 12];
const AXES = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];

export interface FrameMarksHandle {
  follow: (camera: PerspectiveCamera) => void;
}

interface Props {
  model: CellModel;
  /** The first have the first claim to room for their names. */
  names: string[];
  selected: readonly string[];
  /** The one that has handles on it, which its mark must not cover. */
  handled: string | undefined;
  /** Without it the marks let the pointer through. */
  onChoose: ((name: string) => void) | undefined;
  ref: Ref<FrameMarksHandle>;
}

/**
 * A triad and a name for each frame, drawn over the picture so that they keep one size and show through parts. Where
 * there is no room for a name the frame is a dot, which shows its name to the pointer and to the keyboard.
 */
export function FrameMarks({ model, names, selected, handled, onChoose, ref }: Props) {
  const layer = useRef<HTMLFieldSetElement>(null);

  useImperativeHandle(ref, () => ({
    follow(camera) {
      if (!layer.current) return;
      const view = layer.current.getBoundingClientRect();
      const covers: Rectangle[] = [...(layer.current.parentElement?.querySelectorAll("[data-covers]") ?? [])]
        .map((element) => element.getBoundingClientRect())
        .map(({ left, top, width, height }) => ({ left: left - view.left, top: top - view.top, width, height }));
      const marks = [...layer.current.children].map((element, index) => {
        const pose = model.poseOf(names[index] ?? "");
        const { x, y, z } = pose ? new Vector3().setFromMatrixPosition(pose).project(camera) : new Vector3(2, 2, 2);
        const [u, v] = [((x + 1) * view.width) / 2, ((1 - y) * view.height) / 2];
        const dot = { left: u - DOT_PX / 2, top: v - DOT_PX / 2, width: DOT_PX, height: DOT_PX };
        const isSeen = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < 1 && !covers.some((it) => overlaps(it, dot));
        const label = element.querySelector("span") as HTMLElement;
        return { element: element as HTMLElement, pose, u, v, dot, isSeen, label, width: label.offsetWidth };
      });

      const taken = [...covers, ...marks.filter(({ isSeen }) => isSeen).map(({ dot }) => dot)];
      for (const { element, pose, u, v, isSeen, label, width } of marks) {
        element.style.visibility = isSeen ? "visible" : "hidden";
        if (!isSeen || !pose) continue;
        element.style.translate = `${u}px ${v}px`;
        const room = roomFor(u, v, width, taken, view);
        if (room) taken.push(room);
        element.toggleAttribute("data-crowded", !room);
        const [left, top] = room ? [room.left - u, room.top - v] : [DOT_PX, -LABEL_HEIGHT_PX / 2];
        label.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
        const [leader, ...axes] = element.querySelectorAll("path");
        leader?.setAttribute("d", `M0 0L${left > 0 ? left : left + width} ${top + LABEL_HEIGHT_PX / 2}`);
        const length = element.hasAttribute("data-selected") ? SELECTED_AXIS_PX : AXIS_PX;
        for (const [axis, unit] of AXES.entries()) {
          const seen = unit.clone().transformDirection(pose).transformDirection(camera.matrixWorldInverse);
          axes[axis]?.setAttribute("d", `M0 0L${seen.x * length} ${-seen.y * length}`);
        }
      }
    },
  }));

  return (
    <fieldset ref={layer} className={classes.frames} aria-label="Frames of the cell" disabled={!onChoose}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          className={classes.mark}
          aria-label={`Frame ${name}`}
          data-selected={selected.includes(name) || undefined}
          data-handled={name === handled || undefined}
          onClick={() => onChoose?.(name)}
        >
          <svg aria-hidden="true">
            <path className={classes.leader} />
            <path stroke="var(--axis-x)" />
            <path stroke="var(--axis-y)" />
            <path stroke="var(--axis-z)" />
            <circle r={3.5} />
          </svg>
          <span>{name}</span>
        </button>
      ))}
    </fieldset>
  );
}
