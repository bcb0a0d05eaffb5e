/** Carries a rename on the server over to all that this browser holds: drafts, cache, breakpoints and address. */

import { useQuery } from "@tanstack/react-query";
import { navigate } from "wouter/use-browser-location";
import { queryClient } from "../api/queries";
import { setParams } from "../app/addresses";
import { type DocumentId, type Kind, keyOf, type Stored, useDrafts } from "../documents/drafts";
import { useDebugging } from "../runs/breakpoints";
import { renamedIn } from "./links";
import { type Entry, fetchEntries, refresh } from "./queries";
import { openTaskId } from "./shown";

function renameInDrafts(id: DocumentId, to: string): boolean {
  const { drafts } = useDrafts.getState();
  const newKey = keyOf({ ...id, name: to });
  // If there is a draft under each name, neither may take the other's place.
  const entries = Object.entries(drafts).map(([key, draft]) => {
    if (key === keyOf(id) && drafts[newKey]) return [key, draft];
    const base = { ...draft.base, content: renamedIn(draft.base.content, id, to) };
    return [key === keyOf(id) ? newKey : key, { base, content: renamedIn(draft.content, id, to) }];
  });
  const renamed = Object.fromEntries(entries);
  if (JSON.stringify(renamed) === JSON.stringify(drafts)) return false;
  useDrafts.setState({ drafts: renamed });
  return true;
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

/** A draft keeps its old ETag. Saving finds that the newer version says the same as its base, and goes on. */
export async function followRename(id: DocumentId, to: string): Promise<void> {
  renameInCache(id, to);
  renameInDrafts(id, to);
  renameInAddress(id, to);
  if (id.kind === "skill") {
    const breakpoints = useDebugging.getState().breakpoints;
    useDebugging.setState({ breakpoints: breakpoints.map((at) => (at.skill === id.name ? { ...at, skill: to } : at)) });
  }
  await Promise.all([refresh(id), id.kind === "task" && queryClient.invalidateQueries({ queryKey: ["runs"] })]);
}

async function catchUp({ signal }: { signal: AbortSignal }): Promise<null> {
  for (const { kind, name, former_names } of await fetchEntries({})) {
    for (const old of ["skill", "task", "cell"].includes(kind) ? former_names : []) {
      const id = { kind: kind as Kind, name: old };
      if (!signal.aborted && renameInDrafts(id, name)) await followRename(id, name);
    }
  }
  return null;
}

/** Drafts follow the renames that others have made, also those made while this browser was closed. */
export function useOthersRenames(): void {
  const hasDrafts = useDrafts(({ drafts }) => Object.keys(drafts).length > 0);
  useQuery({ queryKey: ["renames"], queryFn: catchUp, enabled: hasDrafts, refetchInterval: 15_000 });
}
