/** Pause, resume, step and speed, for a run under way. */

import { use, useEffect, useRef, useSyncExternalStore } from "react";
import { api, bodyOf, hasStatus } from "../api/client";
import type { components } from "../api/schema.gen";
import { ShownContext } from "../app/context";
import { complain } from "../app/Notices";
import { type Debugging, useDebugging } from "./breakpoints";
import { RunFeed } from "./feed";
import { type RunningRun, refreshActivity } from "./queries";

type Wish = Partial<components["schemas"]["PaceRequest"]>;

const NO_FEED = new RunFeed();

let queue: Promise<unknown> = Promise.resolve();

/** Wishes reach the run in the order in which they were made. Stop does not wait for them. */
export function steer(id: string, wish: Wish): void {
  const body = { command: null, speed: null, breakpoints: null, ...wish };
  queue = queue
    .then(() => bodyOf(api.POST("/api/v1/runs/{id}/pace", { params: { path: { id } }, body })))
    .catch((error) => hasStatus(error, 409) || complain("The run did not get that", error))
    .then(() => void refreshActivity());
}

/** Gives a run what has changed since it was told `before`, and nothing else: it may be someone else's run. */
export function steerBy(id: string, before: Debugging): void {
  const { speed, breakpoints } = useDebugging.getState();
  const wish = {
    ...(speed !== before.speed && { speed }),
    ...(String(breakpoints.map(Object.values)) !== String(before.breakpoints.map(Object.values)) && { breakpoints }),
  };
  if (Object.keys(wish).length > 0) steer(id, wish);
}

/** The run that the controls act on: the one that is shown if it is under way, or else the only one that is. */
export function useSteered(running: RunningRun[]): RunningRun | undefined {
  const shown = use(ShownContext);
  const feed = shown?.feed ?? NO_FEED;
  const { pace, result } = useSyncExternalStore(feed.subscribe, () => feed.whole);
  const others = running.filter(({ id }) => id !== shown?.run?.id);
  const own = shown?.live && shown.run && !result ? { ...shown.run, pace } : undefined;
  const steered = own ?? (others.length === 1 ? others[0] : undefined);

  const id = steered?.id;
  useEffect(() => (id ? useDebugging.subscribe((_, before) => steerBy(id, before)) : undefined), [id]);
  const paused = useRef(pace?.paused);
  useEffect(() => {
    if (!result && paused.current !== pace?.paused) void refreshActivity();
    paused.current = pace?.paused;
  }, [pace?.paused, result]);
  return steered;
}
