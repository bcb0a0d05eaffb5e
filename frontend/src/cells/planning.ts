/** Changes to a cell that the server works out. Each is one step of undo. */

import { api, bodyOf } from "../api/client";
import { rebase } from "../documents/changes";
import type { DocumentId } from "../documents/drafts";
import { contentNow, rewrite } from "../documents/editable";
import { getIn, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { allNames } from "../frames/tree";
import { heldBy, nameFrom } from "./items";
import { type Arrived, meshKeys } from "./uploading";

type Plan = (cell: JsonObject) => Promise<JsonObject>;

// A draft may be invalid or hold keys newer than this page, so it is sent as it is and the server judges it.

async function setDown(cell: JsonObject, parts: string[], up?: number[]): Promise<JsonObject> {
  return (await bodyOf(api.POST("/api/v1/plan/set-down", { body: { cell, parts, up } as never }))) as JsonObject;
}

/** What the user edits while the server works is kept. */
async function carryOut(id: DocumentId, plan: Plan, signal?: AbortSignal): Promise<void> {
  const before = contentNow(id) ?? {};
  const after = await plan(before);
  if (signal?.aborted) return;
  const now = contentNow(id) ?? {};
  const merged = now === before ? after : rebase(before, after, now);
  if (!merged) throw new Error("The cell was changed meanwhile. Try again.");
  rewrite(id, merged);
}

/** `up` is the direction in the part that is to point up. */
export const putOnTable = (id: DocumentId, part: string, up?: number[]) =>
  carryOut(id, (cell) => setDown(cell, [part], up));

/** Whatever else the tool holds goes on the table. */
export function holdPart(id: DocumentId, part: string, tool: string): Promise<void> {
  return carryOut(id, async (before) => {
    let cell = before;
    for (const other of heldBy(before, tool)) if (other !== part) cell = await setDown(cell, [other]);
    return (await bodyOf(api.POST("/api/v1/plan/grasp", { body: { cell, part, tool } as never }))) as JsonObject;
  });
}

/** What one file adds. */
export interface Group {
  name: string;
  parts: JsonObject[];
}

/** The parts of one drawing all have its pose. They hang on a frame there, so that they can be moved as one. */
function grouped(cell: JsonObject, wanted: string, names: string[]): JsonObject {
  const name = freshName(wanted, allNames(cell));
  const isMember = (part: Json) => names.includes(textAt(part, "name"));
  const pose = getIn(listAt(cell, "parts").find(isMember), ["pose"]) as JsonObject;
  const parts = listAt(cell, "parts").map((part) => (isMember(part) ? setIn(part, ["pose"], { parent: name }) : part));
  return { ...cell, parts, frames: [...listAt(cell, "frames"), { name, ...pose }] };
}

/** Each group is put on the table as it is drawn. Returns the names that the parts got. */
export async function addParts(id: DocumentId, groups: Group[], signal?: AbortSignal): Promise<string[]> {
  const added: string[] = [];
  async function plan(before: JsonObject) {
    let cell = before;
    for (const group of groups) {
      const names: string[] = [];
      for (const part of group.parts) {
        const name = freshName(String(part.name), allNames(cell));
        cell = { ...cell, parts: [...listAt(cell, "parts"), { ...part, name }] };
        names.push(name);
      }
      cell = await setDown(cell, names);
      if (names.length > 1) cell = grouped(cell, group.name, names);
      added.push(...names);
    }
    return cell;
  }
  await carryOut(id, plan, signal);
  return added;
}

export function groupOf(file: Arrived): Group {
  const name = nameFrom(file.filename.replace(/\.[^.]*$/, ""), "part");
  const bodies = file.upload.bodies.map((body) => ({ name: nameFrom(body, name), ...meshKeys(file, body) }));
  return { name, parts: file.separate ? bodies : [{ name, ...meshKeys(file) }] };
}
