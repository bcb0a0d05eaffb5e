/** Which actions a run has been in, and how each ended. */

import type { Message, RunResult } from "../api/types";
import type { Pause } from "../plots/clock";

export type Said<Type extends Message["type"]> = Extract<Message, { type: Type }>;

/** One stay in one action. */
export interface Visit {
  arm: string;
  step: string;
  action: string;
  /** The actions that lead to it through sub-skills. */
  calls: string[];
  /** The skill that the action is written in. */
  skill: string | null;
  levels: Said<"state">["levels"];
  start: number;
  /** Null while the action is active. */
  end: number | null;
  failure: string | null;
  /** What failed it, and how near it came to ending well. */
  cause?: Pick<Said<"failure">, "field" | "misses">;
}

export interface Progress {
  visits: readonly Visit[];
  pauses: readonly Pause[];
  result: RunResult | null;
  /** How often a prompt has opened or closed. */
  promptEvents: number;
  /** The last word on pause, speed and breakpoints. */
  pace: Said<"pace"> | null;
  /** This is a run that has ended, as it stood at the replay cursor. */
  replaying: boolean;
}

export const NO_PROGRESS: Progress = {
  visits: [],
  pauses: [],
  result: null,
  promptEvents: 0,
  pace: null,
  replaying: false,
};

/** The action that is active then waits, at a breakpoint or in mid-move. */
export const isPaused = ({ pace, result }: Progress): boolean => !result && !!pace?.paused;

export function advance(progress: Progress, message: Exclude<Message, { type: "samples" }>, now: number): Progress {
  const close = (changes: Partial<Visit>, arm?: string) =>
    progress.visits.map((visit) =>
      visit.end === null && (arm === undefined || visit.arm === arm) ? { ...visit, ...changes } : visit,
    );
  const resume = (end: number) => progress.pauses.map((pause) => (pause.end === null ? { ...pause, end } : pause));
  switch (message.type) {
    case "state": {
      const { arm, step, action, calls, skill, levels, t } = message;
      const visit = { arm, step, action, calls, skill, levels, start: t, end: null, failure: null };
      return { ...progress, visits: [...close({ end: t }, arm), visit] };
    }
    case "failure": {
      const { arm, step, action, calls, skill, t, reason, field, misses } = message;
      const ending = { end: t, failure: reason, cause: { field, misses } };
      const active = progress.visits.findLast((visit) => visit.arm === arm && visit.end === null);
      if (active?.step === step && String([active.calls, active.action]) === String([calls, action])) {
        return { ...progress, visits: close(ending, arm) };
      }
      // An action that runs a sub-skill has no open visit of its own when it fails.
      const visit = { arm, step, action, calls, skill, levels: [], start: t, ...ending };
      return { ...progress, visits: [...close({ end: t }, arm), visit] };
    }
    case "prompt":
    case "answer":
      return { ...progress, promptEvents: progress.promptEvents + 1 };
    case "pace": {
      if (message.paused === isPaused(progress)) return { ...progress, pace: message };
      const pauses = message.paused ? [...progress.pauses, { start: message.t, end: null }] : resume(message.t);
      return { ...progress, pace: message, pauses };
    }
    case "ended": {
      const end = Math.max(now, message.result.duration_s);
      return { ...progress, visits: close({ end }), pauses: resume(end), result: message.result };
    }
    default:
      return progress;
  }
}

/** How many beginnings and ends of visits there have been by this time. */
export function changesBy({ visits }: Progress, t: number): number {
  return visits.reduce((count, { start, end }) => count + Number(start <= t) + Number(end !== null && end <= t), 0);
}

export function progressAt(whole: Progress, t: number): Progress {
  const visits = whole.visits
    .filter(({ start }) => start <= t)
    .map((visit) => ((visit.end ?? t) > t ? { ...visit, end: null, failure: null, cause: undefined } : visit));
  return { ...whole, visits, result: null, pace: null, replaying: true };
}
