import type { Progress, Visit } from "../runs/feed";

/** `halted`: the run was cut short in this action, through no failure of its own. */
export type ActionStatus = "active" | "done" | "failed" | "halted";

export interface ActionHistory {
  visits: Visit[];
  status: ActionStatus | undefined;
}

/** How one action has fared in a run. Unless `live`, the run is over and only being read in, so nothing is active. */
export function historyOf(progress: Progress, step: string, action: string, live: boolean): ActionHistory {
  const visits = progress.visits.filter((visit) => visit.step === step && visit.action === action);
  const last = visits.at(-1);
  if (!last) return { visits, status: undefined };
  if (last.end === null) return { visits, status: live ? "active" : undefined };
  if (last.failure !== null) return { visits, status: "failed" };
  const cutShort = progress.result !== null && progress.result.outcome !== "succeeded";
  return { visits, status: cutShort && last === progress.visits.at(-1) ? "halted" : "done" };
}
