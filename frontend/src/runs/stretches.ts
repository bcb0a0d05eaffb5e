/** Fetches the ticks that the page does not hold: those before it joined, and the detail of a span. */

import { useEffect } from "react";
import { api, bodyOf } from "../api/client";
import type { Span } from "../plots/clock";
import type { RunFeed, Stretch } from "./feed";

export const RETRY_MS = 1500;
const SPANS = 1000;
const SETTLE_MS = 150;

/** Thinned evenly along the plots' axis, on which `across` is the full width. */
function fetchStretches({ id = "", clock }: RunFeed, span: Span, across: Span): Promise<Stretch[]> {
  return Promise.all(
    clock.pieces(span).map(([start, end]) => {
      const share = clock.length([start, end]) / clock.length(across);
      const query = { start, end, spans: Math.min(Math.max(Math.ceil(SPANS * share) || 0, 1), SPANS) };
      return bodyOf(api.GET("/api/v1/runs/{id}/traces", { params: { path: { id }, query } }));
    }),
  );
}

/** Fills each gap that the stream leaves. Returns the way to stop. */
export function fillGaps(feed: RunFeed): () => void {
  let [busy, stopped] = [false, false];
  async function fill() {
    if (busy) return;
    busy = true;
    // The events that came with the samples may tell of pauses.
    await new Promise((waited) => setTimeout(waited));
    while (feed.missing && !stopped) {
      const span = feed.missing;
      try {
        feed.fill(await fetchStretches(feed, span, [0, feed.time]));
        feed.missing = feed.missing === span ? null : [span[1], feed.missing[1]];
      } catch {
        await new Promise((waited) => setTimeout(waited, RETRY_MS));
      }
    }
    busy = false;
  }
  const unsubscribe = feed.subscribe(() => feed.missing && void fill());
  return () => {
    stopped = true;
    unsubscribe();
  };
}

/** Gives the feed the detail of a span, if its own traces are thinned. They are shown until it comes. */
export function useDetail(feed: RunFeed, span: Span | null): void {
  const [from, to] = span ?? [];
  useEffect(() => {
    if (from === undefined || to === undefined) return;
    let wanted = true;
    const timer = window.setTimeout(async () => {
      if (![...feed.traces.values()].some(({ thinned }) => thinned)) return;
      // With a margin, so that the lines reach the edges of the plot.
      const margin = 0.02 * (to - from);
      const wider = [Math.max(from - margin, 0), Math.max(to + margin, 0)] as const;
      const stretches = await fetchStretches(feed, wider, wider).catch(() => null);
      if (wanted && stretches) feed.focus([from, to], stretches);
    }, SETTLE_MS);
    return () => {
      wanted = false;
      window.clearTimeout(timer);
    };
  }, [feed, from, to]);
}
