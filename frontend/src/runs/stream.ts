import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { API } from "../api/client";
import { type Progress, RunFeed } from "./feed";
import { fillGaps, RETRY_MS } from "./stretches";

/** The feed of a run, reconnecting until the run has ended. Without a run it stays empty. */
export function useRunFeed(runId: string | undefined): { feed: RunFeed; interrupted: boolean } {
  const feed = useMemo(() => new RunFeed(runId), [runId]);
  const [brokenFeed, setBrokenFeed] = useState<RunFeed | null>(null);

  useEffect(() => {
    const { id } = feed;
    if (id === undefined) return;
    const address = `${location.origin.replace(/^http/, "ws")}${API}/runs/${encodeURIComponent(id)}/stream?past=events`;
    let socket: WebSocket;
    let retry: number | undefined;

    function connect() {
      socket = new WebSocket(address);
      socket.onopen = () => {
        feed.clear();
        setBrokenFeed(null);
      };
      socket.onmessage = (event) => feed.accept(JSON.parse(event.data));
      socket.onclose = () => {
        if (feed.whole.result) return;
        setBrokenFeed(feed);
        retry = window.setTimeout(connect, RETRY_MS);
      };
    }

    connect();
    const stopFilling = fillGaps(feed);
    return () => {
      stopFilling();
      window.clearTimeout(retry);
      socket.onmessage = socket.onclose = null;
      // Closing a socket that is still connecting is reported as an error.
      if (socket.readyState === WebSocket.CONNECTING) socket.onopen = () => socket.close();
      else socket.close();
    };
  }, [feed]);

  return { feed, interrupted: brokenFeed === feed };
}

/** The run as it stands, or as it stood at the replay cursor. */
export function useProgress(feed: RunFeed): Progress {
  return useSyncExternalStore(feed.subscribe, () => feed.progress);
}

/** All that the run has said, wherever the replay cursor is. */
export function useWhole(feed: RunFeed): Progress {
  return useSyncExternalStore(feed.subscribe, () => feed.whole);
}

/** Calls `draw` now and after samples arrive, at most once in `intervalMs`. Returns the way to stop. */
export function drawOnSamples(feed: RunFeed, intervalMs: number, draw: () => void): () => void {
  let timer: number | undefined;
  const unsubscribe = feed.subscribe(() => {
    timer ??= window.setTimeout(() => {
      timer = undefined;
      draw();
    }, intervalMs);
  });
  draw();
  return () => {
    unsubscribe();
    window.clearTimeout(timer);
  };
}
