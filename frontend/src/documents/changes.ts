import { getIn, isObject, type Json, type JsonObject, type Path, setIn, textAt } from "./json";

export interface Change {
  path: Path;
  before: Json | undefined;
  after: Json | undefined;
}

/** The fields in which two documents differ. A list whose items were added, removed or renamed is one change. */
export function changesBetween(before: Json | undefined, after: Json | undefined, path: Path = []): Change[] {
  if (before === after) return [];
  if (Array.isArray(before) && Array.isArray(after) && sameItems(before, after)) {
    return before.flatMap((item, index) => changesBetween(item, after[index], [...path, index]));
  }
  const [old, current] = [before === undefined ? {} : before, after === undefined ? {} : after];
  if (isObject(old) && isObject(current)) {
    // A parameter's default may use those above it.
    if (String(path) === "parameters" && isReordered(old, current)) return [{ path, before, after }];
    const keys = new Set([...Object.keys(old), ...Object.keys(current)]);
    return [...keys].flatMap((key) => changesBetween(getIn(old, [key]), getIn(current, [key]), [...path, key]));
  }
  return [{ path, before, after }];
}

function isReordered(a: JsonObject, b: JsonObject): boolean {
  const shared = (one: JsonObject, other: JsonObject) => Object.keys(one).filter((key) => Object.hasOwn(other, key));
  return String(shared(a, b)) !== String(shared(b, a));
}

function sameItems(a: Json[], b: Json[]): boolean {
  return a.length === b.length && a.every((item, index) => textAt(item, "name") === textAt(b[index], "name"));
}

/**
 * Their document with my changes on top; mine wins where both changed one field. Named items are followed through a
 * reordered list. It is null if something that I changed is no longer there.
 */
export function rebase(base: JsonObject, mine: JsonObject, theirs: JsonObject): JsonObject | null {
  let merged = theirs;
  for (const change of changesBetween(base, mine)) {
    const path = follow(change.path, base, theirs);
    if (path === null) return null;
    merged = setIn(merged, path, change.after);
  }
  return merged;
}

function follow([key, ...rest]: Path, base: Json | undefined, theirs: Json | undefined): Path | null {
  if (key === undefined) return [];
  if (base !== undefined && !(Array.isArray(base) ? Array.isArray(theirs) : isObject(theirs))) return null;
  let theirKey = key;
  if (Array.isArray(base) && Array.isArray(theirs)) {
    const name = textAt(base, key, "name");
    if (name) theirKey = theirs.findIndex((item) => textAt(item, "name") === name);
    if (theirKey === -1 || (!name && base.length !== theirs.length)) return null;
  }
  const below = follow(rest, getIn(base, [key]), getIn(theirs, [theirKey]));
  return below && [theirKey, ...below];
}

/** `actions › find-floor › until`: list items go by their names. */
export function describePath(document: Json | undefined, path: Path): string {
  const words = path.map((key, index) =>
    typeof key === "number" ? textAt(document, ...path.slice(0, index + 1), "name") || `#${key + 1}` : key,
  );
  return words.join(" › ");
}
