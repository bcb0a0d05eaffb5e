import { type Editable, type Loading, useEditables } from "../documents/editable";
import { listAt, textAt } from "../documents/json";

/** A task and the skills that its steps use. */
export interface OpenTask {
  task: Editable;
  skills: Loading[];
  /** Those that have loaded, in the order of saving: a document comes after the ones that it uses. */
  documents: Editable[];
}

export function useOpenTask(name: string | undefined): { open: OpenTask | undefined; error: Error | null } {
  const [loading] = useEditables(name === undefined ? [] : [{ kind: "task", name }]);
  const task = loading?.document;
  const names = new Set(listAt(task?.content, "steps").map((step) => textAt(step, "skill")));
  const skills = useEditables([...names].filter(Boolean).map((name) => ({ kind: "skill", name })));
  const open = task && { task, skills, documents: [...skills.flatMap(({ document }) => document ?? []), task] };
  return { open, error: loading?.error ?? null };
}
