/** What the library asks of the server. The keys begin with "list", so whatever refreshes the lists refreshes these. */

import { queryOptions } from "@tanstack/react-query";
import { api, bodyOf } from "../api/client";
import { queryClient } from "../api/queries";
import type { components, operations } from "../api/schema.gen";
import type { DocumentId } from "../documents/drafts";
import { collectionOf } from "../documents/stored";

export type Entry = components["schemas"]["Entry"];
export type Use = components["schemas"]["Use"];
export type Wanted = NonNullable<operations["search_library"]["parameters"]["query"]>;

type Paging = { limit: number; cursor: string | undefined };

async function allPages<T>(page: (query: Paging) => Promise<{ items: T[]; next: string | null }>): Promise<T[]> {
  const all: T[] = [];
  let cursor: string | undefined;
  do {
    const { items, next } = await page({ limit: 1000, cursor });
    all.push(...items);
    cursor = next ?? undefined;
  } while (cursor !== undefined);
  return all;
}

export const fetchEntries = (wanted: Wanted) =>
  allPages((paging) => bodyOf(api.GET("/api/v1/library", { params: { query: { ...wanted, ...paging } } })));

export const entriesQuery = (wanted: Wanted = {}) =>
  queryOptions({ queryKey: ["list", "library", wanted], queryFn: () => fetchEntries(wanted), refetchInterval: 15_000 });

export const usesQuery = ({ kind, name }: DocumentId) =>
  queryOptions({
    queryKey: ["list", "uses", kind, name],
    queryFn: () =>
      allPages((query) => bodyOf(api.GET(`${collectionOf(kind)}/{name}/uses`, { params: { path: { name }, query } }))),
    staleTime: 0,
  });

export const versionsQuery = ({ kind, name }: DocumentId, newest: number) =>
  queryOptions({
    queryKey: ["list", "versions", kind, name, newest],
    queryFn: () =>
      allPages((query) =>
        bodyOf(api.GET(`${collectionOf(kind)}/{name}/versions`, { params: { path: { name }, query } })),
      ),
  });

/** Asks again for all that the library can change. What is known of a name that is `gone` is dropped instead. */
export async function refresh(gone?: DocumentId): Promise<void> {
  const isGone = (key: readonly unknown[]) => key.some((word, at) => word === gone?.kind && key[at + 1] === gone?.name);
  const isOurs = ([first]: readonly unknown[]) => ["list", "document", "problems"].includes(String(first));
  await queryClient.invalidateQueries({ predicate: ({ queryKey }) => isOurs(queryKey) && !(gone && isGone(queryKey)) });
  if (gone) queryClient.removeQueries({ type: "inactive", predicate: ({ queryKey }) => isGone(queryKey) });
}
