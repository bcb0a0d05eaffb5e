import { queryOptions, skipToken, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { api, bodyOf } from "../api/client";
import { queryClient } from "../api/queries";
import type { Worker } from "../api/types";

export const WATCH_MS = 1500;

export interface RunningRun {
  id: string;
  task: string;
  simulated: boolean;
  pace: Worker["pace"];
}

export interface Activity {
  workers: Worker[] | undefined;
  running: RunningRun[];
  offline: boolean;
}

const fetchRun = (id: string) => bodyOf(api.GET("/api/v1/runs/{id}", { params: { path: { id } } }));
// The client's types turn tuples into arrays.
const fetchWorkers = async () => (await bodyOf(api.GET("/api/v1/workers"))).items as Worker[];

export async function fetchRunningIds(): Promise<string[]> {
  return (await fetchWorkers()).flatMap(({ run }) => run ?? []);
}

export const refreshRuns = () => queryClient.invalidateQueries({ queryKey: ["runs"] });

const activityQuery = queryOptions({
  queryKey: ["runs", "activity"],
  queryFn: async () => {
    const workers = await fetchWorkers();
    const runs = await Promise.all(
      workers.map(async ({ run, pace }) => (run ? { ...(await fetchRun(run)), pace } : null)),
    );
    const running = runs.flatMap((run) =>
      run?.outcome === null ? { id: run.id, task: run.task, simulated: run.simulated, pace: run.pace } : [],
    );
    return { workers, running };
  },
});

export const refreshActivity = () => queryClient.invalidateQueries({ queryKey: activityQuery.queryKey });

/** The runs under way, as `useActivity` last saw them. */
export const useRunning = () => useQuery({ ...activityQuery, enabled: false }).data?.running;

/** The workers and what they run, whoever started it. This is also the watch on the connection. */
export function useActivity(): Activity {
  const { data, isError } = useQuery({ ...activityQuery, refetchInterval: WATCH_MS });

  const seen = useRef({ isError, running: data?.running });
  useEffect(() => {
    if (seen.current.isError && !isError) void queryClient.invalidateQueries();
    else if (seen.current.running && seen.current.running !== data?.running) void refreshRuns();
    seen.current = { isError, running: data?.running };
  }, [isError, data?.running]);

  return { workers: data?.workers, running: data?.running ?? [], offline: isError };
}

export function useRun(id: string | undefined) {
  return useQuery({ queryKey: ["runs", "one", id], queryFn: id === undefined ? skipToken : () => fetchRun(id) });
}

/** Newest first. */
export function useRunHistory(task: string) {
  return useInfiniteQuery({
    queryKey: ["runs", "history", task],
    queryFn: ({ pageParam }) =>
      bodyOf(api.GET("/api/v1/runs", { params: { query: { task, cursor: pageParam, limit: 30 } } })),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next ?? undefined,
  });
}
