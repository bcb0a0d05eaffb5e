/**
 * Which way an action goes. A wrench is that of the environment on the tool, so a threshold, a constraint and a bound
 * all have the sign opposite to the direction.
 */

import { entriesAt, getIn, isObject, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { MIRRORED, parseCondition, printCondition, SIGNALS } from "./conditions";
import { AXES, isAngular, type LawName, lawOf, newLaw } from "./laws";
import { negated, type Sign, signOf, withSign } from "./quantities";

export interface Direction {
  axis: string;
  sign: Sign;
}

/** A law that has a direction: a search, a move by a distance, or a press. */
export interface Drive extends Direction {
  law: LawName;
  value: string;
}

export const DIRECTIONS: Direction[] = AXES.flatMap((axis) => ([1, -1] as const).map((sign) => ({ axis, sign })));

export const directionName = ({ axis, sign }: Direction) => `${sign > 0 ? "+" : "−"}${axis}`;
export const wrenchOf = (axis: string) => `${isAngular(axis) ? "t" : "f"}${axis.at(-1)}`;
export const axisOf = (wrench: string) => `${wrench.startsWith("t") ? "r" : ""}${wrench.at(-1)}`;

const opposite = (sign: Sign) => -sign as Sign;
const DRIVEN: LawName[] = ["velocity", "move_by", "force", "torque"];
export const isPress = (law: string) => law === "force" || law === "torque";

/** The first is the action's own direction. */
export function drivesOf(action: Json | undefined): Drive[] {
  return DRIVEN.flatMap((law) =>
    AXES.filter((axis) => lawOf(getIn(action, ["axes", axis])) === law).map((axis) => {
      const value = textAt(action, "axes", axis, law);
      return { axis, law, value, sign: isPress(law) ? opposite(signOf(value)) : signOf(value) };
    }),
  );
}

/** Between a line and a turn no value carries over, so the law starts afresh. */
function carried(law: Json | undefined, from: string, to: string): Json | undefined {
  return isObject(law) && isAngular(from) !== isAngular(to) ? newLaw(lawOf(law), to) : law;
}

const mentions = (text: string, name: string) => new RegExp(`(?<![\\p{L}\\d_])${name}(?![\\p{L}\\d_])`, "u").test(text);

/** Thresholds on the old direction's force move to the new one. Those on a place along the old one mean nothing now. */
function followed(text: string, from: Direction, to: Direction, keepsPlaces: boolean): string {
  const [old, wrench] = [wrenchOf(from.axis), wrenchOf(to.axis)];
  const rate = (axis: string) => `${isAngular(axis) ? "w" : "v"}${axis.at(-1)}`;
  const [flips, converts] = [from.sign !== to.sign, isAngular(from.axis) !== isAngular(to.axis)];
  const condition = parseCondition(text);
  if (!condition) return text;
  const kept = condition.thresholds.filter(({ signal }) => keepsPlaces || !mentions(signal, from.axis));
  const thresholds = (kept.length > 0 ? kept : condition.thresholds).map((threshold) => {
    const { signal, comparison, value } = threshold;
    const sized = (fresh: string) => (converts ? withSign(fresh, signOf(value)) : value);
    if (signal === `abs(${rate(from.axis)})`) {
      return { signal: `abs(${rate(to.axis)})`, comparison, value: sized(`0.5 ${SIGNALS.get(rate(to.axis))?.unit}`) };
    }
    const size = sized(isAngular(to.axis) ? "0.2 N*m" : "3 N");
    if (signal === `abs(${old})`) return { signal: `abs(${wrench})`, comparison, value: size };
    if (signal !== old) return threshold;
    return flips
      ? { signal: wrench, comparison: MIRRORED[comparison] ?? comparison, value: negated(size) }
      : { signal: wrench, comparison, value: size };
  });
  const changed = printCondition({ ...condition, thresholds });
  return changed === printCondition(condition) ? text : changed;
}

function mirroredBound(bound: Json): Json {
  const sides: Record<string, string> = { min: "max", max: "min" };
  return Object.fromEntries(
    entriesAt(bound).map(([key, value]) => (sides[key] ? [sides[key], negated(String(value))] : [key, value])),
  );
}

/**
 * Makes the conditions and the bound of an action suit a law that has turned from one direction to another. A sign
 * comes and goes as a number is typed, so then it `keepsPlaces`, and turning back restores everything.
 */
export function followDirection(action: JsonObject, from: Direction, to: Direction, keepsPlaces = false): JsonObject {
  if (from.axis === to.axis && from.sign === to.sign) return action;
  let changed = action;
  for (const key of ["until", "expect", "interrupt"]) {
    if (textAt(action, key)) changed = setIn(changed, [key], followed(textAt(action, key), from, to, keepsPlaces));
  }
  const here = ["bounds", wrenchOf(from.axis)];
  const there = ["bounds", wrenchOf(to.axis)];
  if (isAngular(from.axis) !== isAngular(to.axis)) return changed;
  const bound = getIn(action, here);
  changed = setIn(changed, here, getIn(action, there));
  return setIn(changed, there, bound && from.sign !== to.sign ? mirroredBound(bound) : bound);
}

/** Points the law of `axis` another way. What the new axis did, the old one now does. */
export function aim(action: JsonObject, axis: string, to: Direction): JsonObject {
  const drive = drivesOf(action).find((drive) => drive.axis === axis);
  if (!drive) return action;
  const law = carried(getIn(action, ["axes", axis]), axis, to.axis) ?? {};
  const key = lawOf(law);
  const pointed = setIn(law, [key], withSign(textAt(law, key), isPress(key) ? opposite(to.sign) : to.sign));
  const displaced = carried(getIn(action, ["axes", to.axis]), to.axis, axis);
  let changed = setIn(setIn(action, ["axes", axis], displaced), ["axes", to.axis], pointed);
  for (const [index, pattern] of listAt(action, "patterns").entries()) {
    const sizes = entriesAt(pattern, "amplitude");
    if (isAngular(axis) !== isAngular(to.axis) || sizes.some(([name]) => name === axis)) continue;
    const moved = sizes.map(([name, size]) => [name === to.axis ? axis : name, size]);
    changed = setIn(changed, ["patterns", index, "amplitude"], Object.fromEntries(moved));
  }
  return followDirection(changed, drive, to);
}

const DOWN: Direction = { axis: "z", sign: -1 };
const LINES: Direction[] = [DOWN, { axis: "x", sign: -1 }, { axis: "y", sign: -1 }];

/**
 * Adds a force constraint: by preference one that keeps a contact which an earlier search made (Stolt 2015, 6.2).
 * Undefined if every line already has a motion or a force.
 */
export function constrain(action: JsonObject, earlier: Json[]): JsonObject | undefined {
  const contacts = earlier
    .filter((other) => textAt(other, "frame") === textAt(action, "frame"))
    .flatMap((other) => drivesOf(other).filter(({ law }) => law === "velocity"));
  const swept = listAt(action, "patterns").flatMap((pattern) => entriesAt(pattern, "amplitude").map(([axis]) => axis));
  const isIdle = (axis: string) => ["hold", "compliant"].includes(lawOf(getIn(action, ["axes", axis])));
  const open = [...contacts, ...LINES].find(({ axis }) => isIdle(axis) && !swept.includes(axis));
  if (!open) return undefined;
  const { axis, sign } = open;
  const [key, size] = isAngular(axis) ? ["torque", "0.2 N*m"] : ["force", "5 N"];
  const pressing = setIn(action, ["axes", axis], { [key]: withSign(size, opposite(sign)) });
  if (swept.length === 0 || textAt(action, "until") || isAngular(axis)) return pressing;
  // With no mate to say how deep the opening is, the part has dropped in when the face no longer pushes back.
  return { ...pressing, until: `held(time > 0.5 s and abs(${wrenchOf(axis)}) < 1 N, 50 ms)` };
}

/** Adds a force bound against the way that the action goes. Undefined if every force has one. */
export function bind(action: JsonObject): JsonObject | undefined {
  const open = [...drivesOf(action), ...LINES].find(({ axis }) => !getIn(action, ["bounds", wrenchOf(axis)]));
  if (!open) return undefined;
  const size = isAngular(open.axis) ? "2 N*m" : "20 N";
  return setIn(action, ["bounds", wrenchOf(open.axis)], open.sign < 0 ? { max: size } : { min: negated(size) });
}
