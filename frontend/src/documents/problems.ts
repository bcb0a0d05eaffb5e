import type { Problem } from "../api/types";
import type { DocumentId } from "./drafts";
import { type Path, startsWith } from "./json";

export const isAbout = (problem: Problem, { kind, name }: DocumentId) =>
  problem.kind === kind && problem.document === name;

export const isError = (problem: Problem) => problem.severity === "error";

/** The problems of one field, or of anything inside it. */
export function problemsAt(problems: readonly Problem[], id: DocumentId, path: Path): Problem[] {
  return problems.filter((problem) => isAbout(problem, id) && startsWith(problem.path, path));
}

export function problemKey({ kind, document, path, message }: Problem): string {
  return JSON.stringify([kind, document, path, message]);
}

/**
 * The findings of several checks as one list, errors first. A check sees the saved versions of the documents that it
 * uses, so what it says about one that has a draft is out of date and left out.
 */
export function mergeChecks(checks: { id: DocumentId; unsaved: boolean; problems: Problem[] }[]): Problem[] {
  const current = checks.flatMap((check) =>
    check.problems.filter(
      (problem) => !checks.some((other) => other !== check && other.unsaved && isAbout(problem, other.id)),
    ),
  );
  const distinct = new Map(current.map((problem) => [problemKey(problem), problem]));
  return [...distinct.values()].sort((a, b) => Number(isError(b)) - Number(isError(a)));
}
