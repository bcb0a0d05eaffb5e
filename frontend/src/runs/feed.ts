import type { Message, PoseNumbers } from "../api/types";
import { Clock, type Span } from "../plots/clock";
import { type Ticks, Trace } from "../plots/trace";
import { advance, changesBy, NO_PROGRESS, progressAt, type Said } from "./progress";

export { isPaused, NO_PROGRESS, type Progress, type Visit } from "./progress";

/** Ticks of each arm, as the server gives them for a span of time. */
export interface Stretch {
  arms: Record<string, Ticks>;
  thinned: boolean;
}

/**
 * What is known of one run. Samples go into traces of a fixed size, outside React, for the plots and the 3D view to
 * draw. `whole` and `progress` are replaced only when an action begins or ends, so React can hold them.
 */
export class RunFeed {
  /** All that the run has said. */
  whole = NO_PROGRESS;
  /** The run as it stood at the cursor. */
  progress = NO_PROGRESS;
  /** The moment that is being replayed. Null is the newest. */
  cursor: number | null = null;
  /** That of the newest sample. */
  time = 0;
  clock = new Clock();
  /** A span whose samples were not sent, for the stream to fetch. */
  missing: Span | null = null;
  /** Counts the changes to what the plots draw. The cursor is none. */
  revision = 0;
  readonly traces = new Map<string, Trace>();
  private detail: { span: Span; traces: Map<string, Trace> } | null = null;
  private newest: Said<"samples"> | null = null;
  private replayed: Said<"samples"> | null = null;
  private period = 0.02;
  private changes = -1;
  private readonly listeners = new Set<() => void>();

  constructor(readonly id?: string) {}

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** The samples that hold the cursor. */
  get moment(): Said<"samples"> | null {
    return this.replayed ?? this.newest;
  }

  get bodies(): readonly PoseNumbers[] | null {
    return this.moment?.bodies ?? null;
  }

  /** An arm's wrench and pose at the cursor, in the order of `SIGNALS`. */
  reading(arm: string): number[] {
    const { moment, cursor } = this;
    const row = Math.max(moment?.t.findLastIndex((t) => cursor === null || t <= cursor) ?? 0, 0);
    return [...(moment?.arms[arm]?.wrench[row] ?? []), ...(moment?.arms[arm]?.pose[row] ?? [])];
  }

  /** The finest that there is for this span. */
  trace(arm: string, [from, to]: Span): Trace | undefined {
    const { detail } = this;
    return (detail && detail.span[0] <= from && to <= detail.span[1] ? detail : this).traces.get(arm);
  }

  /** Each connection tells the run's events from its start. The samples that have come stay. */
  clear(): void {
    this.whole = this.progress = NO_PROGRESS;
  }

  accept(message: Message): void {
    if (message.type === "samples") this.addSamples(message);
    else this.whole = this.progress = advance(this.whole, message, this.time);
    this.clock = new Clock(this.whole.pauses, this.time);
    this.revise();
  }

  fill(stretches: Stretch[]): void {
    for (const stretch of stretches) this.addTo(this.traces, stretch);
    this.revise();
  }

  /** Holds one span more finely than the whole run can be held. */
  focus(span: Span, stretches: Stretch[]): void {
    this.detail = { span, traces: new Map() };
    for (const stretch of stretches) this.addTo(this.detail.traces, stretch);
    this.revise();
  }

  /** Only a run that has ended can be replayed: until then, the page shows the robot as it is. */
  seek(t: number | null): void {
    if (!this.whole.result) return;
    this.cursor = t === null || t >= this.time ? null : Math.max(t, 0);
    const changes = this.cursor === null ? -1 : changesBy(this.whole, this.cursor);
    if (changes !== this.changes) {
      this.progress = this.cursor === null ? this.whole : progressAt(this.whole, this.cursor);
    }
    this.changes = changes;
    if (this.cursor === null) this.replayed = null;
    this.notify();
  }

  /** Takes the samples at the cursor, once they have been fetched. */
  show(samples: Said<"samples">): void {
    if (this.cursor === null || samples === this.replayed) return;
    this.replayed = samples;
    this.notify();
  }

  private addSamples(samples: Said<"samples">): void {
    const [first = 0, second = Number.POSITIVE_INFINITY] = samples.t;
    this.period = Math.min(this.period, second - first);
    if (first - this.time > (this.newest ? 1.5 * this.period : 0)) {
      this.missing = [this.missing?.[0] ?? this.time, first];
    }
    this.newest = samples;
    this.time = Math.max(this.time, samples.t.at(-1) ?? 0);
    const arms = Object.entries(samples.arms).map(([arm, rows]) => [arm, { t: samples.t, ...rows }]);
    this.addTo(this.traces, { arms: Object.fromEntries(arms), thinned: false });
  }

  private addTo(traces: Map<string, Trace>, { arms, thinned }: Stretch): void {
    for (const [arm, ticks] of Object.entries(arms)) {
      const trace = traces.get(arm) ?? new Trace((t) => this.clock.shown(t));
      traces.set(arm, trace);
      trace.add(ticks);
      trace.thinned ||= thinned;
    }
  }

  private revise(): void {
    this.revision++;
    this.notify();
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}
