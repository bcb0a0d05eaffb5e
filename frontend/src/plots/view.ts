/** What the plots show: which runs, which span of time, which signals. */

import type { RunFeed } from "../runs/feed";
import type { Span } from "./clock";
import type { Signal } from "./trace";

/** A run that is drawn. `shift` moves it along the axis, in seconds. */
export interface Layer {
  feed: RunFeed;
  shift: number;
}

export interface Overlay extends Layer {
  colour: string;
}

export interface View {
  feed: RunFeed;
  overlays: readonly Overlay[];
  /** Null shows all. */
  zoom: Span | null;
  setZoom: (zoom: Span | null) => void;
  hidden: readonly Signal[];
  toggle: (signal: Signal) => void;
}

const SHORTEST_LIVE_S = 2;
const NARROWEST_S = 0.04;
const LONGEST_REST_MS = 600;

function wholeSpan({ feed, overlays }: Pick<View, "feed" | "overlays">): Span {
  const ends = overlays.map((other) => other.feed.clock.shown(other.feed.time) + other.shift);
  const least = feed.whole.result && feed.time > 0 ? 0 : SHORTEST_LIVE_S;
  return [0, feed.clock.real(Math.max(feed.clock.shown(feed.time), least, ...ends))];
}

export const spanOf = (view: Pick<View, "feed" | "overlays" | "zoom">): Span => view.zoom ?? wholeSpan(view);

/** The span of another run that lies under this span of the shown one. */
export function spanIn({ feed, shift }: Layer, shown: RunFeed, [from, to]: Span): Span {
  if (feed === shown) return [from, to];
  const convert = (t: number) => feed.clock.real(shown.clock.shown(t) - shift);
  return [convert(from), convert(to)];
}

/** Shows this much of the axis, moved or cut to lie within the runs. */
export function zoomTo(view: View, from: number, to: number): void {
  const { clock, time, whole } = view.feed;
  // What has yet to happen cannot be looked at closely.
  const end = clock.shown(whole.result ? wholeSpan(view)[1] : time);
  const width = Math.max(to - from, NARROWEST_S);
  const start = Math.max(Math.min(from, end - width), 0);
  view.setZoom(width >= end - 1e-9 ? null : [clock.real(start), clock.real(start + width)]);
}

/** `about` is a time of the run, which stays where it is on the screen if it is in view. */
export function zoomBy(view: View, factor: number, about: number): void {
  const [from = 0, to = 0, fixed = 0] = [...spanOf(view), about].map(view.feed.clock.shown);
  const width = Math.max((to - from) * factor, NARROWEST_S);
  const share = from <= fixed && fixed <= to ? (fixed - from) / (to - from) : 0.5;
  zoomTo(view, fixed - share * width, fixed + (1 - share) * width);
}

/** The least and greatest of some signals, in every run that is drawn. */
export function extentOf(view: View, arm: string, signals: readonly Signal[]): [number, number] {
  let [low, high] = [0, 0];
  for (const layer of [{ feed: view.feed, shift: 0 }, ...view.overlays]) {
    const span = spanIn(layer, view.feed, spanOf(view));
    const trace = layer.feed.trace(arm, span);
    if (!trace) continue;
    for (const signal of signals) {
      for (const value of trace.column(signal).subarray(trace.indexAt(span[0]), trace.indexAt(span[1]) + 1)) {
        if (value < low) low = value;
        if (value > high) high = value;
      }
    }
  }
  return [low, high];
}

/**
 * Calls `draw` now and after any of the runs changes, at most once in `intervalMs`. After new data that was slow to
 * reach the screen it rests for longer, or the page would fall behind the stream. Returns the way to stop.
 */
export function drawOnChange({ feed, overlays }: View, intervalMs: number, draw: (revised: boolean) => void) {
  const feeds = [feed, ...overlays.map((other) => other.feed)];
  let [drawn, restMs] = [-1, intervalMs];
  let timer: number | undefined;
  function drawNow() {
    timer = undefined;
    const revision = feeds.reduce((sum, each) => sum + each.revision, 0);
    const [revised, began] = [revision !== drawn, performance.now()];
    draw(revised);
    drawn = revision;
    const measure = () => {
      restMs = Math.min(Math.max(3 * (performance.now() - began), intervalMs), LONGEST_REST_MS);
    };
    if (revised && !feed.whole.result) requestAnimationFrame(() => setTimeout(measure));
    else restMs = intervalMs;
  }
  const stops = feeds.map((each) =>
    each.subscribe(() => {
      timer ??= window.setTimeout(drawNow, restMs);
    }),
  );
  drawNow();
  return () => {
    for (const stop of stops) stop();
    window.clearTimeout(timer);
  };
}
