/** Lines of an action's frame, as the camera sees them. */

import type { ReactNode } from "react";
import { type Matrix4, Vector2, type Vector3 } from "three";
import { create } from "zustand";
import { type Direction, directionName } from "../direction";
import classes from "./drawing.module.css";
import type { Figure } from "./figures";

const ARROW_PX = 84;

/** How much of the picture the drawing needs about its middle. */
const ROOM_PX = 1.4 * ARROW_PX;

/** The frame's origin and the picture's size in pixels, and the frame's orientation in the camera. */
export const useProjection = create<{ origin: Vector2; size: Vector2; R_CF: Matrix4 } | null>(() => null);

/** Near the picture's edge the drawing stands off from its frame, so that every arrow can be clicked. */
export function Sheet({ children }: { children: ReactNode }) {
  const projection = useProjection();
  if (!projection) return null;
  const { origin, size } = projection;
  const room = new Vector2(ROOM_PX, ROOM_PX).min(size.clone().divideScalar(2));
  const middle = origin.clone().clamp(room, size.clone().sub(room));
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset cannot hold a drawing
    <svg className={classes.sheet} role="group" aria-label="The selected action">
      <path d={pathOf([origin, middle])} className={classes.leader} />
      <g transform={`translate(${middle.x} ${middle.y})`}>{children}</g>
      <circle cx={origin.x} cy={origin.y} r={3} className={classes.origin} />
    </svg>
  );
}

function useFlat(points: Vector3[]): Vector2[] {
  const R_CF = useProjection((projection) => projection?.R_CF);
  return points.map((point) => {
    const { x, y } = R_CF ? point.clone().applyMatrix4(R_CF) : point;
    return new Vector2(x, -y).multiplyScalar(ARROW_PX);
  });
}

const pathOf = (points: Vector2[]) => `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;

/** The last point of a line, and the way in which it is going there. */
function endOf(points: Vector2[]): [Vector2, Vector2] {
  const [before = new Vector2(), tip = new Vector2()] = points.slice(-2);
  return [tip, tip.clone().sub(before).normalize()];
}

function headOf(points: Vector2[], size: number): string {
  const [tip, along] = endOf(points);
  const corner = (side: number) => new Vector2(-along.y, along.x).multiplyScalar(0.45 * side * size).add(tip);
  return `${pathOf([corner(1), tip.clone().addScaledVector(along, size), corner(-1)])}Z`;
}

export function Stroke({ figure: { kind, points, heads, label } }: { figure: Figure }) {
  const flat = useFlat(points);
  const size = kind === "yield" || kind === "pattern" ? 7 : 14;
  const [tip] = endOf(flat);
  const right = Math.max(...flat.map(({ x }) => x));
  const above = kind === "pattern" ? { x: 9, y: Math.min(...flat.map(({ y }) => y)) - 7 } : undefined;
  // An arrow's label is beside its head, a pattern's is clear of the arrows above it, and a ring's is to its right.
  const place = heads === 1 ? { x: tip.x + (tip.x < -20 ? -16 : 16), y: tip.y + 14 } : { x: right + 7, y: tip.y + 4 };
  return (
    <g className={classes.stroke} data-kind={kind}>
      <path d={pathOf(flat)} className={classes.halo} />
      <path d={pathOf(flat)} />
      {[flat, flat.toReversed()].slice(0, heads).map((line, index) => (
        <path key={index ? "tail" : "head"} d={headOf(line, size)} className={classes.head} />
      ))}
      {label && (
        <text {...(above ?? place)} textAnchor={heads === 1 && tip.x < -20 ? "end" : "start"}>
          {label}
        </text>
      )}
    </g>
  );
}

interface ArrowProps {
  direction: Direction;
  points: Vector3[];
  /** The action already draws an arrow this way. */
  taken: boolean;
  current: boolean;
  onClick: () => void;
}

/** A direction to choose. */
export function Arrow({ direction, points, taken, current, onClick }: ArrowProps) {
  const flat = useFlat(points);
  const [tip, along] = endOf(flat);
  const middle = flat.reduce((sum, point) => sum.add(point), new Vector2()).divideScalar(flat.length);
  const name = flat.length > 2 ? middle : tip.clone().addScaledVector(along, 22);
  return (
    // biome-ignore lint/a11y/useSemanticElements: a drawing has no button element
    <g
      role="button"
      tabIndex={0}
      className={classes.arrow}
      data-axis={direction.axis.at(-1)}
      data-taken={taken || undefined}
      aria-label={`Direction ${directionName(direction)}`}
      aria-pressed={current}
      onClick={onClick}
      onKeyDown={({ key }) => (key === "Enter" || key === " ") && onClick()}
    >
      <path d={pathOf(flat.length > 2 ? [...flat, middle] : [...flat, name])} className={classes.reach} />
      <path d={pathOf(flat)} className={classes.halo} />
      <path d={pathOf(flat)} />
      <path d={headOf(flat, 11)} className={classes.head} />
      {!taken && (
        <text x={name.x} y={name.y + 4} textAnchor="middle">
          {directionName(direction)}
        </text>
      )}
    </g>
  );
}
