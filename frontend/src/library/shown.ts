/** The version of a document that the editor shows: the one that the open task pins, or else the newest. */

import { queryOptions } from "@tanstack/react-query";
import { answer, api } from "../api/client";
import { queryClient } from "../api/queries";
import { type DocumentId, draftOf, type Stored } from "../documents/drafts";
import type { JsonObject } from "../documents/json";
import { collectionOf, storedQuery } from "../documents/stored";
import { pinsOf } from "./pins";

export const versionOf = ({ etag }: Stored) => Number(etag.replaceAll('"', ""));

export function versionQuery({ kind, name }: DocumentId, version: number) {
  const params = { path: { name, version } };
  return queryOptions({
    queryKey: ["document", kind, name, String(version)],
    queryFn: async (): Promise<Stored> => {
      const { body } = await answer(api.GET(`${collectionOf(kind)}/{name}/versions/{version}`, { params }));
      return { content: body as JsonObject, etag: `"${version}"` };
    },
  });
}

/** So that a pin on this version shows it with no wait. */
export function rememberVersion(id: DocumentId, stored: Stored): void {
  queryClient.setQueryData(versionQuery(id, versionOf(stored)).queryKey, stored);
}

export function openTaskId(): DocumentId | undefined {
  const written = /^\/tasks\/([^/]+)/.exec(globalThis.location?.pathname ?? "")?.[1];
  try {
    return written === undefined ? undefined : { kind: "task", name: decodeURIComponent(written) };
  } catch {
    return undefined;
  }
}

export function shownQuery(id: DocumentId) {
  const task = id.kind === "skill" ? openTaskId() : undefined;
  const seen = task && (draftOf(task) ?? queryClient.getQueryData(storedQuery(task).queryKey));
  const version = pinsOf(seen?.content).get(id.name);
  return version === undefined ? storedQuery(id) : versionQuery(id, version);
}
