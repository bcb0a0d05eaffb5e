import { queryOptions } from "@tanstack/react-query";
import { answer, api, bodyOf } from "../api/client";
import type { Problem } from "../api/types";
import type { DocumentId, Kind, Stored } from "./drafts";
import type { JsonObject } from "./json";

export const PLURALS = {
  skill: "skills",
  task: "tasks",
  cell: "cells",
  assembly: "assemblies",
  robot: "robots",
} as const;

export const collectionOf = <K extends keyof typeof PLURALS>(kind: K) => `/api/v1/${PLURALS[kind]}` as const;

function stored({ body, headers }: { body: unknown; headers: Headers }): Stored {
  return { content: body as JsonObject, etag: headers.get("ETag") ?? "" };
}

export function storedQuery({ kind, name }: DocumentId) {
  return queryOptions({
    queryKey: ["document", kind, name],
    queryFn: async () => stored(await answer(api.GET(`${collectionOf(kind)}/{name}`, { params: { path: { name } } }))),
  });
}

/** Every document of one kind, by name. */
export function listQuery(kind: Kind | "robot") {
  async function fetchAll() {
    const items = [];
    let cursor: string | undefined;
    do {
      const page = await bodyOf(api.GET(collectionOf(kind), { params: { query: { cursor } } }));
      items.push(...page.items);
      cursor = page.next ?? undefined;
    } while (cursor !== undefined);
    return items;
  }
  return queryOptions({ queryKey: ["list", kind], queryFn: fetchAll });
}

// A draft may be invalid or hold keys newer than this page, so it is sent as it is and the server judges it.

export async function putDocument({ kind, name }: DocumentId, content: JsonObject, etag: string): Promise<Stored> {
  const options = { params: { path: { name } }, headers: { "If-Match": etag }, body: content as never };
  return stored(await answer(api.PUT(`${collectionOf(kind)}/{name}`, options)));
}

export async function createDocument(kind: Kind, content: JsonObject): Promise<void> {
  await answer(api.POST(collectionOf(kind), { body: content as never }));
}

/** Each is checked with the others in place of their saved versions. Errors come first. */
export async function checkDocuments(contents: JsonObject[]): Promise<Problem[]> {
  return contents.length > 0 ? (await bodyOf(api.POST("/api/v1/check", { body: contents as never }))).problems : [];
}
