import type { UseQueryResult } from "@tanstack/react-query";
import { createContext, use } from "react";
import type { Run } from "../api/types";
import type { Commands } from "../runs/commands";
import type { RunFeed } from "../runs/feed";
import type { OpenTask } from "../tasks/open";
import type { LoadedScene } from "../viewer/scene";

/** What every view is given. */
export interface Shown {
  open: OpenTask;
  scene: UseQueryResult<LoadedScene>;
  /** The run in the address, if there is one. */
  run: Run | undefined;
  feed: RunFeed;
  live: boolean;
  commands: Commands;
}

export const ShownContext = createContext<Shown | null>(null);

/** Only the library is shown without a task. */
export const useShown = () => use(ShownContext) as Shown;
