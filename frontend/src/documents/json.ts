/** Reading and changing documents as plain JSON, so that keys this page does not know pass through untouched. */

export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };
export type Path = readonly (string | number)[];

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function getIn(value: Json | undefined, path: Path): Json | undefined {
  let here = value;
  for (const key of path) {
    if (Array.isArray(here)) here = typeof key === "number" ? here[key] : undefined;
    else here = isObject(here) && Object.hasOwn(here, key) ? here[key] : undefined;
  }
  return here;
}

export function textAt(value: Json | undefined, ...path: Path): string {
  const found = getIn(value, path);
  return typeof found === "string" || typeof found === "number" ? String(found) : "";
}

export function listAt(value: Json | undefined, ...path: Path): Json[] {
  const found = getIn(value, path);
  return Array.isArray(found) ? found : [];
}

/** The entries of a mapping, without those that are null: a null field means the same as an absent one. */
export function entriesAt(value: Json | undefined, ...path: Path): [string, Json][] {
  const found = getIn(value, path);
  return isObject(found) ? Object.entries(found).filter(([, item]) => item !== null) : [];
}

/** A copy with one value replaced, or removed if it is undefined. Keys keep their order. */
export function setIn<T extends Json>(root: T, path: Path, value: Json | undefined): T {
  return replaced(root, path, value) as T;
}

function replaced(here: Json | undefined, [key, ...rest]: Path, value: Json | undefined): Json | undefined {
  if (key === undefined) return value;
  const before = getIn(here, [key]);
  if (before === undefined && value === undefined) return here;
  const after = replaced(before, rest, value);
  if (Array.isArray(here) && typeof key === "number") {
    return after === undefined ? here.toSpliced(key, 1) : here.toSpliced(key, 1, after);
  }
  const mapping = isObject(here) ? here : {};
  if (after !== undefined) return { ...mapping, [key]: after };
  return Object.fromEntries(Object.entries(mapping).filter(([name]) => name !== key));
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((key, index) => path[index] === key);
}
