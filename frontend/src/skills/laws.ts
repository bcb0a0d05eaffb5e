/** The laws of an axis, their settings, and the words and units of each. */

import { entriesAt, getIn, isObject, type Json, type JsonObject } from "../documents/json";

export const AXES = ["x", "y", "z", "rx", "ry", "rz"] as const;

export const isAngular = (axis: string) => axis.startsWith("r");
export const inWords = (key: string) => key.replaceAll("_", " ");

/** A key that holds a quantity. Each pair is for a line, then for a turn. */
interface Keyed {
  words: [string, string];
  /** What it is when it is first added, which also gives its usual unit. */
  first: [string, string];
}

const both = (text: string): [string, string] => [text, text];

const VALUED = {
  velocity: { words: both("Search at"), first: ["-10 mm/s", "-10 deg/s"] },
  force: { words: both("Press with"), first: both("5 N") },
  torque: { words: both("Twist with"), first: both("0.2 N*m") },
  move_to: { words: ["Move to", "Turn to"], first: ["0 mm", "0 deg"] },
  move_by: { words: ["Move by", "Turn by"], first: ["10 mm", "10 deg"] },
} satisfies Record<string, Keyed>;
const WORDS = { hold: "Hold", compliant: "Give way", free: "Free" };

export type LawName = keyof typeof VALUED | keyof typeof WORDS;

const MOTION: Record<string, Keyed> = {
  speed: { words: both("at up to"), first: ["20 mm/s", "20 deg/s"] },
  acceleration: { words: both("acceleration"), first: ["600 mm/s^2", "140 deg/s^2"] },
};
const GAINS: Record<string, Keyed> = {
  against: { words: both("against"), first: ["30 N/mm", "500 N*m/rad"] },
  damping: { words: both("damping"), first: ["1500 N*s/m", "1 N*m*s/rad"] },
  mass: { words: both("mass"), first: ["12 kg", "0.08 kg*m^2/rad"] },
  stiffness: { words: both("spring"), first: ["1 N/mm", "5 N*m/rad"] },
  dead_band: { words: both("dead band"), first: ["0.2 N", "0.02 N*m"] },
  filter: { words: both("filter"), first: both("30 Hz") },
};
const KEYED = new Map<string, Keyed>(Object.entries({ ...VALUED, ...MOTION, ...GAINS }));

export const hasValue = (law: string) => Object.hasOwn(VALUED, law);

/** The words for a law or a setting. */
export function wordsOf(key: string, axis: string): string {
  if (Object.hasOwn(WORDS, key)) return WORDS[key as keyof typeof WORDS];
  return KEYED.get(key)?.words[Number(isAngular(axis))] ?? inWords(key);
}

export const firstValue = (key: string, axis: string) => KEYED.get(key)?.first[Number(isAngular(axis))] ?? "";

export const lawsFor = (axis: string): LawName[] => [
  "hold",
  "velocity",
  isAngular(axis) ? "torque" : "force",
  "compliant",
  "move_to",
  "move_by",
  "free",
];

export function lawOf(law: Json | undefined, otherwise: LawName = "hold"): LawName {
  if (typeof law === "string") return law as LawName;
  if (!isObject(law)) return otherwise;
  const valued = entriesAt(law).find(([key]) => hasValue(key));
  return (valued?.[0] as LawName | undefined) ?? (law.compliant === true ? "compliant" : "hold");
}

export function newLaw(name: LawName, axis: string): Json {
  const key = name === "force" || name === "torque" ? (isAngular(axis) ? "torque" : "force") : name;
  return hasValue(key) ? { [key]: firstValue(key, axis) } : key;
}

export const asMapping = (law: Json | undefined): JsonObject =>
  isObject(law) ? law : law === "compliant" ? { compliant: true } : {};

/** The settings that this law can take. */
export function settingsFor(law: Json | undefined): string[] {
  const name = lawOf(law);
  if (name === "hold" || name === "free") return [];
  const yields = ["compliant", "force", "torque"].includes(name) || getIn(law, ["compliant"]) === true;
  return Object.keys(yields ? { ...MOTION, ...GAINS } : MOTION);
}

/** Another law, with those settings of the old one that it can take. */
export function changedLaw(old: Json | undefined, name: LawName, axis: string): Json {
  const law = newLaw(name, axis);
  const kept = entriesAt(old).filter(([key]) => settingsFor(law).includes(key));
  return kept.length > 0 ? { ...asMapping(law), ...Object.fromEntries(kept) } : law;
}

/** A motion that no longer gives way, and so has no gains. */
export const stiffened = (law: Json | undefined): JsonObject =>
  Object.fromEntries(entriesAt(law).filter(([key]) => key !== "compliant" && !Object.hasOwn(GAINS, key)));

export interface LawLine {
  axes: string[];
  law: LawName;
  /** The keys beside the law's own, known to this page or not. */
  settings: string[];
}

const IDLE = ["free", "hold"];

/** What the six axes do. Idle ones share a line, and come last. */
export function describeLaws(axes: Json | undefined, otherwise: LawName = "hold"): LawLine[] {
  const lines: LawLine[] = [];
  for (const axis of new Set([...AXES, ...entriesAt(axes).map(([key]) => key)])) {
    const written = getIn(axes, [axis]);
    const law = lawOf(written, otherwise);
    const settings = entriesAt(written).flatMap(([key, value]) => (key === law || value === false ? [] : key));
    const isIdle = (line: Omit<LawLine, "axes">) => IDLE.includes(line.law) && line.settings.length === 0;
    const twin = isIdle({ law, settings }) && lines.find((line) => isIdle(line) && line.law === law);
    if (twin) twin.axes.push(axis);
    else lines.push({ axes: [axis], law, settings });
  }
  return lines.toSorted((a, b) => IDLE.indexOf(a.law) - IDLE.indexOf(b.law));
}
