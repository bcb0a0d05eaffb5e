import { contentNow, type Editable, type Loading, useEditables } from "../documents/editable";
import { textAt } from "../documents/json";
import { useOthersRenames } from "../library/renames";
import { allSteps, type Contents, skillsUsed } from "../skills/uses";

/** A task with its cell and its assembly, and the skills that it uses however deep. */
export interface OpenTask {
  task: Editable;
  cell: Loading | undefined;
  /** The one that it is planned from, if it names one. */
  assembly: Loading | undefined;
  skills: Loading[];
  contents: Contents;
  /** Those that have loaded, in the order of saving: a document comes after the ones that it uses. */
  documents: Editable[];
}

const contents: Contents = (name) => contentNow({ kind: "skill", name });

export function useOpenTask(name: string | undefined): { open: OpenTask | undefined; error: Error | null } {
  useOthersRenames();
  const [loading] = useEditables(name === undefined ? [] : [{ kind: "task", name }]);
  const task = loading?.document;
  const [cell] = useEditables(task ? [{ kind: "cell", name: textAt(task.content, "cell") }] : []);
  const plannedFrom = textAt(task?.content, "assembly");
  const [assembly] = useEditables(plannedFrom ? [{ kind: "assembly", name: plannedFrom }] : []);
  // Each skill that arrives renders this again, and so adds the ones that it calls.
  const skills = useEditables(skillsUsed(allSteps(task?.content), contents).map((name) => ({ kind: "skill", name })));
  const used = [cell, ...skills, assembly].flatMap((item) => item?.document ?? []);
  const open = task && { task, cell, assembly, skills, contents, documents: [...used, task] };
  return { open, error: loading?.error ?? null };
}
