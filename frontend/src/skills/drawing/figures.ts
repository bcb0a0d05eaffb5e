/** What the selected action draws, as lines in its frame. The unit is the length of an arrow, whatever the zoom. */

import { Vector3 } from "three";
import { entriesAt, getIn, type Json, listAt, textAt } from "../../documents/json";
import { axisOf, type Direction, drivesOf, isPress } from "../direction";
import { AXES, isAngular, lawOf } from "../laws";
import { type Sign, withSign } from "../quantities";

export interface Figure {
  key: string;
  kind: "motion" | "force" | "pattern" | "yield" | "bound";
  points: Vector3[];
  /** At which ends it has an arrowhead. */
  heads: 0 | 1 | 2;
  label?: string;
}

const unit = (axis: string, turns = 0) =>
  new Vector3().setComponent(("xyz".indexOf(axis.at(-1) ?? "z") + turns) % 3, 1);
const sampled = (count: number, at: (share: number) => Vector3) =>
  Array.from({ length: count + 1 }, (_, index) => at(index / count));

/** Along a line from `from` to `to`; or for a turn an arc about it, which lies on the side of its sign. */
export function strokeOf({ axis, sign }: Direction, from: number, to: number, radius = 0.23): Vector3[] {
  if (!isAngular(axis)) return [from, to].map((length) => unit(axis).multiplyScalar(sign * length));
  return sampled(16, (share) =>
    unit(axis, 1)
      .multiplyScalar(radius)
      .applyAxisAngle(unit(axis), sign * share * 1.5 * Math.PI)
      .addScaledVector(unit(axis), sign * (axis === "rz" ? 1 : 1.3) * to),
  );
}

const SHAPES: Record<string, (share: number) => [number, number]> = {
  spiral: (share) => [share * Math.cos(8 * Math.PI * share), share * Math.sin(8 * Math.PI * share)],
  raster: (share) => [Math.max(-1, Math.min(1, -6 * Math.cos(7 * Math.PI * share))), Math.round(6 * share) / 3 - 1],
  lissajous: (share) => [Math.sin(8 * Math.PI * share), Math.sin(6 * Math.PI * share)],
  wiggle: (share) => [Math.sin(2 * Math.PI * share), Math.cos(2 * Math.PI * share)],
};

/** `show` gives the text for a value. */
export function figuresOf(action: Json, show: (value: string) => string): Figure[] {
  const drives = drivesOf(action).map(
    (drive): Figure => ({
      key: drive.axis,
      kind: isPress(drive.law) ? "force" : "motion",
      points: strokeOf(drive, 0, 1),
      heads: 1,
      label: show(withSign(drive.value, 1)),
    }),
  );
  const twoWay = (axis: string) =>
    isAngular(axis) ? strokeOf({ axis, sign: -1 }, 0, 0.3, 0.14) : strokeOf({ axis, sign: 1 }, -0.42, 0.42);
  const swept = listAt(action, "patterns").flatMap((pattern) => entriesAt(pattern, "amplitude").map(([axis]) => axis));
  const yields = AXES.filter(
    (axis) => lawOf(getIn(action, ["axes", axis])) === "compliant" && !swept.includes(axis),
  ).map((axis): Figure => ({ key: axis, kind: "yield", points: twoWay(axis), heads: 2 }));
  const patterns = listAt(action, "patterns").flatMap((pattern, index): Figure[] => {
    const [sizes, shape] = [entriesAt(pattern, "amplitude"), SHAPES[textAt(pattern, "type")]];
    const [[first, size] = [], [second] = []] = sizes.filter(([axis]) => !isAngular(axis));
    const isFlat = first && second && typeof shape === "function";
    const swings = sizes
      .filter(([axis]) => isAngular(axis) || !isFlat)
      .map(([axis]): Figure => ({ key: `${index} ${axis}`, kind: "pattern", points: twoWay(axis), heads: 2 }));
    if (!isFlat) return swings;
    const points = sampled(160, (share) => {
      const [a, b] = shape(share);
      return unit(first)
        .multiplyScalar(0.5 * a)
        .addScaledVector(unit(second), 0.5 * b);
    });
    return [...swings, { key: `${index}`, kind: "pattern", points, heads: 0, label: `±${show(textAt(size))}` }];
  });
  // A bound is a plate across the way in which the tool would press too hard.
  const bounds = entriesAt(action, "bounds").flatMap(([signal, bound]): Figure[] => {
    const [axis, max] = [axisOf(signal), textAt(bound, "max")];
    const sign: Sign = max ? -1 : 1;
    const centre = unit(axis).multiplyScalar(0.55 * sign);
    const points = sampled(24, (share) =>
      unit(axis, 1)
        .multiplyScalar(0.18)
        .applyAxisAngle(unit(axis), 2 * Math.PI * share)
        .add(centre),
    );
    const label = max ? `${signal} ≤ ${show(max)}` : `${signal} ≥ ${show(textAt(bound, "min"))}`;
    return [{ key: signal, kind: "bound", points, heads: 0, label }];
  });
  const targets = AXES.slice(0, 3).filter((axis) => lawOf(getIn(action, ["axes", axis])) === "move_to");
  const label = `to ${targets.map((axis) => `${axis} ${show(textAt(action, "axes", axis, "move_to"))}`).join(", ")}`;
  const ring = sampled(24, (share) =>
    unit("x")
      .multiplyScalar(0.16)
      .applyAxisAngle(unit("z"), 2 * Math.PI * share),
  );
  const moves: Figure[] = targets.length > 0 ? [{ key: "to", kind: "motion", points: ring, heads: 0, label }] : [];
  return [...yields, ...patterns, ...bounds, ...moves, ...drives];
}
