/** Makes a task with a cell, and a skill or an assembly, of its own, so that editing it changes no other task. */

import { navigate } from "wouter/use-browser-location";
import { taskAddress } from "../app/addresses";
import type { Kind } from "../documents/drafts";
import { type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { freeName, storeNew } from "../documents/storing";

export type Trio = Record<"cell" | "skill" | "task", JsonObject>;

const head = (kind: Kind, name: string) => ({ format: 1, kind, name });

export function emptyTrio(name: string, robot: string): Trio {
  return {
    cell: { ...head("cell", name), robot: { model: robot }, tools: [{ name: "gripper" }] },
    skill: { ...head("skill", name), actions: [] },
    task: { ...head("task", name), cell: name, steps: [{ name: "assemble", skill: name }] },
  };
}

/** Stores all three or none, and opens the task. */
export async function createTask(trio: Trio, view: "cell" | "skill"): Promise<void> {
  const task = textAt(trio.task, "name");
  const [cell, skill] = await Promise.all([freeName("cell", task), freeName("skill", task)]);
  const steps = listAt(trio.task, "steps").map((step) => setIn(step, ["skill"], skill));
  await storeNew([
    { ...trio.cell, name: cell },
    { ...trio.skill, name: skill },
    { ...trio.task, cell, steps },
  ]);
  navigate(taskAddress(task, { view }));
}

/** Stores these with a task that is yet to be planned, and opens that. Without an assembly, it gets an empty one. */
export async function createAssemblyTask(
  task: string,
  given: { cell: JsonObject; assembly?: JsonObject },
): Promise<string> {
  const [cell, assembly] = await Promise.all([freeName("cell", task), freeName("assembly", task)]);
  await storeNew([
    { ...given.cell, name: cell },
    { ...head("assembly", assembly), ...(given.assembly ?? { cell, operations: [] }), name: assembly, cell },
    { ...head("task", task), cell, assembly, steps: [] },
  ]);
  navigate(taskAddress(task, { view: "assembly" }));
  return assembly;
}
