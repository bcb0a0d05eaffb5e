/** The names that a field can use, which no schema knows. */

import type { Completion } from "@codemirror/autocomplete";
import { contentNow } from "../documents/editable";
import { entriesAt, type Json, listAt, textAt } from "../documents/json";
import { SECTIONS } from "../skills/uses";
import type { Place } from "./completion";

const SIGNALS = {
  "x y z": "position",
  "rx ry rz": "orientation",
  "vx vy vz": "velocity",
  "wx wy wz": "angular velocity",
  "fx fy fz force": "force on the tool",
  "tx ty tz torque": "torque on the tool",
  "time travel turn": "since the action began",
  attempt: "earlier entries",
  grip: "gap between the fingers",
  arrived: "the moves are done",
  coupled: "the flange has a tool",
  covered: "the patterns are done",
  arm_stiffness: "of the arm",
  "held hysteresis abs min max hypot mod floor ceil sqrt sin cos tan atan": "function",
  "and or not": "",
};
const FRAMES = ["world", "base", "flange", "tool"];
const FREE_TEXT = [
  "name",
  "description",
  "text",
  "choices",
  "activities",
  "times",
  "retries",
  "outcome",
  "because",
  "reason",
];

const labelled = (labels: string[], detail?: string): Completion[] => labels.map((label) => ({ label, detail }));
const namesIn = (content: Json | undefined, ...keys: string[]) =>
  keys.flatMap((key) => listAt(content, key).map((item) => textAt(item, "name") || textAt(item)));

const parametersOf = (skill: Json | undefined): Completion[] =>
  entriesAt(skill, "parameters").map(([label, about]) => ({
    label,
    detail: textAt(about, "type").replace("_", " "),
    info: textAt(about, "description") || undefined,
  }));

export function namesFor(content: Json | undefined, { path, isKey }: Place): Completion[] {
  const key = path.findLast((step) => typeof step === "string") ?? "";
  const called = (depth: number) =>
    contentNow({ kind: "skill", name: textAt(content, ...path.slice(0, -depth), "skill") });
  const parameters = parametersOf(content);
  if (isKey && key === "outputs") return parameters.filter(({ detail }) => detail === "output");
  if (isKey) return key === "with" ? parametersOf(called(1)) : [];
  if (FREE_TEXT.includes(key) || path[0] === "sheet") return [];

  const kind = textAt(content, "kind");
  if (kind !== "skill") {
    const cell = kind === "cell" ? content : contentNow({ kind: "cell", name: textAt(content, "cell") });
    const type = path.at(-2) === "with" ? textAt(called(2), "parameters", key, "type") : "";
    if (type === "input" || type === "output") return labelled(namesIn(cell, `${type}s`), type);
    if (key === "mate") return labelled(namesIn(cell, "mates"), "mate");
    if (key === "after") return labelled(namesIn(content, "operations"), "step");
    if (["part", "fixture", "under"].includes(key)) return labelled(namesIn(cell, "parts"), "part");
    const isFrame = type === "frame" || ["parent", "moving", "fixed", "tool", "at", "grasp", "targets"].includes(key);
    return isFrame ? labelled([...namesIn(cell, "frames", "parts", "tools"), ...FRAMES], "frame") : [];
  }

  if (key === "go_to" || key === "next")
    return labelled([...namesIn(content, "actions", "outcomes"), "done", "failed"]);
  const remembered = SECTIONS.flatMap((section) => listAt(content, section))
    .flatMap((action) => entriesAt(action, "remember"))
    .map(([label, value]) => ({ label, detail: value === "pose" ? "frame" : "remembered" }));
  const own = [...parameters, ...remembered];
  if (["frame", "tool", "parent"].includes(key)) {
    return [...own.filter(({ detail }) => detail === "frame"), ...labelled(FRAMES, "frame")];
  }
  return [
    ...own.filter(({ detail }) => detail !== "frame" || path.includes("with") || key === "to"),
    ...Object.entries(SIGNALS).flatMap(([names, detail]) => labelled(names.split(" "), detail)),
    ...(path.includes("remember") ? labelled(["pose"], "the tool's, as a frame") : []),
  ];
}
