import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { createContext } from "react";
import type { Problem } from "../api/types";
import type { Editable } from "./editable";
import { checkDocuments } from "./stored";

const PAUSE_MS = 250;
const NONE: Problem[] = [];

export const ProblemsContext = createContext<readonly Problem[]>(NONE);

/** What the server finds wrong with these documents as they stand, a moment after each edit. */
export function useProblems(documents: Editable[]): Problem[] {
  // As text, the value is the same from render to render unless something was edited.
  const [text] = useDebouncedValue(JSON.stringify(documents.map(({ content }) => content)), PAUSE_MS);
  const query = useQuery({
    queryKey: ["problems", text],
    queryFn: () => checkDocuments(JSON.parse(text)),
    placeholderData: keepPreviousData,
    gcTime: 30_000,
  });
  return query.data ?? NONE;
}
