import { getIn, type Json, textAt } from "../documents/json";
import { renamedDefaults, renamedTask, stepPaths } from "../frames/references";
import type { OpenTask } from "../tasks/open";

/** In words, the steps and skills of the open task that name any of these frames, parts or tools. */
export function usersOf({ task, skills, contents }: OpenTask, names: string[]): string[] {
  const users = names.flatMap((from) => {
    // What a new name would change is what uses the old one.
    const renaming = { from, to: "" };
    const renamed = renamedTask(task.content, (step: Json) => contents(textAt(step, "skill")), renaming);
    const changes = (path: (string | number)[]) => getIn(renamed, path) !== getIn(task.content, path);
    return [
      ...stepPaths(task.content)
        .filter((path) => changes([...path, "with"]))
        .map((path) => `the step ${textAt(task.content, ...path, "name")}`),
      ...skills
        .filter(({ document }) => renamedDefaults(document?.content, renaming).length > 0)
        .map(({ id }) => `the skill ${id.name}`),
    ];
  });
  return [...new Set(users)];
}
