import type { Message, PoseNumbers, RunResult } from "../api/types";

/** One stay in one action. */
export interface Visit {
  arm: string;
  step: string;
  action: string;
  /** The actions that lead to it through sub-skills. */
  calls: string[];
  start: number;
  /** Null while the action is active. */
  end: number | null;
  failure: string | null;
}

export interface Progress {
  visits: readonly Visit[];
  result: RunResult | null;
  /** How often a prompt has opened or closed. */
  promptEvents: number;
  /** The last word on pause, speed and breakpoints. */
  pace: Extract<Message, { type: "pace" }> | null;
}

/** The action that is active then waits, at a breakpoint or in mid-move. */
export const isPaused = ({ pace, result }: Progress): boolean => !result && !!pace?.paused;

/** Time, then fx fy fz tx ty tz. */
export type Traces = [number[], number[], number[], number[], number[], number[], number[]];

export const NO_PROGRESS: Progress = { visits: [], result: null, promptEvents: 0, pace: null };

/**
 * What has arrived of one run. Samples grow in place, outside React, for the plots and the 3D view to draw;
 * `progress` is replaced only when an action begins or ends, so React can hold it.
 */
export class RunFeed {
  progress = NO_PROGRESS;
  traces = new Map<string, Traces>();
  bodies: readonly PoseNumbers[] | null = null;
  time = 0;
  private readonly listeners = new Set<() => void>();

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Each connection tells the run from its start. */
  clear(): void {
    this.progress = NO_PROGRESS;
    this.traces = new Map();
    this.bodies = null;
    this.time = 0;
  }

  accept(message: Message): void {
    if (message.type === "samples") this.addSamples(message);
    else this.progress = advance(this.progress, message, this.time);
    for (const listener of this.listeners) listener();
  }

  private addSamples(samples: Extract<Message, { type: "samples" }>): void {
    for (const [arm, { wrench }] of Object.entries(samples.arms)) {
      const traces: Traces = this.traces.get(arm) ?? [[], [], [], [], [], [], []];
      this.traces.set(arm, traces);
      for (const t of samples.t) traces[0].push(t);
      for (const row of wrench) for (const [axis, value] of row.entries()) traces[axis + 1]?.push(value);
    }
    this.bodies = samples.bodies;
    this.time = samples.t.at(-1) ?? this.time;
  }
}

function advance(progress: Progress, message: Exclude<Message, { type: "samples" }>, now: number): Progress {
  const close = (changes: Partial<Visit>, arm?: string) =>
    progress.visits.map((visit) =>
      visit.end === null && (arm === undefined || visit.arm === arm) ? { ...visit, ...changes } : visit,
    );
  switch (message.type) {
    case "state": {
      const { arm, step, action, calls, t } = message;
      const visit = { arm, step, action, calls, start: t, end: null, failure: null };
      return { ...progress, visits: [...close({ end: t }, arm), visit] };
    }
    case "failure": {
      const { arm, step, action, calls, t, reason } = message;
      const active = progress.visits.findLast((visit) => visit.arm === arm && visit.end === null);
      if (active?.step === step && String([active.calls, active.action]) === String([calls, action])) {
        return { ...progress, visits: close({ end: t, failure: reason }, arm) };
      }
      // An action that runs a sub-skill has no visit of its own until it fails.
      const visit = { arm, step, action, calls, start: t, end: t, failure: reason };
      return { ...progress, visits: [...close({ end: t }, arm), visit] };
    }
    case "prompt":
    case "answer":
      return { ...progress, promptEvents: progress.promptEvents + 1 };
    case "pace":
      return { ...progress, pace: message };
    case "ended":
      return { ...progress, visits: close({ end: Math.max(now, message.result.duration_s) }), result: message.result };
    default:
      return progress;
  }
}
