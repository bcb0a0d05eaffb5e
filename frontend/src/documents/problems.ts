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
