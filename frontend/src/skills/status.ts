import { startsWith } from "../documents/json";
import type { Progress, Visit } from "../runs/feed";

/** `halted`: the run was cut short in this action, through no failure of its own. */
export type ActionStatus = "active" | "done" | "failed" | "halted";

export interface ActionHistory {
  /** For a step or a sub-skill, also those to the actions inside it. */
  visits: Visit[];
  status: ActionStatus | undefined;
}

/** A run as the cards see it. Unless `live`, it is over, and nothing is active but at the replay cursor. */
export interface Watched {
  progress: Progress;
  live: boolean;
  isCleanup: (visit: Visit) => boolean;
}

/** How an action has fared in a run. `route` is the calls that lead to it and its name; or empty, for the whole step. */
export function historyOf({ progress, live, isCleanup }: Watched, step: string, route: string[]): ActionHistory {
  const visits = progress.visits.filter(
    (visit) => visit.step === step && startsWith([...visit.calls, visit.action], route),
  );
  if (visits.some(({ end }) => end === null))
    return { visits, status: live || progress.replaying ? "active" : undefined };
  // A clean-up that went well does not make good the work before it.
  const last = visits.findLast((visit) => !isCleanup(visit)) ?? visits.at(-1);
  if (!last) return { visits, status: undefined };
  if (last.failure !== null) return { visits, status: "failed" };
  const ofArm = progress.visits.filter(({ arm }) => arm === last.arm);
  const following = ofArm.slice(ofArm.indexOf(last) + 1);
  const endedBadly = progress.result !== null && progress.result.outcome !== "succeeded";
  const cutShort = isCleanup(last)
    ? following.length === 0 && progress.result?.reason.includes("cut short")
    : following.every(isCleanup) && (endedBadly || following.length > 0);
  return { visits, status: cutShort ? "halted" : "done" };
}
