/** The tools, parts, frames and mates of a cell document, and what can be done to them. */

import { getIn, type Json, type JsonObject, listAt, type Path, setIn, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { referencesInCell, renamedCell } from "../frames/references";
import { allNames, lineage, namesIn, placementPath } from "../frames/tree";
import type { Selection } from "./selection";

export const LISTS = ["tools", "parts", "frames", "mates"] as const;
export type List = (typeof LISTS)[number];

export interface Item {
  list: List;
  index: number;
  name: string;
}

export const WORDS = { tools: "tool", parts: "part", frames: "frame", mates: "mate" } as const;

export const pathOf = ({ list, index }: Item): Path => [list, index];
export const selectionOf = ({ list, name }: Item): Selection => (list === "mates" ? { mate: name } : { item: name });

export function itemsIn(cell: Json, ...lists: List[]): Item[] {
  return lists.flatMap((list) => namesIn(cell, list).map((name, index) => ({ list, index, name })));
}

export function findItem(cell: Json, { item, mate }: Selection): Item | undefined {
  if (mate !== undefined) return itemsIn(cell, "mates").find(({ name }) => name === mate);
  return itemsIn(cell, "tools", "parts", "frames").find(({ name }) => name === item);
}

/** The nearest valid name to any text, such as that of a file. */
export function nameFrom(text: string, fallback: string): string {
  const plain = text.normalize("NFC").replace(/[^\p{L}\p{N}_.-]+/gu, "-");
  return plain.replace(/^[-.]+|[-.]+$/g, "").slice(0, 80) || fallback;
}

/** The parts and frames that hang on this one, however deep. */
export function descendants(cell: Json, name: string): Item[] {
  return itemsIn(cell, "parts", "frames").filter((item) => lineage(cell, item.name).slice(1).includes(name));
}

/** The parts that are directly in a tool. */
export function heldBy(cell: Json, tool: string): string[] {
  const names = namesIn(cell, "tools")[0] === tool ? [tool, "tool"] : [tool];
  return namesIn(cell, "parts").filter((part) => names.includes(lineage(cell, part)[1] ?? ""));
}

export interface Row extends Item {
  depth: number;
}

/** What the robot carries and what the table does, each after its parent. What has no sound parent is on the table. */
export function outline(cell: Json): { robot: Row[]; table: Row[] } {
  const left = new Set(itemsIn(cell, "frames", "parts"));
  const tools = itemsIn(cell, "tools");
  const on = (parents: string[], depth: number): Row[] =>
    [...left]
      .filter(({ name }) => parents.includes(lineage(cell, name)[1] ?? ""))
      .flatMap((item) => withChildren(item, depth));
  const withChildren = (item: Item, depth: number): Row[] =>
    left.delete(item) ? [{ ...item, depth }, ...on([item.name], depth + 1)] : [];

  const carried = tools.flatMap((tool) => [
    { ...tool, depth: 1 },
    ...on([tool.name, tool.index ? "" : "tool"].filter(Boolean), 2),
  ]);
  const robot = [...carried, ...on(["flange", "base"], 1)];
  return { robot, table: [...on(["world"], 1), ...[...left].flatMap((item) => withChildren(item, 1))] };
}

export function canHangOn(cell: Json, name: string, parent: string): boolean {
  return placementPath(cell, name) !== undefined && !lineage(cell, parent).includes(name);
}

export interface Removal {
  cell: JsonObject;
  /** The names that the cell no longer has. */
  names: string[];
  /** In words, what goes with the item. */
  also: string[];
}

/** The cell without an item, what hangs on it, and the mates, start poses and sensing that name any of them. */
export function removal(before: JsonObject, item: Item): Removal {
  const items = item.list === "mates" ? [item] : [item, ...descendants(before, item.name)];
  const names = item.list === "mates" ? [] : items.map(({ name }) => name);
  const also = new Set(items.slice(1).map(({ list, name }) => `the ${WORDS[list]} ${name}`));
  const gone = new Set(items.map((each) => getIn(before, pathOf(each))));
  let cell = before;
  const guided = new Set<string>();
  for (const [list = "", index = 0, key] of names.flatMap((name) => referencesInCell(before, name))) {
    const name = textAt(before, list, index, "name");
    if (list === "inputs") {
      also.add(`what the input ${name} senses`);
      for (const key of ["senses", "at", "within"]) cell = setIn(cell, [list, index, key], undefined);
    } else if (key === "neighbours") {
      guided.add(name);
    } else if (list === "tools") {
      if (names.includes(name)) continue;
      also.add(`the stand of ${name}`);
      cell = setIn(cell, [list, index, "stand"], undefined);
    } else if (list === "force_source") {
      also.add("the place of the force sensor");
      cell = setIn(cell, [list, "under"], undefined);
    } else if (list === "mates" || list === "start") {
      also.add(list === "mates" ? `the mate ${name}` : "the start pose");
      gone.add(getIn(before, [list, index]));
    }
  }
  for (const list of [...LISTS, "start"]) {
    const kept = listAt(cell, list).filter((each) => !gone.has(each));
    if (kept.length < listAt(cell, list).length) cell = setIn(cell, [list], kept.length > 0 ? kept : undefined);
  }
  for (const [index, mate] of listAt(cell, "mates").entries()) {
    const left = listAt(mate, "neighbours").filter((part) => !names.includes(String(part)));
    if (guided.has(textAt(mate, "name")))
      cell = setIn(cell, ["mates", index, "neighbours"], left.length > 0 ? left : undefined);
  }
  return { cell, names, also: [...also] };
}

/** A part or frame with all that hangs on it, in the lists of a cell. */
export function copyOf(cell: Json, item: Item): JsonObject {
  const items = [item, ...descendants(cell, item.name)];
  const of = (list: List) =>
    items.filter((each) => each.list === list).map((each) => getIn(cell, pathOf(each)) ?? null);
  return { root: item.name, parts: of("parts"), frames: of("frames") };
}

/** The cell with a copy added under free names. If the copy's parent is not there, it is put in the world. */
export function pasted(cell: JsonObject, copy: JsonObject): { cell: JsonObject; name: string } | undefined {
  const root = textAt(copy, "root");
  const path = placementPath(copy, root);
  if (!path) return undefined;
  const names = itemsIn(copy, "parts", "frames").map(({ name }) => name);
  const hasParent = allNames(cell).includes(textAt(copy, ...path, "parent") || "world");
  let fresh = hasParent ? copy : setIn(copy, [...path, "parent"], "world");
  let name = root;
  for (const from of names.filter((each) => allNames(cell).includes(each))) {
    const to = freshName(from, [...allNames(cell), ...allNames(fresh)]);
    fresh = renamedCell(fresh, { from, to });
    if (from === root) name = to;
  }
  const lists = ["parts", "frames"].filter((list) => listAt(fresh, list).length > 0);
  const joined = lists.map((list) => [list, [...listAt(cell, list), ...listAt(fresh, list)]]);
  return { cell: { ...cell, ...Object.fromEntries(joined) }, name };
}
