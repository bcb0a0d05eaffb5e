/** The fields by which one document names another. A draft may have any shape, so nothing is taken for granted. */

import type { DocumentId, Draft, Kind } from "../documents/drafts";
import { entriesAt, type JsonObject, listAt, type Path, setIn, textAt } from "../documents/json";
import { SECTIONS } from "../skills/uses";

function fieldsNaming(content: JsonObject, { kind, name }: DocumentId): Path[] {
  const items = (...path: Path): Path[] => [...listAt(content, ...path).keys()].map((index) => [...path, index]);
  const lanes = (step: Path) =>
    entriesAt(content, ...step, "parallel").flatMap(([arm]) => items(...step, "parallel", arm));
  const callers = [
    ...SECTIONS.flatMap((section) => items(section)),
    ...items("steps"),
    ...items("steps").flatMap(lanes),
    ...items("operations").flatMap((operation) => items(...operation, "actions")),
  ];
  const fields = {
    skill: callers.map((caller) => [...caller, "skill"]),
    cell: [["cell"]],
    assembly: [["assembly"]],
    task: [],
  }[kind];
  return fields.filter((path) => textAt(content, ...path) === name);
}

/** With the new name in place of the old: as its own, in its links, and in its pins. */
export function renamedIn(content: JsonObject, id: DocumentId, to: string): JsonObject {
  const own = content.kind === id.kind && content.name === id.name ? [["name"]] : [];
  const renamed = [...own, ...fieldsNaming(content, id)].reduce((so, path) => setIn(so, path, to), content);
  const pins = entriesAt(content, "pins");
  if (id.kind !== "skill" || !pins.some(([name]) => name === id.name)) return renamed;
  const moved = pins.filter(([name]) => name !== to).map(([name, version]) => [name === id.name ? to : name, version]);
  return { ...renamed, pins: Object.fromEntries(moved) };
}

export function idOfKey(key: string): DocumentId {
  const [kind, ...name] = key.split("/");
  return { kind: kind as Kind, name: name.join("/") };
}

/** The documents whose unsaved changes name this one. */
export function draftsNaming(drafts: Record<string, Draft>, id: DocumentId): DocumentId[] {
  const names = (content: JsonObject) => fieldsNaming(content, id).length > 0;
  return Object.entries(drafts)
    .filter(([, { base, content }]) => names(content) && !names(base.content))
    .map(([key]) => idOfKey(key))
    .filter(({ kind, name }) => kind !== id.kind || name !== id.name);
}
