/** How large a file is in each unit that it may be in. */

export const METRES = { mm: 0.001, cm: 0.01, inch: 0.0254, m: 1 };
export type Unit = keyof typeof METRES;
export const UNITS = Object.keys(METRES) as Unit[];

const USUAL_M = 0.05;
const LIKENESSES: [number, string][] = [
  [0.0003, "a speck of dust"],
  [0.002, "a grain of sand"],
  [0.01, "a pea"],
  [0.035, "a coin"],
  [0.09, "a finger"],
  [0.3, "a hand"],
  [1, "an arm"],
  [3, "a person"],
  [15, "a room"],
];

/** The unit that makes it a size that a robot could handle. Millimetres and metres are the likelier. */
export function suggestedUnit(extents: number[]): Unit {
  const longest = Math.max(...extents);
  const oddness = (unit: Unit) => Math.abs(Math.log((longest * METRES[unit]) / USUAL_M));
  const plausible = (["mm", "m"] as const).find((unit) => oddness(unit) < Math.log(10));
  return plausible ?? (["mm", "m", "inch"] as const).reduce((a, b) => (oddness(b) < oddness(a) ? b : a));
}

/** "8 × 8 × 50 mm", from metres. */
export function sizeText(sides: number[]): string {
  const longest = Math.max(...sides);
  const [scale, unit] = longest >= 2 ? [1, "m"] : longest >= 0.001 ? [1e3, "mm"] : [1e6, "µm"];
  return `${sides.map((side) => Number((side * scale).toPrecision(longest < 0.003 ? 2 : 3))).join(" × ")} ${unit}`;
}

export function likeness(sides: number[]): string {
  return LIKENESSES.find(([most]) => Math.max(...sides) < most)?.[1] ?? "a building";
}
