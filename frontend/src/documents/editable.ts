import { useQueries } from "@tanstack/react-query";
import { queryClient } from "../api/queries";
import { type DocumentId, draftOf, keyOf, putDraft, type Stored, useDrafts } from "./drafts";
import { entriesAt, getIn, type Json, type JsonObject, type Path, setIn } from "./json";
import { storedQuery } from "./stored";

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
  const queries = useQueries({ queries: ids.map(storedQuery) });
  return ids.map((id, index) => {
    const draft = drafts[keyOf(id)];
    const base = draft?.base ?? queries[index]?.data;
    const document = base && { id, base, content: draft?.content ?? base.content, unsaved: draft !== undefined };
    return { id, document, error: queries[index]?.error ?? null };
  });
}

/** What the user sees of a document now, if it has loaded. */
export function contentNow(id: DocumentId): JsonObject | undefined {
  return (draftOf(id) ?? queryClient.getQueryData(storedQuery(id).queryKey))?.content;
}

export function edit(document: Editable, path: Path, value: Json | undefined): void {
  const { base, content } = draftOf(document.id) ?? document;
  // A flag that was never written goes again when it is switched off.
  const edited = setIn(content, path, value === false && getIn(base.content, path) === undefined ? undefined : value);
  // A mapping that was made only to hold this value goes with it.
  const holder = path.slice(0, -1);
  const isLeftOver =
    holder.length > 0 && getIn(base.content, holder) === undefined && entriesAt(edited, ...holder).length === 0;
  putDraft(document.id, { base, content: isLeftOver ? setIn(edited, holder, undefined) : edited });
}
