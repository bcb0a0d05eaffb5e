/** Keeps the 3D view and the address at the replay cursor, and moves the cursor when playing. */

import { useEffect, useSyncExternalStore } from "react";
import { API, api, bodyOf } from "../api/client";
import { setParams, useParam } from "../app/addresses";
import type { RunFeed } from "./feed";
import type { Said } from "./progress";
import { useWhole } from "./stream";
import { RETRY_MS } from "./stretches";

// Four seconds of samples are held at a time, most of them ahead of the cursor.
const [MESSAGES, BEHIND_S, AHEAD_S] = [100, 1, 1];
const SETTLE_MS = 300;

export const useCursor = (feed: RunFeed) => useSyncExternalStore(feed.subscribe, () => feed.cursor);

/** Fetches the samples around the cursor, one request at a time. Returns the way to stop. */
function followCursor(feed: RunFeed): () => void {
  let held = { asked: -1, from: 0, to: -1, items: [] as Said<"samples">[] };
  let [busy, stopped] = [false, false];
  async function follow() {
    const t = feed.cursor;
    if (t === null || stopped) return;
    const isHeld = held.from <= t && t <= held.to;
    const samples = isHeld && held.items.findLast(({ t: [first = 0] }) => first <= t);
    if (samples) feed.show(samples);
    if (busy || t === held.asked || (isHeld && t < held.to - AHEAD_S)) return;
    busy = true;
    try {
      const query = { start: Math.max(t - BEHIND_S, 0), limit: MESSAGES };
      const page = await bodyOf(
        api.GET("/api/v1/runs/{id}/samples", { params: { path: { id: feed.id ?? "" }, query } }),
      );
      // openapi-fetch widens the tuples of a response to arrays.
      const items = page.items as Said<"samples">[];
      const to = page.next === null ? Number.POSITIVE_INFINITY : Math.max(items.at(-1)?.t.at(-1) ?? t, t);
      held = { asked: t, from: query.start, to, items };
    } catch {
      await new Promise((waited) => setTimeout(waited, RETRY_MS));
    }
    busy = false;
    void follow();
  }
  const unsubscribe = feed.subscribe(follow);
  return () => {
    stopped = true;
    unsubscribe();
  };
}

const written = (cursor: number | null) => (cursor === null ? undefined : String(+cursor.toFixed(3)));

/** `?t=` is the cursor. It is written once the cursor rests. */
export function useReplay(feed: RunFeed, live: boolean): void {
  const ended = useWhole(feed).result !== null;
  const param = useParam("t");
  useEffect(() => followCursor(feed), [feed]);

  useEffect(() => {
    if (live && param !== undefined && !ended) setParams({ t: undefined });
    if (!ended) return;
    if (param && param !== written(feed.cursor) && Number.isFinite(Number(param))) feed.seek(Number(param));
    let timer: number | undefined;
    function writeSoon() {
      window.clearTimeout(timer);
      if (written(feed.cursor) === param) return;
      timer = window.setTimeout(() => setParams({ t: written(feed.cursor) }), SETTLE_MS);
    }
    writeSoon();
    const unsubscribe = feed.subscribe(writeSoon);
    return () => {
      window.clearTimeout(timer);
      unsubscribe();
    };
  }, [feed, live, ended, param]);
}

/** Moves the cursor at this multiple of real time, from the start if it is at the end. Returns the way to stop. */
export function play(feed: RunFeed, rate: number, onEnd: () => void): () => void {
  if (feed.cursor === null) feed.seek(0);
  let before = performance.now();
  let frame = requestAnimationFrame(function advance() {
    // A hidden tab gets no frames, and goes on from where it was.
    const elapsed = Math.min(performance.now() - before, 500) / 1000;
    before = performance.now();
    if (feed.cursor !== null) feed.seek(feed.clock.real(feed.clock.shown(feed.cursor) + rate * elapsed));
    if (feed.cursor === null) onEnd();
    else frame = requestAnimationFrame(advance);
  });
  return () => cancelAnimationFrame(frame);
}

export const recordingAddress = (id: string, to: "csv" | "mcap") =>
  `${API}/runs/${encodeURIComponent(id)}/recording?to=${to}`;
