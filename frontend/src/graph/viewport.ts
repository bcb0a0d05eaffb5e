import type { Viewport } from "@xyflow/react";
import { NODE, type Point } from "./layout";

interface Size {
  width: number;
  height: number;
}

/** That above leaves room for the buttons. */
const [MARGIN_X, ABOVE, BELOW] = [14, 40, 18];

/** Centres these states and ways, at no more than full size. Below `least` zoom it shows their beginning. */
export function fitted(states: Point[], ways: Point[], { width, height }: Size, least: number): Viewport {
  const all = [...states, ...states.map(({ x, y }) => ({ x: x + NODE.width, y: y + NODE.height })), ...ways];
  const [xs, ys] = [all.map(({ x }) => x), all.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs) - MARGIN_X, Math.min(...ys) - ABOVE];
  const [across, down] = [Math.max(...xs) + MARGIN_X - left, Math.max(...ys) + BELOW - top];
  const zoom = Math.max(Math.min(1, width / across, height / down), least);
  const offset = (room: number, extent: number, from: number) =>
    Math.round(Math.max((room - extent * zoom) / 2, 0) - from * zoom);
  return { zoom, x: offset(width, across, left), y: offset(height, down, top) };
}

export function isInSight(state: Point, { x, y, zoom }: Viewport, { width, height }: Size): boolean {
  const [left, top] = [state.x * zoom + x, state.y * zoom + y];
  return left >= 0 && top >= 0 && left + NODE.width * zoom <= width && top + NODE.height * zoom <= height;
}
