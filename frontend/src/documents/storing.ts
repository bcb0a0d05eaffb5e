/** Puts new documents on the server. */

import { answer, api } from "../api/client";
import { queryClient } from "../api/queries";
import { type DocumentId, type Kind, putDraft } from "./drafts";
import { type JsonObject, textAt } from "./json";
import { freshName } from "./names";
import { collectionOf, createDocument, listQuery } from "./stored";

export async function freeName(kind: Kind, wanted: string): Promise<string> {
  const taken = await queryClient.fetchQuery({ ...listQuery(kind), staleTime: 0 });
  const names = taken.map(({ name }) => name);
  return freshName(wanted, names);
}

/** Stores all of them or none. Each comes after those that it names. */
export async function storeNew(contents: JsonObject[]): Promise<void> {
  const made: DocumentId[] = [];
  try {
    for (const content of contents) {
      const id = { kind: textAt(content, "kind") as Kind, name: textAt(content, "name") };
      await createDocument(id.kind, content);
      made.unshift(id);
    }
  } catch (error) {
    for (const { kind, name } of made) {
      await answer(api.DELETE(`${collectionOf(kind)}/{name}`, { params: { path: { name } } })).catch(() => {});
    }
    throw error;
  }
  // What is remembered under these names is of documents that were deleted.
  for (const id of made) {
    putDraft(id, undefined);
    void queryClient.resetQueries({ queryKey: ["document", id.kind, id.name] });
  }
  await queryClient.invalidateQueries({ queryKey: ["list"] });
}
