/** Other runs, drawn with the one that is shown. `?compare=` lists them, and `?align=` names an action. */

import { useMemo } from "react";
import type { Run } from "../api/types";
import { setParams, useParam } from "../app/addresses";
import type { RunFeed } from "../runs/feed";
import { useRun } from "../runs/queries";
import { useRunFeed, useWhole } from "../runs/stream";
import { useDetail } from "../runs/stretches";
import type { Span } from "./clock";
import { type Overlay, spanIn } from "./view";

export const MOST_OVERLAYS = 3;

export interface Compared extends Overlay {
  id: string;
  run: Run | undefined;
  /** Why it is not drawn as was asked. */
  trouble: string | undefined;
}

export function useComparedIds(shown: RunFeed): string[] {
  const ids = new Set(useParam("compare")?.split(","));
  return shown.id === undefined ? [] : [...ids].filter((id) => id && id !== shown.id).slice(0, MOST_OVERLAYS);
}

export const compare = (ids: string[]) =>
  setParams(ids.length > 0 ? { compare: ids.join(",") } : { compare: undefined, align: undefined });

function useOverlay(id: string | undefined, place: number, shown: RunFeed, zoom: Span | null): Compared | undefined {
  const { data: run, error } = useRun(id);
  const { feed } = useRunFeed(run?.id);
  const action = useParam("align");
  const [own, other] = [useWhole(shown), useWhole(feed)];
  const [here, there] = [own, other].map(({ visits }) => visits.find((visit) => visit.action === action)?.start);
  const shift = here === undefined || there === undefined ? 0 : shown.clock.shown(here) - feed.clock.shown(there);
  const trouble = error
    ? "not found"
    : other.result && action && there === undefined
      ? `never in ${action}`
      : undefined;
  useDetail(feed, other.result && zoom && spanIn({ feed, shift }, shown, zoom));
  return useMemo(
    () => (id === undefined ? undefined : { id, run, feed, shift, trouble, colour: `--overlay-${place}` }),
    [id, run, feed, shift, trouble, place],
  );
}

export function useOverlays(shown: RunFeed, zoom: Span | null): Compared[] {
  const ids = useComparedIds(shown);
  const first = useOverlay(ids[0], 0, shown, zoom);
  const second = useOverlay(ids[1], 1, shown, zoom);
  const third = useOverlay(ids[2], 2, shown, zoom);
  return useMemo(() => [first, second, third].flatMap((overlay) => overlay ?? []), [first, second, third]);
}
