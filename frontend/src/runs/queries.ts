import { skipToken, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { api, bodyOf } from "../api/client";
import { queryClient } from "../api/queries";
import type { Worker } from "../api/types";

export const WATCH_MS = 1500;

export interface RunningRun {
  id: string;
  task: string;
}

export interface Activity {
  workers: Worker[] | undefined;
  running: RunningRun[];
  offline: boolean;
}

const fetchRun = (id: string) => bodyOf(api.GET("/api/v1/runs/{id}", { params: { path: { id } } }));
const fetchWorkers = async () => (await bodyOf(api.GET("/api/v1/workers"))).items;

export async function fetchRunningIds(): Promise<string[]> {
  return (await fetchWorkers()).flatMap(({ run }) => run ?? []);
}

export const refreshRuns = () => queryClient.invalidateQueries({ queryKey: ["runs"] });

/** The workers and what they run, whoever started it. This is also the watch on the connection. */
export function useActivity(): Activity {
  const { data, isError } = useQuery({
    queryKey: ["runs", "activity"],
    queryFn: async () => {
      const workers = await fetchWorkers();
      const runs = await Promise.all(workers.flatMap(({ run }) => (run ? fetchRun(run) : [])));
      return { workers, running: runs.filter(({ outcome }) => outcome === null).map(({ id, task }) => ({ id, task })) };
    },
    refetchInterval: WATCH_MS,
  });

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
