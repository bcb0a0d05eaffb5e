/** Makes a task with a cell and a skill of its own, so that editing it changes no other task. */

import { navigate } from "wouter/use-browser-location";
import { answer, api } from "../api/client";
import { queryClient } from "../api/queries";
import { taskAddress } from "../app/addresses";
import { type Kind, putDraft } from "../documents/drafts";
import { type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { createDocument, listQuery } from "../documents/stored";

export type Trio = Record<Kind, JsonObject>;

export function emptyTrio(name: string, robot: string): Trio {
  const head = (kind: Kind) => ({ format: 1, kind, name });
  return {
    cell: { ...head("cell"), robot: { model: robot }, tools: [{ name: "gripper" }] },
    skill: { ...head("skill"), actions: [] },
    task: { ...head("task"), cell: name, steps: [{ name: "assemble", skill: name }] },
  };
}

async function freeName(kind: Kind, wanted: string): Promise<string> {
  const taken = await queryClient.fetchQuery({ ...listQuery(kind), staleTime: 0 });
  const names = taken.map(({ name }) => name);
  return freshName(wanted, names);
}

/** Stores all three or none, and opens the task. */
export async function createTask(trio: Trio, view: "cell" | "skill"): Promise<void> {
  const task = textAt(trio.task, "name");
  const [cell, skill] = await Promise.all([freeName("cell", task), freeName("skill", task)]);
  const steps = listAt(trio.task, "steps").map((step) => setIn(step, ["skill"], skill));
  const documents: [Kind, string, JsonObject][] = [
    ["cell", cell, trio.cell],
    ["skill", skill, trio.skill],
    ["task", task, { ...trio.task, cell, steps }],
  ];
  const made: [Kind, string][] = [];
  try {
    for (const [kind, name, content] of documents) {
      await createDocument(kind, { ...content, name });
      made.unshift([kind, name]);
    }
  } catch (error) {
    for (const [kind, name] of made) {
      await answer(api.DELETE(`/api/v1/${kind}s/{name}`, { params: { path: { name } } })).catch(() => {});
    }
    throw error;
  }
  // What is remembered under these names is of documents that were deleted.
  for (const [kind, name] of made) {
    putDraft({ kind, name }, undefined);
    void queryClient.resetQueries({ queryKey: ["document", kind, name] });
  }
  await queryClient.invalidateQueries({ queryKey: ["list"] });
  navigate(taskAddress(task, { view }));
}
