import { useQueries } from "@tanstack/react-query";
import { queryClient } from "../api/queries";
import { shownQuery } from "../library/shown";
import { changesBetween, rebase } from "./changes";
import { addressOf, type DocumentId, draftOf, keyOf, putDraft, type Stored, useDrafts } from "./drafts";
import { record } from "./history";
import { entriesAt, getIn, isObject, type Json, type JsonObject, type Path, setIn } from "./json";

/** A document as the user sees it: their draft if there is one, else the saved version. */
export interface Editable {
  id: DocumentId;
  content: JsonObject;
  base: Stored;
  unsaved: boolean;
}

export interface Loading {
  id: DocumentId;
  document: Editable | undefined;
  error: Error | null;
}

export function useEditables(ids: DocumentId[]): Loading[] {
  const drafts = useDrafts((state) => state.drafts);
  const queries = useQueries({ queries: ids.map(shownQuery) });
  return ids.map((id, index) => {
    const draft = drafts[keyOf(id)];
    const base = draft?.base ?? queries[index]?.data;
    const document = base && { id, base, content: draft?.content ?? base.content, unsaved: draft !== undefined };
    return { id, document, error: queries[index]?.error ?? null };
  });
}

/** What the user sees of a document now, if it has loaded. */
export function contentNow(id: DocumentId): JsonObject | undefined {
  return (draftOf(id) ?? queryClient.getQueryData(shownQuery(id).queryKey))?.content;
}

/** Replaces the whole content, as a step of undo. Steps with one key that follow each other closely are one. */
export function rewrite(id: DocumentId, content: JsonObject, key?: string): void {
  const before = contentNow(id);
  if (!before || changesBetween(before, content).length === 0) return;
  // By the time of an undo, another tab or a save may have changed other fields. Those stay.
  const go = (from: JsonObject, to: JsonObject) => () => {
    const [draft, saved] = [draftOf(id), queryClient.getQueryData(shownQuery(id).queryKey)];
    const [base, now] = [draft?.base ?? saved, contentNow(id)];
    if (!base || !now) throw new Error(`The ${id.kind} '${id.name}' is no longer open. Open it, and try again.`);
    putDraft(id, { base, content: changesBetween(from, now).length === 0 ? to : (rebase(from, to, now) ?? to) });
  };
  go(before, content)();
  record({ undo: go(content, before), redo: go(before, content) }, key);
}

export function edit(document: Editable, path: Path, value: Json | undefined): void {
  const { base } = draftOf(document.id) ?? document;
  const content = contentNow(document.id) ?? document.content;
  // A flag that was never written goes again when it is switched off.
  const edited = setIn(content, path, value === false && getIn(base.content, path) === undefined ? undefined : value);
  // A mapping that was made only to hold this value goes with it.
  const holder = path.slice(0, -1);
  const isEmptyMapping = isObject(getIn(edited, holder)) && entriesAt(edited, ...holder).length === 0;
  const isLeftOver = isEmptyMapping && typeof holder.at(-1) === "string" && getIn(base.content, holder) === undefined;
  const isTyped = typeof value === "string" || typeof value === "number";
  const key = isTyped ? addressOf(document.id, path) : undefined;
  rewrite(document.id, isLeftOver ? setIn(edited, holder, undefined) : edited, key);
}
