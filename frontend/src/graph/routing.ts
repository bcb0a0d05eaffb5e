/** Draws each way in straight runs around the states, wherever the user has put them, and finds room for its label. */

import { NODE, PITCH, type Places, type Point } from "./layout";
import { isOpen, labelOf, type Way } from "./machine";

export interface Route {
  points: Point[];
  label: Point;
}

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A straight run, as a box without thickness. Runs of one bundle may lie on each other. */
type Run = Box & { bundle: string };

const [STUB, MARGIN, LABEL_HEIGHT, MOST_LABEL] = [13, 7, 18, 150];
/** In pixels of length. */
const COST = { bend: 36, crossing: 50, offCentre: 10, overlap: 400, cramped: 300, state: 3000 };

const boxAt = ({ x, y }: Point): Box => ({ left: x, top: y, right: x + NODE.width, bottom: y + NODE.height });

const span = (a: Point, b: Point): Box => ({
  left: Math.min(a.x, b.x),
  top: Math.min(a.y, b.y),
  right: Math.max(a.x, b.x),
  bottom: Math.max(a.y, b.y),
});

const meets = (a: Box, b: Box, x = 0, y = x) =>
  a.left < b.right + x && b.left < a.right + x && a.top < b.bottom + y && b.top < a.bottom + y;

const distance = (a: Point, b: Point) => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
const pairsOf = (points: Point[]) => points.slice(1).map((point, index) => [points[index] as Point, point] as const);
const labelWidth = (text: string) => text && Math.min(text.length * 6.2 + 14, MOST_LABEL);

function portsOf({ left, top, right, bottom }: Box) {
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  const port = (x: number, y: number, dx: number, dy: number, offset: number) => ({
    at: { x, y },
    out: { x: x + dx * STUB, y: y + dy * STUB },
    cost: offset ? COST.offCentre : 0,
  });
  return [0, 1, -1].flatMap((offset) => [
    port(right, y + offset * 12, 1, 0, offset * 2),
    port(left, y + offset * 12, -1, 0, offset * 2),
    port(x + offset * 44, bottom, 0, 1, offset),
    port(x + offset * 44, top, 0, -1, offset),
  ]);
}

/** Only the corners; or nothing, if the line doubles back on itself. */
function corners(points: Point[]): Point[] | undefined {
  const kept: Point[] = [];
  for (const point of points) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (last && distance(last, point) === 0) continue;
    if (before && last && (before.x === point.x || before.y === point.y)) {
      if (distance(before, point) < distance(before, last) + distance(last, point)) return undefined;
      kept.pop();
    }
    kept.push(point);
  }
  return kept;
}

function route(from: Box, to: Box, boxes: Box[], runs: Run[], bundle: string, room: number): Point[] {
  const area = span(
    { x: Math.min(from.left, to.left), y: Math.min(from.top, to.top) },
    { x: Math.max(from.right, to.right), y: Math.max(from.bottom, to.bottom) },
  );
  const near = boxes.filter((box) => meets(box, area, PITCH.x / 2, PITCH.y));
  const nearRuns = runs.filter((run) => meets(run, area, PITCH.x * 2));
  const channels = (gaps: number[], sides: (box: Box) => [number, number]) => [
    ...new Set(gaps.flatMap((gap) => near.flatMap((box) => [sides(box)[0] - gap, sides(box)[1] + gap]))),
  ];
  const [xs, ys] = [channels([20, STUB], (b) => [b.left, b.right]), channels([25, STUB], (b) => [b.top, b.bottom])];

  function costOf(points: Point[], start: number, limit: number): number {
    const pairs = pairsOf(points);
    let cost = pairs.reduce((sum, [a, b]) => sum + distance(a, b), start + (pairs.length - 1) * COST.bend);
    const hasRoom = pairs.some(([a, b]) => Math.abs(a.x - b.x) >= room + 8 || Math.abs(a.y - b.y) >= 46);
    if (room && !hasRoom) cost += COST.cramped;
    for (const [a, b] of pairs) {
      if (cost >= limit) break;
      const run = span(a, b);
      for (const box of near) if (meets(run, box, box === from || box === to ? 0 : MARGIN)) cost += COST.state;
      for (const other of nearRuns) {
        if (other.bundle === bundle || !meets(run, other, 4)) continue;
        cost += (run.top === run.bottom) === (other.top === other.bottom) ? COST.overlap : COST.crossing;
      }
    }
    return cost;
  }

  const ends = portsOf(from)
    .flatMap((a) => portsOf(to).map((b) => ({ a, b, least: distance(a.at, b.at) + a.cost + b.cost })))
    .filter(({ a, b }) => distance(a.at, b.at) > 0)
    .sort((one, other) => one.least - other.least);
  let best = { cost: Number.POSITIVE_INFINITY, points: [ends[0]?.a.at, ends[0]?.b.at] as Point[] };
  for (const { a, b, least } of ends) {
    if (least >= best.cost) break;
    const middles = [
      ...[...ys, a.out.y].map((y) => [a.out.x, b.out.x].map((x) => ({ x, y }))),
      ...[...xs, a.out.x].map((x) => [a.out.y, b.out.y].map((y) => ({ x, y }))),
    ];
    for (const middle of middles) {
      const points = corners([a.at, a.out, ...middle, b.out, b.at]);
      const cost = points ? costOf(points, a.cost + b.cost, best.cost) : best.cost;
      if (points && cost < best.cost) best = { cost, points };
    }
  }
  return best.points;
}

/** As near the start as there is room, since ways to one state may join further on. */
function labelBox(points: Point[], width: number, taken: Box[], others: Run[]): Box {
  const pairs = pairsOf(points);
  const long = pairs.filter(([a, b]) => distance(a, b) >= 2 * LABEL_HEIGHT);
  const spots = (long.length > 0 ? long : pairs).flatMap(([a, b]) =>
    [0.5, 0.3, 0.7, 0.15, 0.85].map((share) => {
      const [x, y] = [a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)];
      return { left: x - width / 2, right: x + width / 2, top: y - LABEL_HEIGHT / 2, bottom: y + LABEL_HEIGHT / 2 };
    }),
  );
  const costs = spots.map(
    (spot) => 10 * taken.filter((box) => meets(spot, box, 2)).length + others.filter((run) => meets(spot, run)).length,
  );
  return spots[costs.indexOf(Math.min(...costs))] as Box;
}

export function routesOf(ways: Way[], places: Places): Map<string, Route> {
  const boxes = new Map([...places].map(([name, place]) => [name, boxAt(place)]));
  const taken = [...boxes.values()];
  const runs: (Run & { way: Way })[] = [];
  // The main line is drawn first, and so gets the straightest runs.
  const turn = (way: Way) => (way.kind === "recovery" ? 2 : Number(!isOpen(way.terms)));
  const length = (way: Way) => distance(places.get(way.source) as Point, places.get(way.target) as Point);
  const drawn = ways
    .toSorted((a, b) => Number(length(a) > PITCH.x) - Number(length(b) > PITCH.x) || turn(a) - turn(b))
    .map((way) => {
      const [from, to] = [boxes.get(way.source), boxes.get(way.target)] as [Box, Box];
      const bundle = way.kind === "recovery" || way.kind === "fixed" ? `${way.kind} ${way.target}` : way.id;
      const width = labelWidth(labelOf(way)) || 0;
      const points = route(from, to, taken, runs, bundle, width);
      for (const [a, b] of pairsOf(points)) runs.push({ ...span(a, b), bundle, way });
      return { way, points, width };
    });
  return new Map(
    drawn.map(({ way, points, width }) => {
      const others = width ? runs.filter((run) => run.way !== way) : [];
      const box = labelBox(points, width, width ? taken : [], others);
      if (width) taken.push(box);
      return [way.id, { points, label: { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 } }];
    }),
  );
}

const towards = (from: Point, to: Point, length: number): Point => {
  const share = Math.min(length / distance(from, to), 0.5);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
};

/** SVG paths: the line with round corners, and its arrowhead. */
export function pathsOf(points: Point[]): { line: string; head: string } {
  const xy = ({ x, y }: Point) => `${x} ${y}`;
  const [before, end] = points.slice(-2) as [Point, Point];
  const bends = points.slice(1, -1).map((corner, index) => {
    const [from, to] = [points[index], points[index + 2]].map((other) => xy(towards(corner, other as Point, 8)));
    return `L${from}Q${xy(corner)} ${to}`;
  });
  const length = Math.hypot(end.x - before.x, end.y - before.y) || 1;
  const [dx, dy] = [(end.x - before.x) / length, (end.y - before.y) / length];
  const back = (along: number, aside: number) =>
    xy({ x: end.x - along * dx - aside * dy, y: end.y - along * dy + aside * dx });
  return {
    line: `M${xy(points[0] as Point)}${bends.join("")}L${back(5, 0)}`,
    head: `M${xy(end)}L${back(8, 4)}L${back(8, -4)}Z`,
  };
}
