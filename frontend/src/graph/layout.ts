/** Where the states stand. Dagre orders them; as the dock is low and not wide, that order is folded into rows. */

import dagre from "@dagrejs/dagre";
import type { Machine } from "./machine";

export interface Point {
  x: number;
  y: number;
}

export type Places = ReadonlyMap<string, Point>;

export const NODE = { width: 136, height: 42 };
export const PITCH = { x: 176, y: 92 };

export function orderOf({ states, ways }: Machine): string[] {
  const written = new Map(states.map(({ name }, index) => [name, index]));
  const graph = new dagre.graphlib.Graph().setGraph({ rankdir: "LR" });
  for (const { name } of states) graph.setNode(String(written.get(name)), { ...NODE });
  const link = (from: number, to: number, weight: number) =>
    from < to && graph.setEdge(String(from), String(to), { weight });
  for (const { source, target, kind } of ways) {
    link(written.get(source) ?? 0, written.get(target) ?? 0, kind === "recovery" ? 1 : 4);
  }
  // A state that nothing earlier leads to follows the one that is written before it.
  for (const index of written.values()) {
    if (index > 0 && graph.inEdges(String(index))?.length === 0) link(index - 1, index, 1);
  }
  dagre.layout(graph);
  const ranked = states.map(({ name, kind }, index) => ({
    name,
    rank: graph.node(String(index)).x ?? 0,
    // What follows a failure comes after all the work.
    late: Number(name === "failed" || name === "stopped" || kind === "cleanup"),
    end: Number(kind !== "actions"),
  }));
  return ranked.toSorted((a, b) => a.late - b.late || a.rank - b.rank || b.end - a.end).map(({ name }) => name);
}

/** As many as fit at full size; more where the graph would otherwise have to shrink further to fit the height. */
export function columnsFor(count: number, width: number, height: number): number {
  const zoom = (columns: number) =>
    Math.min(1, width / (columns * PITCH.x), height / (Math.ceil(count / columns) * PITCH.y));
  const fitting = Math.max(Math.floor(width / PITCH.x), 2);
  return [fitting + 1, fitting + 2].reduce((best, more) => (zoom(more) > zoom(best) * 1.1 ? more : best), fitting);
}

/** Rows run to and fro, so that each state is beside the next. */
function cell(number: number, columns: number): Point {
  const [row, column] = [Math.floor(number / columns), number % columns];
  return { x: (row % 2 ? columns - 1 - column : column) * PITCH.x, y: row * PITCH.y };
}

/** `kept` are the places that the user chose. A state without one takes that of a state that is gone, or a free cell. */
export function placesOf(order: string[], columns: number, kept: Places = new Map()): Places {
  const places = new Map([...kept].filter(([name]) => order.includes(name)));
  const left = [...kept].filter(([name]) => !places.has(name)).map(([, place]) => place);
  const isFree = ({ x, y }: Point) =>
    ![...places.values()].some((at) => Math.abs(at.x - x) < NODE.width + 24 && Math.abs(at.y - y) < NODE.height + 24);
  for (const [index, name] of order.entries()) {
    if (places.has(name)) continue;
    let number = index;
    while (!isFree(cell(number, columns))) number++;
    places.set(name, left.find(isFree) ?? cell(number, columns));
  }
  return places;
}
