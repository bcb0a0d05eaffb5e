/** Conditions that are plain thresholds, as the builder shows them and as a change of direction rewrites them. */

import { bracketed, splitOutside, withUnit } from "./quantities";

/** The height of the part itself. The arm's joints read lower by as much as the force bends it. */
export const HEIGHT = "z + fz / arm_stiffness";

const each = (names: string, words: string, unit: string) =>
  names.split(" ").map((name) => [name, { words: `${words} ${name.at(-1)}`, unit }] as const);

export const SIGNALS: ReadonlyMap<string, { words: string; unit: string }> = new Map([
  ...each("fx fy fz", "Force along", "N"),
  ...each("tx ty tz", "Torque about", "N*m"),
  ["force", { words: "Total force", unit: "N" }],
  ["torque", { words: "Total torque", unit: "N*m" }],
  ...each("x y z", "Position along", "mm"),
  [HEIGHT, { words: "Height, less arm flex", unit: "mm" }],
  ...each("rx ry rz", "Angle about", "deg"),
  ...each("vx vy vz", "Velocity along", "mm/s"),
  ...each("wx wy wz", "Velocity about", "deg/s"),
  ["time", { words: "Time", unit: "s" }],
  ["travel", { words: "Distance moved", unit: "mm" }],
  ["turn", { words: "Angle turned", unit: "deg" }],
  ["grip", { words: "Finger gap", unit: "mm" }],
  ["attempt", { words: "Earlier attempts", unit: "" }],
]);

export const unitOfSignal = (signal: string) => SIGNALS.get(/^abs\((.*)\)$/.exec(signal)?.[1] ?? signal)?.unit ?? "";

export interface Threshold {
  signal: string;
  comparison: string;
  value: string;
}

export interface Condition {
  thresholds: Threshold[];
  joint: "and" | "or";
  /** How long it must have been true. */
  held?: string;
}

export const COMPARISONS = { ">=": "≥", "<=": "≤", ">": ">", "<": "<", "==": "=", "!=": "≠" };
export const MIRRORED: Record<string, string> = { ">=": "<=", "<=": ">=", ">": "<", "<": ">" };

/** Undefined for what is not a list of comparisons, joined all by `and` or all by `or`. */
export function parseCondition(written: string): Condition | undefined {
  const text = written.trim();
  const inside = text.startsWith("held") ? bracketed(text.slice(4).trim()) : undefined;
  const [body = "", , held, ...more] = inside === undefined ? [text] : splitOutside(inside, /,/g);
  if (more.length > 0 || (inside !== undefined && held === undefined)) return undefined;
  const parts = body ? splitOutside(body, /\b(?:and|or)\b/g) : [];
  const joints = new Set(parts.filter((_, index) => index % 2 === 1));
  const sides = parts.filter((_, index) => index % 2 === 0).map((part) => splitOutside(part, /[<>=!]=|[<>]/g));
  if (joints.size > 1 || sides.some((side) => side.length !== 3 || /^not\b/.test(side[0] ?? ""))) return undefined;
  const thresholds = sides.map(([signal = "", comparison = "", value = ""]) => ({ signal, comparison, value }));
  return { thresholds, joint: joints.has("and") ? "and" : "or", held };
}

export function printCondition({ thresholds, joint, held }: Condition): string {
  const body = thresholds.map(({ signal, comparison, value }) => `${signal} ${comparison} ${value}`).join(` ${joint} `);
  return body && held !== undefined ? `held(${body}, ${held})` : body;
}

/** `fz >= 3` becomes `fz >= 3 N`. Text that lacks no unit is left as it was typed. */
export function withUnits(text: string): string {
  const condition = parseCondition(text);
  if (!condition) return text;
  const thresholds = condition.thresholds.map((one) => ({
    ...one,
    value: withUnit(one.value, unitOfSignal(one.signal)),
  }));
  const completed = printCondition({ ...condition, thresholds, held: condition.held && withUnit(condition.held, "s") });
  return completed === printCondition(condition) ? text : completed;
}
