import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { createContext } from "react";
import { queryClient } from "../api/queries";
import type { Problem } from "../api/types";
import type { Editable } from "./editable";
import { mergeChecks } from "./problems";
import { checkDocument } from "./stored";

const PAUSE_MS = 250;
const NONE: Problem[] = [];

export const ProblemsContext = createContext<readonly Problem[]>(NONE);

/** What the server finds wrong with these documents as they stand, a moment after each edit. */
export function useProblems(documents: Editable[]): Problem[] {
  // As text, the value is the same from render to render unless something was edited.
  const [text] = useDebouncedValue(JSON.stringify(documents), PAUSE_MS);
  const query = useQuery({
    queryKey: ["problems", text],
    queryFn: () => checkAll(JSON.parse(text)),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return query.data ?? NONE;
}

async function checkAll(documents: Editable[]): Promise<Problem[]> {
  const versions = documents.map(({ base }) => base.etag);
  // The task's check covers its saved cell.
  const wanted = documents.filter(({ id, unsaved }) => unsaved || id.kind !== "cell");
  const checks = wanted.map(async ({ id, content, unsaved }) => {
    const problems = await queryClient.fetchQuery({
      queryKey: ["check", id, content, versions],
      queryFn: () => checkDocument(id, content),
      staleTime: 30_000,
      gcTime: 30_000,
    });
    return { id, unsaved, problems };
  });
  return mergeChecks(await Promise.all(checks));
}
