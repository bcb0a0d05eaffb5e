/** Text as the user left it. A draft has no room for comments, or for text that does not parse, so they are kept here. */

import { create } from "zustand";
import { persist } from "zustand/middleware";
import { type DocumentId, keyOf } from "../documents/drafts";
import { record } from "../documents/history";
import type { JsonObject } from "../documents/json";

export interface Typed {
  text: string;
  /** While the text does not parse: why, and the content that it last stood for. */
  unapplied?: { line: number; message: string; base: JsonObject };
}

const STORAGE_KEY = "snugfit.texts";

export const useTyped = create<{ texts: Record<string, Typed | undefined> }>()(
  persist(() => ({ texts: {} }), { name: STORAGE_KEY, version: 1 }),
);

globalThis.addEventListener?.("storage", (event) => {
  if (event.key === STORAGE_KEY) void useTyped.persist.rehydrate();
});

export const typedOf = (id: DocumentId) => useTyped.getState().texts[keyOf(id)];

/** As a step of undo. */
export function putTyped(id: DocumentId, typed: Typed | undefined): void {
  const put = (value: Typed | undefined) => () =>
    useTyped.setState(({ texts }) => ({ texts: { ...texts, [keyOf(id)]: value } }));
  record({ undo: put(typedOf(id)), redo: put(typed) });
  put(typed)();
}
