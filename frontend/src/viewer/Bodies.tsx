import { useThree } from "@react-three/fiber";
import { useEffect } from "react";
import type { RunFeed } from "../runs/feed";
import type { CellModel } from "./model";

const SLOW_PICTURE_MS = 50;
const DISPOSE_AFTER_MS = 2000;

/**
 * Calls `draw` now and after samples arrive, one picture at a time. Without a graphics card a picture holds up the
 * page and takes processor time from the simulator, so after a slow one it rests for twice as long.
 */
function drawAtOwnPace(feed: RunFeed, draw: () => void): () => void {
  let [busy, stale, stopped] = [false, false, false];
  async function catchUp() {
    stale = true;
    if (busy) return;
    busy = true;
    while (stale && !stopped) {
      stale = false;
      const began = performance.now();
      draw();
      await new Promise((shown) => requestAnimationFrame(() => setTimeout(shown)));
      // A hidden tab shows nothing for as long as it is hidden, which is no reason to rest.
      const took = Math.min(performance.now() - began, 1000);
      if (took > SLOW_PICTURE_MS) await new Promise((rested) => setTimeout(rested, 2 * took));
    }
    busy = false;
  }
  const unsubscribe = feed.subscribe(catchUp);
  void catchUp();
  return () => {
    stopped = true;
    unsubscribe();
  };
}

interface Props {
  model: CellModel;
  feed: RunFeed;
  seeThrough: ReadonlySet<string>;
}

/** Robot, tools and parts, at the newest poses of the feed. */
export function Bodies({ model, feed, seeThrough }: Props) {
  const invalidate = useThree((state) => state.invalidate);

  useEffect(
    () =>
      drawAtOwnPace(feed, () => {
        model.pose(feed.bodies);
        invalidate();
      }),
    [feed, model, invalidate],
  );

  useEffect(() => {
    model.seeThrough(seeThrough);
    invalidate();
  }, [model, seeThrough, invalidate]);

  // Once the next model has been drawn it shares this one's shaders, which are slow to compile again.
  useEffect(() => () => void setTimeout(() => model.dispose(), DISPOSE_AFTER_MS), [model]);

  useEffect(() => model.onChange(invalidate), [model, invalidate]);

  return <primitive object={model.root} />;
}
