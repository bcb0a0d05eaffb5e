/** A skill's data sheet, after Zeiss 2014, Table 8.1. But for its words it is read from the skill, so it cannot go out of date. */

import { entriesAt, getIn, isObject, type Json, listAt, textAt } from "../documents/json";
import { SECTIONS } from "../skills/uses";
import { inline } from "./differences";

const AXES = ["x", "y", "z", "rx", "ry", "rz"];
const WRENCH = ["fx", "fy", "fz", "tx", "ty", "tz", "force", "torque"];
const SIGNALS = [...AXES, ...AXES.map((axis) => (axis.length > 1 ? `w${axis[1]}` : `v${axis}`)), ...WRENCH, "grip"];
const USUAL_LIMITS = { force: "60 N", torque: "6 N*m" };
/** A value may be written in any unit of its kind. These are the usual ones. */
const UNITS = new Map(
  Object.entries({
    length: "mm",
    angle: "deg",
    time: "s",
    frequency: "Hz",
    speed: "mm/s",
    angular_speed: "deg/s",
    force: "N",
    torque: "N*m",
    mass: "kg",
    stiffness: "N/mm",
    angular_stiffness: "N*m/rad",
    damping: "N*s/m",
    angular_damping: "N*m*s/rad",
  }),
);
const VERBS = { move_to: "moves", move_by: "moves", velocity: "searches", force: "presses", torque: "twists" };

const actionsOf = (skill: Json | undefined) => SECTIONS.flatMap((section) => listAt(skill, section));
const chainsOf = (action: Json) => [action, ...listAt(action, "chains")];
const has = (value: Json | undefined, key: string) => (getIn(value, [key]) ?? false) !== false;

/** Each key once, with its distinct values. */
function grouped(pairs: [string, string][]): [string, string[]][] {
  const groups = new Map<string, Set<string>>();
  for (const [key, value] of pairs) groups.set(key, (groups.get(key) ?? new Set<string>()).add(value));
  return [...groups].map(([key, values]) => [key, [...values]]);
}

function range(value: Json | undefined): string {
  const [least, most] = [textAt(value, "min"), textAt(value, "max")];
  return least && most ? `${least} to ${most}` : least ? `at least ${least}` : most && `at most ${most}`;
}

export function parameters(skill: Json) {
  return entriesAt(skill, "parameters").map(([name, parameter]) => {
    const [type, preset] = [textAt(parameter, "type"), getIn(parameter, ["default"]) ?? undefined];
    return {
      name,
      type: type.replaceAll("_", " "),
      unit: UNITS.get(type),
      preset: preset === undefined ? undefined : inline(preset),
      range: range(parameter),
      description: textAt(parameter, "description"),
    };
  });
}

/** Each axis that does more than hold its place, with a verb for it. */
function motions(action: Json): [axis: string, verb: string][] {
  return chainsOf(action).flatMap((chain) => [
    ...entriesAt(chain, "axes").flatMap(([axis, law]) => {
      const verbs = Object.entries(VERBS).flatMap(([key, verb]) => (has(law, key) ? [verb] : []));
      if (law === "compliant" || has(law, "compliant")) verbs.push("gives way");
      return verbs.map((verb): [string, string] => [axis, verb]);
    }),
    ...listAt(chain, "patterns").flatMap((pattern) =>
      entriesAt(pattern, "amplitude").map(([axis]): [string, string] => [axis, `runs a ${textAt(pattern, "type")}`]),
    ),
  ]);
}

function doing(action: Json): string {
  const byVerb = grouped(motions(action).map(([axis, verb]) => [verb, axis]));
  const gripper = getIn(action, ["gripper"]);
  const text = [
    has(action, "skill") && `runs ${textAt(action, "skill")}`,
    has(action, "joints") && "moves the joints",
    ...byVerb.map(([verb, axes]) => `${verb} in ${axes.join(", ")}`),
    gripper &&
      (isObject(gripper)
        ? "sets the gripper"
        : `${gripper}s the ${String(gripper).endsWith("couple") ? "tool" : "gripper"}`),
    ...entriesAt(action, "outputs").map(([name, on]) => `switches ${name} ${on ? "on" : "off"}`),
    has(action, "prompt") && "asks the operator",
    has(action, "tare") && "tares the sensor",
  ];
  const sentence = text.filter(Boolean).join("; ") || "holds still";
  return `${sentence[0]?.toUpperCase()}${sentence.slice(1)}.`;
}

const CONDITIONS = { requires: "needs", until: "until", interrupt: "fails if", expect: "expects" };

export function states(skill: Json) {
  return SECTIONS.flatMap((section) =>
    listAt(skill, section).map((action) => ({
      name: textAt(action, "name"),
      section,
      does: doing(action),
      conditions: [
        ...Object.entries(CONDITIONS).map(([key, word]) => ({ word, text: textAt(action, key) })),
        { word: "recovers by", text: textAt(action, "on_failure", "go_to") },
      ].filter(({ text }) => text),
    })),
  );
}

/** The limits that fail an action and the bounds that the controller keeps, each with the states that have it. */
export function forceLimits(skill: Json) {
  const own = actionsOf(skill).filter((action) => !has(action, "skill"));
  const limits = (action: Json) => [
    Object.entries(USUAL_LIMITS)
      .map(([key, usual]) => textAt(action, "within", key) || usual)
      .join(" or "),
  ];
  const bounds = (action: Json) =>
    chainsOf(action).flatMap((chain) => entriesAt(chain, "bounds").map(([name, bound]) => `${name} ${range(bound)}`));
  return Object.entries({ "Fails above": limits, Keeps: bounds }).flatMap(([kind, texts]) =>
    grouped(own.flatMap((action) => texts(action).map((text): [string, string] => [text, textAt(action, "name")]))).map(
      ([text, states]) => ({ kind, text, states }),
    ),
  );
}

/** What a skill and its sub-skills steer, watch and need. */
export function resources(skill: Json, subSkills: (Json | undefined)[]) {
  const all = [skill, ...subSkills];
  const actions = all.flatMap(actionsOf);
  const moved = actions.flatMap(motions);
  const conditions = [
    ...actions.flatMap((action) => Object.keys(CONDITIONS).map((key) => textAt(action, key))),
    ...actions.flatMap((action) => listAt(action, "next").map((branch) => textAt(branch, "when"))),
    ...actions.flatMap((action) => entriesAt(action, "tube", "tolerance").map(([name]) => name)),
    ...actions.flatMap(chainsOf).flatMap((chain) => entriesAt(chain, "bounds").map(([name]) => name)),
    ...all.flatMap((one) => listAt(one, "outcomes").map((outcome) => textAt(outcome, "when"))),
  ];
  const words = new Set(conditions.join(" ").match(/[\p{L}_][\p{L}\p{N}_]*/gu));
  const supervised = SIGNALS.filter((signal) => words.has(signal));
  const some = (key: string) => actions.some((action) => has(action, key));
  const feels =
    actions.some((action) => Object.keys(USUAL_LIMITS).some((key) => textAt(action, "within", key))) ||
    supervised.some((signal) => WRENCH.includes(signal)) ||
    moved.some(([, verb]) => ["presses", "twists", "gives way"].includes(verb));
  const ofType = (...types: string[]) =>
    parameters(skill).flatMap(({ name, type, preset }) => (types.includes(type) && !preset ? [name] : []));
  return {
    controlled: AXES.filter((axis) => some("joints") || moved.some(([name]) => name === axis)),
    supervised,
    equipment: [
      (feels || some("tare")) && "force sensing",
      (some("gripper") || words.has("grip")) && "a gripper",
      some("prompt") && "an operator",
    ].filter((need) => need !== false),
    frames: ofType("frame"),
    signals: ofType("input", "output"),
  };
}

export const HANDS = { part: "the part in hand", empty: "an empty hand", any: "anything in hand" };
export const TOOLS = { parallel: "two fingers", suction: "a suction cup" };
export const SENSORS = { force: "any force", wrist: "at the wrist", fixture: "under the fixture" };

/** The entries that are written in words: the title of each, and what it is to say. */
export const SHEET = {
  precondition: ["Before", "What must hold as it begins"],
  interruptions: ["Stops if", "What makes it give up"],
  completion: ["Done when", "How it knows that it is done"],
  quality: ["Good if", "How it tells a good result"],
  source: ["Source", "Where the method is published"],
} as const;

/** What a skill declares to the planner. One without activities is never chosen, and declares nothing. */
export function declared(skill: Json) {
  const word = (words: Record<string, string>, key: string) => words[key] ?? key;
  const sensors = listAt(skill, "needs", "sensors").map((sensor) =>
    sensor === "force" ? "force sensing" : `a sensor ${word(SENSORS, String(sensor))}`,
  );
  const needs = [
    textAt(skill, "needs", "arms") === "2" ? "Two arms" : "One arm",
    word(HANDS, textAt(skill, "needs", "hand") || "part"),
    word(TOOLS, textAt(skill, "needs", "tool")),
    ...sensors,
  ];
  return listAt(skill, "activities").length > 0 ? needs.filter(Boolean).join(", ") : undefined;
}
