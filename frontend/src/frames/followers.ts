/** Documents beyond the open task whose drafts follow a new name in a cell. They are saved when the cell is. */

import { create } from "zustand";
import { persist } from "zustand/middleware";
import { type DocumentId, keyOf, useDrafts } from "../documents/drafts";
import { type Editable, useEditables } from "../documents/editable";

interface Follower {
  cell: string;
  id: DocumentId;
}

const useTies = create<{ followers: Follower[] }>()(
  persist(() => ({ followers: [] as Follower[] }), { name: "snugfit.followers", version: 1 }),
);

useDrafts.subscribe(({ drafts }, before) => {
  const { followers } = useTies.getState();
  const left = followers.filter(({ id }) => keyOf(id) in drafts || !(keyOf(id) in before.drafts));
  if (left.length < followers.length) useTies.setState({ followers: left });
});

export function follow(cell: string, ids: DocumentId[]): void {
  const others = useTies.getState().followers.filter(({ id }) => !ids.some((other) => keyOf(other) === keyOf(id)));
  useTies.setState({ followers: [...others, ...ids.map((id) => ({ cell, id }))] });
}

/** The unsaved followers of the cell among `documents`, but for those that are among them already. */
export function useFollowers(documents: Editable[]): Editable[] {
  const open = new Set(documents.map(({ id }) => keyOf(id)));
  const ids = useTies(({ followers }) => followers)
    .filter(({ cell, id }) => open.has(keyOf({ kind: "cell", name: cell })) && !open.has(keyOf(id)))
    .map(({ id }) => id);
  return useEditables(ids).flatMap(({ document }) => (document?.unsaved ? [document] : []));
}
