/** A run's time goes on while it is paused. Plots and replay squeeze each pause, or one would crowd out the work. */

export interface Pause {
  start: number;
  /** Null while it lasts. */
  end: number | null;
}

/** From and to, in seconds of the run. */
export type Span = readonly [number, number];

// A pause of d seconds is shown as KNEE·ln(1 + d/KNEE): 0.2 s for one second, 0.7 s for ten minutes.
const KNEE_S = 0.08;

export class Clock {
  private readonly pauses: { start: number; end: number; shownStart: number; shownEnd: number }[] = [];

  constructor(pauses: readonly Pause[] = [], now = 0) {
    for (const { start, end } of pauses) {
      const [shownStart, length] = [this.shown(start), Math.max((end ?? now) - start, 0)];
      const shownEnd = shownStart + KNEE_S * Math.log1p(length / KNEE_S);
      this.pauses.push({ start, end: start + length, shownStart, shownEnd });
    }
  }

  /** Where a time of the run lies on the axis. It does not change as the run goes on. */
  shown = (t: number): number => {
    const pause = this.pauses.findLast(({ start }) => start <= t);
    if (!pause) return t;
    if (t >= pause.end) return pause.shownEnd + t - pause.end;
    return pause.shownStart + KNEE_S * Math.log1p((t - pause.start) / KNEE_S);
  };

  real = (shown: number): number => {
    const pause = this.pauses.findLast(({ shownStart }) => shownStart <= shown);
    if (!pause) return shown;
    if (shown >= pause.shownEnd) return pause.end + shown - pause.shownEnd;
    return pause.start + KNEE_S * Math.expm1((shown - pause.shownStart) / KNEE_S);
  };

  length([from, to]: Span): number {
    return this.shown(to) - this.shown(from);
  }

  /** The parts of a span in which the run was not paused. */
  moving([from, to]: Span): Span[] {
    const starts = [from, ...this.pauses.map(({ end }) => Math.max(end, from))];
    return starts
      .map((start, index): Span => [start, Math.min(this.pauses[index]?.start ?? to, to)])
      .filter(([start, end]) => end > start);
  }

  /** A span, cut where a long pause begins and ends. Within each piece, the axis is about even. */
  pieces([from, to]: Span): Span[] {
    const cuts = this.pauses.flatMap(({ start, end }) => (end - start > 4 ? [start + 1, end] : []));
    const edges = [from, ...cuts.filter((cut) => from < cut && cut < to), to];
    return edges.slice(1).map((end, index) => [edges[index] ?? from, end]);
  }
}
