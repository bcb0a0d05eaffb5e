import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { API } from "../api/client";
import { type Progress, RunFeed } from "./feed";

const RETRY_MS = 1500;

/** The feed of a run, reconnecting until the run has ended. Without a run it stays empty. */
export function useRunFeed(runId: string | undefined): { feed: RunFeed; interrupted: boolean } {
  const { feed, id } = useMemo(() => ({ feed: new RunFeed(), id: runId }), [runId]);
  const [brokenFeed, setBrokenFeed] = useState<RunFeed | null>(null);

  useEffect(() => {
    if (id === undefined) return;
    const address = `${location.origin.replace(/^http/, "ws")}${API}/runs/${encodeURIComponent(id)}/stream`;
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
        if (feed.progress.result) return;
        setBrokenFeed(feed);
        retry = window.setTimeout(connect, RETRY_MS);
      };
    }

    connect();
    return () => {
      window.clearTimeout(retry);
      socket.onmessage = socket.onclose = null;
      // Closing a socket that is still connecting is reported as an error.
      if (socket.readyState === WebSocket.CONNECTING) socket.onopen = () => socket.close();
      else socket.close();
    };
  }, [feed, id]);

  return { feed, interrupted: brokenFeed === feed };
}

export function useProgress(feed: RunFeed): Progress {
  return useSyncExternalStore(feed.subscribe, () => feed.progress);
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
