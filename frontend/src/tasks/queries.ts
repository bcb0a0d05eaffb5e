import { useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../api/client";

async function fetchTasks() {
  const tasks = [];
  let cursor: string | undefined;
  do {
    const page = await bodyOf(api.GET("/api/v1/tasks", { params: { query: { cursor } } }));
    tasks.push(...page.items);
    cursor = page.next ?? undefined;
  } while (cursor !== undefined);
  return tasks;
}

export function useTasks() {
  return useQuery({ queryKey: ["tasks"], queryFn: fetchTasks, refetchInterval: 15_000 });
}
