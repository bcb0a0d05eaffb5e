import { hasStatus } from "../api/client";
import { queryClient } from "../api/queries";
import { movePin, tidyPins } from "../library/pinning";
import { changesBetween } from "./changes";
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
    tidyPins(id);
    const draft = draftOf(id);
    if (!draft) continue;
    const query = storedQuery(id);
    const put = (base: Stored): Promise<Stored> =>
      putDocument(id, draft.content, base.etag).catch(async (error) => {
        if (!hasStatus(error, 412)) throw error;
        const theirs = await queryClient.fetchQuery({ ...query, staleTime: 0 });
        // A newer version that says the same, as after a rename, is no conflict.
        if (theirs.etag !== base.etag && changesBetween(base.content, theirs.content).length === 0) return put(theirs);
        throw new Conflict(id, draftOf(id) ?? draft, theirs);
      });
    const saved = await put(draft.base);
    await queryClient.cancelQueries(query);
    queryClient.setQueryData(query.queryKey, saved);
    movePin(id, saved);
    settleDraft(id, draft, saved);
  }
}
