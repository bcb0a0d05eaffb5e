/** What the library does to stored documents. Each takes effect at once, and is a step of undo. */

import { navigate } from "wouter/use-browser-location";
import { answer, api, hasStatus } from "../api/client";
import { queryClient } from "../api/queries";
import { setParams } from "../app/addresses";
import { changesBetween, rebase } from "../documents/changes";
import { type DocumentId, draftOf, keyOf, putDraft, type Stored } from "../documents/drafts";
import { record } from "../documents/history";
import { refuseIfHeld } from "../documents/holds";
import type { JsonObject } from "../documents/json";
import { collectionOf, createDocument, putDocument, storedQuery } from "../documents/stored";
import { refresh } from "./queries";
import { followRename } from "./renames";
import { openTaskId } from "./shown";

const fetchStored = (id: DocumentId) => queryClient.fetchQuery({ ...storedQuery(id), staleTime: 0 });

/** Saves `to`, if the newest version still says `from`. Unsaved changes go on top of it. */
async function replace(id: DocumentId, from: JsonObject, to: JsonObject): Promise<void> {
  const newest = await fetchStored(id);
  if (changesBetween(from, newest.content).length > 0) {
    throw new Error(`The ${id.kind} '${id.name}' has been changed meanwhile. Look at its versions, then try again.`);
  }
  const saved = await putDocument(id, to, newest.etag);
  queryClient.setQueryData(storedQuery(id).queryKey, saved);
  const draft = draftOf(id);
  const content = draft?.base.etag === newest.etag && rebase(from, draft.content, saved.content);
  if (content) putDraft(id, { base: saved, content });
  await refresh();
}

export async function saveVersion(id: DocumentId, newest: Stored, content: JsonObject): Promise<void> {
  await replace(id, newest.content, content);
  record({ undo: () => replace(id, content, newest.content), redo: () => replace(id, newest.content, content) });
}

export async function rename(id: DocumentId, to: string): Promise<void> {
  async function move(name: string, to: string) {
    refuseIfHeld();
    await answer(api.POST(`${collectionOf(id.kind)}/{name}/rename`, { params: { path: { name }, query: { to } } }));
    // A look for renames that began before this one would take it back.
    await queryClient.cancelQueries({ queryKey: ["renames"] });
    await followRename({ ...id, name }, to);
  }
  await move(id.name, to);
  record({ undo: () => move(to, id.name), redo: () => move(id.name, to) });
}

async function create(id: DocumentId, content: JsonObject): Promise<void> {
  await createDocument(id.kind, content);
  await refresh();
  setParams({ kind: id.kind, entry: id.name, version: undefined });
}

/** Returns what brings it back, with its unsaved changes. */
async function erase(id: DocumentId): Promise<() => Promise<void>> {
  const [{ content, etag }, draft] = [await fetchStored(id), draftOf(id)];
  const options = { params: { path: { name: id.name } }, headers: { "If-Match": etag } };
  await answer(api.DELETE(`${collectionOf(id.kind)}/{name}`, options));
  putDraft(id, undefined);
  const open = openTaskId();
  if (open && keyOf(open) === keyOf(id)) navigate("/?view=library&kind=task");
  else setParams({ entry: undefined, version: undefined });
  await refresh(id);
  return async () => {
    await create(id, content);
    putDraft(id, draft);
  };
}

function toggle(id: DocumentId, first: () => Promise<void>) {
  let bringBack = first;
  return {
    on: () => bringBack(),
    off: async () => {
      bringBack = await erase(id);
    },
  };
}

export async function duplicate({ kind }: DocumentId, content: JsonObject, name: string): Promise<void> {
  const id = { kind, name };
  const { on, off } = toggle(id, () => create(id, { ...content, name }));
  await on().catch((error) => {
    throw hasStatus(error, 409)
      ? new Error(`There is already a ${kind} called '${name}'. Choose another name.`)
      : error;
  });
  record({ undo: off, redo: on });
}

export async function remove(id: DocumentId): Promise<void> {
  const { on, off } = toggle(id, await erase(id));
  record({ undo: on, redo: off });
}
