/** Asks the server for a plan, and writes it into the task. The explanation is kept for as long as the page is open. */

import { create } from "zustand";
import { ApiError, api, bodyOf } from "../api/client";
import type { components } from "../api/schema.gen";
import type { Problem } from "../api/types";
import { changesBetween } from "../documents/changes";
import type { DocumentId } from "../documents/drafts";
import { contentNow, type Editable, rewrite } from "../documents/editable";
import { getIn, type Json } from "../documents/json";

type Schemas = components["schemas"];
export type Plan = Schemas["Plan"];
export type PlannedStep = Schemas["PlannedStep"];
export type SkillDraft = Schemas["Draft"];

interface Attempt {
  /** The cell and the assembly that it was made for. */
  about?: string;
  /** The last that there was, also after a refusal. */
  plan?: Plan;
  error?: Error;
  /** Tells the request under way from those that it has overtaken. */
  pending?: symbol;
}

export interface Documents {
  cell: DocumentId;
  assembly: DocumentId;
  task: DocumentId;
}

/** `unused`: the plan is that of the assembly as it stands, but the task has other steps. */
export type PlanState = "none" | "planning" | "stale" | "refused" | "incomplete" | "unused" | "ready";

const useAttempts = create<Record<string, Attempt | undefined>>(() => ({}));

/** What a plan depends on. */
const textOf = (inputs: object) => JSON.stringify(inputs, (key, value) => (key === "description" ? undefined : value));

const stepsOf = (plan: Plan | undefined) => getIn(plan?.task as Json, ["steps"]);

/** Gives the task the plan's steps, as one step of undo. */
export function writePlan(task: DocumentId, plan: Plan | undefined): void {
  const steps = stepsOf(plan);
  if (steps) rewrite(task, { ...contentNow(task), steps });
}

/** With `write`, the task gets it, unless the documents have changed meanwhile. */
export async function makePlan({ cell, assembly, task }: Documents, write: boolean): Promise<void> {
  const inputs = () => ({ cell: contentNow(cell), assembly: contentNow(assembly) });
  const [body, pending] = [inputs(), Symbol()];
  const attempt = () => useAttempts.getState()[assembly.name];
  useAttempts.setState({ [assembly.name]: { ...attempt(), pending } });
  const outcome: Attempt = await bodyOf(api.POST("/api/v1/plan/assembly", { body: body as never })).then(
    (plan) => ({ plan: plan as Plan }),
    (error: Error) => ({ plan: attempt()?.plan, error }),
  );
  if (attempt()?.pending !== pending) return;
  const about = textOf(body);
  useAttempts.setState({ [assembly.name]: { ...outcome, about } });
  if (write && !outcome.error && about === textOf(inputs())) writePlan(task, outcome.plan);
}

export const wasPlanned = ({ name }: DocumentId) => useAttempts.getState()[name] !== undefined;

export function usePlan(cell: Editable, assembly: Editable, task: Editable) {
  const { about, plan, error, pending } = useAttempts((attempts) => attempts[assembly.id.name]) ?? {};
  const isFresh = about === textOf({ cell: cell.content, assembly: assembly.content });
  function state(): PlanState {
    if (pending) return "planning";
    if (!isFresh) return plan ? "stale" : "none";
    if (error) return "refused";
    if (!plan?.task) return "incomplete";
    return changesBetween(stepsOf(plan), getIn(task.content, ["steps"])).length > 0 ? "unused" : "ready";
  }
  const found: Problem[] = error ? (error instanceof ApiError ? error.problems : []) : (plan?.warnings ?? []);
  return {
    state: state(),
    plan,
    /** Whether the plan is that of the documents as they stand. */
    isCurrent: isFresh && !error && !pending,
    error: isFresh ? error : undefined,
    problems: isFresh ? found : [],
  };
}
