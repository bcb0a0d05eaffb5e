/** A skill's states and the ways between them, as `documents/chart.py` runs them. Any action can also fail or stop. */

import { entriesAt, getIn, isObject, type Json, type JsonObject, listAt, type Path, textAt } from "../documents/json";
import type { SECTIONS } from "../skills/uses";

export interface State {
  name: string;
  kind: (typeof SECTIONS)[number] | "outcomes" | "done" | "bad";
  /** Where it is written. The states that every skill has are not. */
  path?: Path;
  summary: string;
}

export interface Way {
  id: string;
  /** A `criterion` leads from `done` to an outcome. A `fixed` way cannot be edited. */
  kind: "next" | "recovery" | "criterion" | "fixed";
  source: string;
  target: string;
  /** Among the source's branches. */
  index: number;
  /** Its `when`, `outcome`, `times` or `retries`. */
  terms: JsonObject;
  /** Where it is written. The way to the action below is not. */
  path?: Path;
}

export interface Machine {
  states: State[];
  ways: Way[];
}

export const isOpen = (branch: Json) => ["when", "outcome", "times"].every((key) => getIn(branch, [key]) == null);

export function writtenBranches(action: Json | undefined): JsonObject[] {
  const next = getIn(action, ["next"]);
  return typeof next === "string" ? [{ go_to: next }] : listAt(next).map((branch) => (isObject(branch) ? branch : {}));
}

export const below = (skill: Json, index: number) => textAt(skill, "actions", index + 1, "name") || "done";

function summaryOf(action: Json): string {
  const has = (key: string) => getIn(action, [key]) != null;
  if (has("skill")) return `runs ${textAt(action, "skill")}`;
  if (has("prompt")) return "asks the operator";
  if (has("until")) return `until ${textAt(action, "until")}`;
  if (has("patterns")) return "until covered";
  if (has("axes") || has("joints")) return "until arrived";
  if (has("gripper")) return `gripper ${textAt(action, "gripper") || textAt(action, "gripper", "width")}`;
  return has("outputs") ? `sets ${entriesAt(action, "outputs").map(([name]) => name)}` : has("tare") ? "tares" : "";
}

export function machineOf(skill: Json): Machine {
  const written = (kind: State["kind"], summary: (item: Json) => string): State[] =>
    listAt(skill, kind).map((item, index) => ({
      name: textAt(item, "name"),
      kind,
      path: [kind, index],
      summary: summary(item),
    }));
  const ways: Way[] = [];
  const add = (kind: Way["kind"], source: string, target: string, more: Partial<Way> = {}) => {
    const id = `${source}/${kind}/${kind === "next" || kind === "recovery" ? (more.index ?? 0) : target}`;
    ways.push({ id, kind, source, target, index: 0, terms: {}, ...more });
  };

  for (const [at, action] of listAt(skill, "actions").entries()) {
    const [name, branches] = [textAt(action, "name"), writtenBranches(action)];
    const isList = Array.isArray(getIn(action, ["next"]));
    for (const [index, terms] of branches.entries()) {
      const path = ["actions", at, "next", ...(isList ? [index] : [])];
      add("next", name, textAt(terms, "go_to"), { index, terms, path });
    }
    if (!branches.some(isOpen)) add("next", name, below(skill, at), { index: branches.length });
    const terms = getIn(action, ["on_failure"]);
    if (isObject(terms)) add("recovery", name, textAt(terms, "go_to"), { terms, path: ["actions", at, "on_failure"] });
  }

  for (const [index, terms] of listAt(skill, "outcomes").entries()) {
    if (!isObject(terms) || terms.when == null) continue;
    add("criterion", "done", textAt(terms, "name"), { index, terms, path: ["outcomes", index, "when"] });
  }
  const isJudged = ways.some(({ kind }) => kind === "criterion");
  if (isJudged) add("fixed", "done", "rejected");

  const outcomes = written("outcomes", () => "outcome");
  const [afterwards, cleanup] = [written("afterwards", () => "afterwards"), written("cleanup", () => "clean-up")];
  const chain = (starts: string[], states: State[]) => {
    for (const [index, { name }] of states.entries()) {
      for (const source of index > 0 ? [states[index - 1]?.name ?? ""] : starts) add("fixed", source, name);
    }
  };
  chain([...outcomes.map(({ name }) => name), isJudged ? "rejected" : "done"], afterwards);
  chain(["failed", "stopped"], cleanup);

  const bad = (name: string, summary: string): State => ({ name, kind: "bad", summary });
  const all: State[] = [
    ...written("actions", summaryOf),
    { name: "done", kind: "done", summary: isJudged ? "checks the quality" : "the work is complete" },
    ...outcomes,
    ...(isJudged ? [bad("rejected", "no criterion holds")] : []),
    ...afterwards,
    bad("failed", "no recovery is left"),
    ...(cleanup.length > 0 ? [bad("stopped", "Stop was pressed")] : []),
    ...cleanup,
  ];
  // A draft may repeat a name, or lead to one that is not there. `check` says so at the action.
  const states = all.filter(({ name }, index) => name && all.findIndex((other) => other.name === name) === index);
  const names = new Set(states.map(({ name }) => name));
  const isDrawn = (way: Way, index: number) =>
    names.has(way.source) && names.has(way.target) && ways.findIndex(({ id }) => id === way.id) === index;
  return { states, ways: ways.filter(isDrawn) };
}

/** The words on a way; none on one that is simply taken. */
export function labelOf({ kind, terms }: Way): string {
  if (kind === "recovery") return `retry ${textAt(terms, "retries") || 1}×`;
  const times = textAt(terms, "times");
  const when = terms.when == null ? "" : textAt(terms, "when") || "when…";
  return [textAt(terms, "outcome"), when, times && `${times}×`].filter(Boolean).join(" · ");
}

export function describe(way: Way): string {
  const what = way.kind === "recovery" ? "Recovery" : isOpen(way.terms) ? "Transition" : "Branch";
  return `${what} from ${way.source} to ${way.target}`;
}
