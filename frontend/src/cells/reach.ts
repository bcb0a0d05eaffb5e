import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../api/client";
import { useShown } from "../app/context";
import type { JsonObject } from "../documents/json";
import { isCurrent } from "./placing";

const PAUSE_MS = 300;

export interface TableReach {
  side: number;
  middles: number[][];
}

/** What no tool can get to, a moment after each edit that leaves the cell with a scene. */
export function useReach(content: JsonObject, table: boolean) {
  const { scene } = useShown();
  const [cell] = useDebouncedValue(content, PAUSE_MS);
  return useQuery({
    queryKey: ["reach", cell, table],
    queryFn: () => bodyOf(api.POST("/api/v1/reach", { params: { query: { table } }, body: cell as never })),
    enabled: cell === content && isCurrent(scene),
    placeholderData: keepPreviousData,
    staleTime: 30_000,
    gcTime: 30_000,
  });
}
