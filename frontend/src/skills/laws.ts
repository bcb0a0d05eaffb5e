import { entriesAt, getIn, type Json } from "../documents/json";

export const AXES = ["x", "y", "z", "rx", "ry", "rz"] as const;

export type LawKind = "hold" | "free" | "comply" | "move" | "search" | "press" | "other";

/** Words, then the field that they lead up to. */
export interface Clause {
  words: string;
  key?: string;
}

export interface LawLine {
  axes: string[];
  kind: LawKind;
  clauses: Clause[];
}

const LAWS: Record<string, { kind: LawKind; linear: string; angular: string }> = {
  move_to: { kind: "move", linear: "Move to", angular: "Turn to" },
  move_by: { kind: "move", linear: "Move by", angular: "Turn by" },
  velocity: { kind: "search", linear: "Search at", angular: "Search at" },
  force: { kind: "press", linear: "Press with", angular: "Press with" },
  torque: { kind: "press", linear: "Twist with", angular: "Twist with" },
};
/** The laws that are written as one word. */
export const WORD_LAWS: Record<string, { kind: LawKind; words: string }> = {
  hold: { kind: "hold", words: "Hold" },
  compliant: { kind: "comply", words: "Give way" },
  free: { kind: "free", words: "Free" },
};
const SETTINGS: Record<string, string> = { speed: "at up to", stiffness: "spring" };

const IDLE: LawKind[] = ["free", "hold"];

export const inWords = (key: string) => key.replaceAll("_", " ");

function describe(axis: string, law: Json | undefined): Omit<LawLine, "axes"> {
  if (typeof law === "string") {
    const { kind, words } = WORD_LAWS[law] ?? { kind: "other", words: law };
    return { kind, clauses: [{ words }] };
  }
  const keys = entriesAt(law).map(([key]) => key);
  const compliant = getIn(law, ["compliant"]) === true;
  const main = keys.find((key) => Object.hasOwn(LAWS, key));
  const known = main === undefined ? undefined : LAWS[main];
  const clauses: Clause[] = known
    ? [{ words: axis.startsWith("r") ? known.angular : known.linear, key: main }]
    : compliant
      ? [{ words: "Give way" }]
      : [];
  for (const key of keys) {
    if (key !== main && key !== "compliant") clauses.push({ words: SETTINGS[key] ?? inWords(key), key });
  }
  if (known && keys.includes("compliant")) clauses.push({ words: "giving way", key: "compliant" });
  if (clauses.length === 0) return { kind: "hold", clauses: [{ words: "Hold" }] };
  return { kind: known?.kind ?? (compliant ? "comply" : "other"), clauses };
}

/** What the six axes do, in plain words. Axes with the same law and nothing to edit share a line; idle ones come last. */
export function describeLaws(axes: Json | undefined, otherwise = "hold"): LawLine[] {
  const lines: LawLine[] = [];
  const wordsAlone = ({ clauses }: Omit<LawLine, "axes">) =>
    clauses.some((clause) => clause.key) ? null : clauses[0]?.words;
  for (const axis of new Set([...AXES, ...entriesAt(axes).map(([key]) => key)])) {
    const law = describe(axis, getIn(axes, [axis]) ?? otherwise);
    const twin = lines.find((line) => wordsAlone(law) !== null && wordsAlone(line) === wordsAlone(law));
    if (twin) twin.axes.push(axis);
    else lines.push({ axes: [axis], ...law });
  }
  return lines.toSorted((a, b) => IDLE.indexOf(a.kind) - IDLE.indexOf(b.kind));
}
