/** What differs between two versions, for a reader: by action, step, part or parameter, and not by line. */

import { changesBetween } from "../documents/changes";
import { entriesAt, getIn, isObject, type Json, type JsonObject, textAt } from "../documents/json";

export interface Line {
  /** Such as `axes › z › velocity`. */
  field: string;
  before: string | undefined;
  after: string | undefined;
}

export interface Group {
  /** Such as `Action`; empty for the document's own fields. */
  noun: string;
  name: string;
  change: "added" | "removed" | "changed";
  lines: Line[];
}

const NOUNS = new Map(
  Object.entries({
    parameters: "Parameter",
    outcomes: "Outcome",
    actions: "Action",
    afterwards: "Afterwards",
    cleanup: "Clean-up",
    steps: "Step",
    parts: "Part",
    frames: "Frame",
    tools: "Tool",
    mates: "Mate",
  }),
);

/** As in a document's YAML, on one line. */
export function inline(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isObject(value)) return String(value);
  const pairs = entriesAt(value).map(([key, item]) => `${key}: ${inline(item)}`);
  return `{${pairs.join(", ")}}`;
}

const shown = (value: Json | undefined) => (value === undefined || value === null ? undefined : inline(value));

/** The items of a list in which each has a name. */
function named(value: Json | undefined): Map<string, Json> | undefined {
  if (value === undefined) return new Map();
  if (!Array.isArray(value) || !value.every((item) => textAt(item, "name"))) return undefined;
  return new Map(value.map((item) => [textAt(item, "name"), item]));
}

const keysOf = (...maps: Map<string, Json>[]) => [...new Set(maps.flatMap((map) => [...map.keys()]))];

function reordering(before: Map<string, Json>, after: Map<string, Json>, field: string): Line[] {
  const order = (own: Map<string, Json>, other: Map<string, Json>) =>
    [...own.keys()].filter((name) => other.has(name)).join(", ");
  const [old, current] = [order(before, after), order(after, before)];
  return old === current ? [] : [{ field, before: old, after: current }];
}

function linesBetween(before: Json | undefined, after: Json | undefined, path: string[] = []): Line[] {
  if (changesBetween(before, after).length === 0 && shown(before) === shown(after)) return [];
  const isList = Array.isArray(before) && Array.isArray(after);
  const [old, current] = isList
    ? [named(before), named(after)]
    : [before, after].map((value) => (isObject(value) ? new Map(entriesAt(value)) : undefined));
  if (!old || !current) {
    const line = { field: path.join(" › "), before: shown(before), after: shown(after) };
    return line.before === line.after ? [] : [line];
  }
  return [
    ...keysOf(current, old).flatMap((key) => linesBetween(old.get(key), current.get(key), [...path, key])),
    ...(isList ? reordering(old, current, [...path, "order"].join(" › ")) : []),
  ];
}

export function differences(before: JsonObject, after: JsonObject): Group[] {
  const own: Group = { noun: "", name: "", change: "changed", lines: [] };
  const groups = [own];
  for (const key of new Set([...Object.keys(after), ...Object.keys(before)])) {
    const [was, is] = [getIn(before, [key]), getIn(after, [key])];
    const [old, current] = [was, is].map((value) => (key === "parameters" ? new Map(entriesAt(value)) : named(value)));
    const noun = NOUNS.get(key);
    if (!noun || !old || !current) {
      own.lines.push(...linesBetween(was, is, [key]));
      continue;
    }
    own.lines.push(...reordering(old, current, `order of ${key}`));
    const names = [...current.keys()];
    for (const name of keysOf(current, old)) {
      const change = !old.has(name) ? "added" : current.has(name) ? "changed" : "removed";
      const lines = linesBetween(old.get(name) ?? {}, current.get(name) ?? {}).filter(({ field }) => field !== "name");
      if (change === "added" && ["actions", "afterwards", "cleanup", "steps"].includes(key)) {
        const above = names[names.indexOf(name) - 1];
        lines.unshift({ field: "place", before: undefined, after: above ? `after ${above}` : "first" });
      }
      if (change !== "changed" || lines.length > 0) groups.push({ noun, name, change, lines });
    }
  }
  return own.lines.length > 0 ? groups : groups.slice(1);
}
