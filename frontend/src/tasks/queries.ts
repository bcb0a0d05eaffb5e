import { useQuery } from "@tanstack/react-query";
import { listQuery } from "../documents/stored";

export function useTasks() {
  return useQuery({ ...listQuery("task"), refetchInterval: 15_000 });
}
