import { type Json, listAt, textAt } from "../documents/json";
import { fasteningOf } from "../frames/fastenings";
import { HANDLING, isWork } from "./edits";
import type { PlannedStep } from "./plan";
import type { Operation } from "./tree";

export const counted = (count: number, word: string) => `${count} ${word}${count === 1 ? "" : "s"}`;

/** What the planner takes a mate for, unless the operation names its activities. */
export function usualActivity(mate: Json | undefined): string {
  const kind = fasteningOf(mate);
  return kind ? { thread: "screw", latches: "snap", interference: "press", twist: "bayonet" }[kind] : "insert";
}

export function activitiesOf({ written, mate }: Operation): string[] {
  const own = listAt(written, "actions").filter(isWork);
  return own.length > 0 || !mate ? own.map((action) => textAt(action, "activity")) : [usualActivity(mate)];
}

export function describe({ written, part, partner, isTemporary }: Operation): string {
  if (part === undefined) return `the cell has no ${textAt(written, "mate") || textAt(written, "part") || "part"}`;
  if (partner === undefined) return `work on ${part}`;
  return `${part} → ${partner}${isTemporary ? ", for a while" : ""}`;
}

export const isHandling = ({ activities }: PlannedStep) => activities.every((name) => HANDLING.includes(name));

/** The skills that do the work once there is a plan, and until then the activities. */
export function doing(operation: Operation, steps: PlannedStep[]): string {
  const skills = steps.filter((step) => !isHandling(step)).map(({ skill }) => skill);
  return [...new Set(skills.length > 0 ? skills : activitiesOf(operation))].join(", ");
}
