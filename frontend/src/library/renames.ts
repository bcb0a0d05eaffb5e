/** Carries a rename on the server over to all that this browser holds: drafts, cache, breakpoints and address. */

import { useQuery } from "@tanstack/react-query";
import { navigate } from "wouter/use-browser-location";
import { queryClient } from "../api/queries";
import { setParams } from "../app/addresses";
import { changesBetween } from "../documents/changes";
import { type DocumentId, draftOf, type Kind, keyOf, putDraft, type Stored, useDrafts } from "../documents/drafts";
import { storedQuery } from "../documents/stored";
import { useDebugging } from "../runs/breakpoints";
import { idOfKey, renamedIn } from "./links";
import { type Entry, fetchEntries, refresh } from "./queries";
import { openTaskId } from "./shown";

/** Returns the documents whose drafts it changed. */
function renameInDrafts(id: DocumentId, to: string): DocumentId[] {
  const changed: DocumentId[] = [];
  for (const [key, draft] of Object.entries(useDrafts.getState().drafts)) {
    const [base, content] = [renamedIn(draft.base.content, id, to), renamedIn(draft.content, id, to)];
    const isIt = key === keyOf(id);
    const owner = isIt ? { ...id, name: to } : idOfKey(key);
    // If there is a draft under each name, neither may take the other's place.
    if (isIt ? draftOf(owner) : base === draft.base.content && content === draft.content) continue;
    putDraft(owner, { base: { ...draft.base, content: base }, content });
    if (isIt) putDraft(id, undefined);
    changed.push(owner);
  }
  return changed;
}

/** Moves a draft onto the version that the rename made, unless that has other changes too. */
async function rebaseDraft(id: DocumentId): Promise<void> {
  const newest = await queryClient.fetchQuery({ ...storedQuery(id), staleTime: 0 }).catch(() => undefined);
  const draft = draftOf(id);
  if (draft && newest && changesBetween(draft.base.content, newest.content).length === 0) {
    putDraft(id, { ...draft, base: newest });
  }
}

function renameInCache(id: DocumentId, to: string): void {
  queryClient.setQueriesData<Entry[]>({ queryKey: ["list", "library"] }, (entries) =>
    entries?.map((entry) => (entry.kind === id.kind && entry.name === id.name ? { ...entry, name: to } : entry)),
  );
  for (const [[, kind, name, ...version], stored] of queryClient.getQueriesData<Stored>({ queryKey: ["document"] })) {
    const content = stored && renamedIn(stored.content, id, to);
    const isIt = kind === id.kind && name === id.name;
    if (stored && content !== stored.content) {
      queryClient.setQueryData(["document", kind, isIt ? to : name, ...version], { ...stored, content });
    }
  }
}

function renameInAddress({ kind, name }: DocumentId, to: string): void {
  const params = new URLSearchParams(location.search);
  if (kind === "skill" && params.get("skill") === name) setParams({ skill: to });
  if ((params.get("kind") ?? "skill") === kind && params.get("entry") === name) setParams({ entry: to });
  if (kind === "task" && openTaskId()?.name === name) {
    navigate(`/tasks/${encodeURIComponent(to)}${location.search}`, { replace: true });
  }
}

export async function followRename(id: DocumentId, to: string, drafts = renameInDrafts(id, to)): Promise<void> {
  renameInCache(id, to);
  renameInAddress(id, to);
  if (id.kind === "skill") {
    const breakpoints = useDebugging.getState().breakpoints;
    useDebugging.setState({ breakpoints: breakpoints.map((at) => (at.skill === id.name ? { ...at, skill: to } : at)) });
  }
  if (id.kind === "task") void queryClient.invalidateQueries({ queryKey: ["runs"] });
  await Promise.all([refresh(id), ...drafts.map(rebaseDraft)]);
}

async function catchUp({ signal }: { signal: AbortSignal }): Promise<null> {
  for (const { kind, name, former_names } of await fetchEntries({})) {
    for (const old of ["skill", "task", "cell", "assembly"].includes(kind) ? former_names : []) {
      const id = { kind: kind as Kind, name: old };
      const drafts = signal.aborted ? [] : renameInDrafts(id, name);
      if (drafts.length > 0) await followRename(id, name, drafts);
    }
  }
  return null;
}

/** Drafts follow the renames that others have made, also those made while this browser was closed. */
export function useOthersRenames(): void {
  const hasDrafts = useDrafts(({ drafts }) => Object.keys(drafts).length > 0);
  useQuery({ queryKey: ["renames"], queryFn: catchUp, enabled: hasDrafts, refetchInterval: 15_000 });
}
