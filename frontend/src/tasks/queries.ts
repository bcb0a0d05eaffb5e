import { useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../api/client";

async function fetchTasks() {
  const tasks = [];
  let after: string | undefined;
  do {
    const page = await bodyOf(api.GET("/api/v1/tasks", { params: { query: { after } } }));
    tasks.push(...page.items);
    after = page.next ?? undefined;
  } while (after !== undefined);
  return tasks;
}

export function useTasks() {
  return useQuery({ queryKey: ["tasks"], queryFn: fetchTasks, refetchInterval: 15_000 });
}
