/** The graph that the server proposes for a CAD assembly. What it found is kept in this browser, apart from the documents. */

import { create } from "zustand";
import { persist } from "zustand/middleware";
import { api, bodyOf } from "../api/client";
import type { components } from "../api/schema.gen";
import { type Arrived, meshKeys } from "../cells/uploading";
import type { JsonObject } from "../documents/json";
import { createAssemblyTask } from "../tasks/creating";
import type { Wishes } from "../tasks/pairing";

export type Proposal = components["schemas"]["Proposal"];

export const useProposals = create<{ byAssembly: Record<string, Proposal | undefined> }>()(
  persist(() => ({ byAssembly: {} }), { name: "snugfit.proposals", version: 1 }),
);

export function keepProposal(assembly: string, proposal: Proposal | undefined): void {
  useProposals.setState(({ byAssembly }) => ({ byAssembly: { ...byAssembly, [assembly]: proposal } }));
}

/** Stores the cell, the assembly and a task for them, and opens that. An empty `base` is chosen by the server. */
export async function createFromCad(file: Arrived, base: string, wishes: Wishes, signal: AbortSignal): Promise<void> {
  const body = { ...wishes, ...meshKeys(file), ...(base && { base }) };
  const { proposal, cell, assembly } = await bodyOf(api.POST("/api/v1/plan/from-cad", { body: body as never, signal }));
  const documents = { cell: cell as JsonObject, assembly: assembly as JsonObject };
  keepProposal(await createAssemblyTask(wishes.name, documents), proposal as Proposal);
}

/** The nearest axis of the drawing, such as `−z`; or the components, if it lies along none. */
export function directionText(direction: readonly number[]): string {
  const axis = direction.findIndex((component) => Math.abs(component) > 0.999);
  if (axis < 0) return `(${direction.map((component) => component.toFixed(2)).join(", ")})`;
  return `${(direction[axis] as number) < 0 ? "−" : "+"}${"xyz"[axis]}`;
}
