/** Unsaved edits. They are kept in the browser's storage, so they outlive a reload and are shared between tabs. */

import { create } from "zustand";
import { persist } from "zustand/middleware";
import { changesBetween } from "./changes";
import type { JsonObject, Path } from "./json";

export type Kind = "task" | "skill" | "cell" | "assembly";

export interface DocumentId {
  kind: Kind;
  name: string;
}

/** One version of a document, as the server holds it. */
export interface Stored {
  content: JsonObject;
  etag: string;
}

export interface Draft {
  /** The version that the edits were made on. */
  base: Stored;
  content: JsonObject;
}

const STORAGE_KEY = "snugfit.drafts";

export const keyOf = ({ kind, name }: DocumentId) => `${kind}/${name}`;

/** Marks the element that shows the value at a path. */
export const addressOf = (id: DocumentId, path: Path) => JSON.stringify([keyOf(id), ...path]);

export const useDrafts = create<{ drafts: Record<string, Draft> }>()(
  persist(() => ({ drafts: {} }), { name: STORAGE_KEY, version: 1 }),
);

export function draftOf(id: DocumentId): Draft | undefined {
  return useDrafts.getState().drafts[keyOf(id)];
}

/** A draft that says the same as its base is no draft, and is dropped. */
export function putDraft(id: DocumentId, draft: Draft | undefined): void {
  const { [keyOf(id)]: _replaced, ...others } = useDrafts.getState().drafts;
  const differs = draft && changesBetween(draft.base.content, draft.content).length > 0;
  useDrafts.setState({ drafts: differs ? { ...others, [keyOf(id)]: draft } : others });
}

/** After `sent` was saved as `saved`: whatever was typed in the meantime stays a draft. */
export function settleDraft(id: DocumentId, sent: Draft, saved: Stored): void {
  const content = draftOf(id)?.content ?? sent.base.content;
  const unchanged = changesBetween(sent.content, content).length === 0;
  putDraft(id, unchanged ? undefined : { base: saved, content });
}

export function followOtherTabs(): void {
  window.addEventListener("storage", (event) => {
    if (event.key === STORAGE_KEY) void useDrafts.persist.rehydrate();
  });
}
