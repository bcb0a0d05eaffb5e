/** Bringing an imported skill or task in. Nothing that is stored is overwritten: a change to it becomes a draft. */

import { api, bodyOf } from "../api/client";
import { queryClient } from "../api/queries";
import type { Problem } from "../api/types";
import { draftOf, putDraft } from "../documents/drafts";
import { type JsonObject, textAt } from "../documents/json";
import { createDocument, listQuery, storedQuery } from "../documents/stored";
import type { OpenTask } from "../tasks/open";

export interface Imported {
  document: JsonObject;
  /** Those drawn inside a task. */
  skills: JsonObject[];
  warnings: Problem[];
}

export async function readImport(file: File): Promise<Imported> {
  const request = api.POST("/api/v1/import", {
    params: { query: { filename: file.name } },
    headers: { "Content-Type": "application/octet-stream" },
    body: file as never,
    bodySerializer: (body) => body,
  });
  return (await bodyOf(request)) as unknown as Imported;
}

const idOf = (content: JsonObject) => ({ kind: content.kind as "skill" | "task", name: textAt(content, "name") });

async function find(content: JsonObject) {
  const id = idOf(content);
  const listed = await queryClient.fetchQuery({ ...listQuery(id.kind), staleTime: 0 });
  const exists = listed.some(({ name }) => name === id.name);
  return exists ? queryClient.fetchQuery({ ...storedQuery(id), staleTime: 0 }) : undefined;
}

/** Returns the name of the task that shows the result. A new skill gets a task of its own in the open task's cell. */
export async function bringIn({ document, skills }: Imported, open: OpenTask): Promise<string> {
  const { kind, name } = idOf(document);
  const isOpen = kind === "skill" && open.skills.some((skill) => skill.id.name === name && skill.document);
  const documents = [...skills, document];
  if (kind === "skill" && !isOpen) {
    const steps = [{ name, skill: name }];
    documents.push({ format: 1, kind: "task", name, cell: textAt(open.task.content, "cell"), steps });
  }

  const found = await Promise.all(documents.map(find));
  for (const [index, content] of documents.entries()) {
    const id = idOf(content);
    if (found[index] && kind === "skill" && !isOpen) {
      throw new Error(`There is already a ${id.kind} called '${name}'. Choose another name, or open it first.`);
    }
    if (draftOf(id)) {
      throw new Error(`The ${id.kind} '${id.name}' has unsaved changes. Save or revert them first.`);
    }
  }
  for (const [index, content] of documents.entries()) {
    const base = found[index];
    if (base) putDraft(idOf(content), { base, content });
    else await createDocument(idOf(content).kind, content);
  }
  await Promise.all(["list", "document"].map((key) => queryClient.invalidateQueries({ queryKey: [key] })));
  return isOpen ? open.task.id.name : name;
}
