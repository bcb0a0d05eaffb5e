import { hasStatus } from "../api/client";
import { queryClient } from "../api/queries";
import { type DocumentId, type Draft, draftOf, type Stored, settleDraft } from "./drafts";
import { refuseIfHeld } from "./holds";
import { putDocument, storedQuery } from "./stored";

/** Someone saved the document after this draft was begun. */
export class Conflict extends Error {
  constructor(
    readonly id: DocumentId,
    readonly mine: Draft,
    readonly theirs: Stored,
  ) {
    super(`The ${id.kind} '${id.name}' was changed elsewhere.`);
  }
}

/** Saves each draft in turn, even unfinished. At the first that cannot be saved it throws, and the rest stay drafts. */
export async function saveDrafts(ids: DocumentId[]): Promise<void> {
  refuseIfHeld();
  for (const id of ids) {
    const draft = draftOf(id);
    if (!draft) continue;
    const query = storedQuery(id);
    try {
      const saved = await putDocument(id, draft.content, draft.base.etag);
      await queryClient.cancelQueries(query);
      queryClient.setQueryData(query.queryKey, saved);
      settleDraft(id, draft, saved);
    } catch (error) {
      if (!hasStatus(error, 412)) throw error;
      throw new Conflict(id, draftOf(id) ?? draft, await queryClient.fetchQuery({ ...query, staleTime: 0 }));
    }
  }
}
