/** Renames a frame, part or tool in its cell and in all that names it, as one step of undo. */

import { hasStatus } from "../api/client";
import { queryClient } from "../api/queries";
import { setParams } from "../app/addresses";
import type { DocumentId } from "../documents/drafts";
import { contentNow, rewrite } from "../documents/editable";
import { record, together } from "../documents/history";
import { getIn, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { listQuery, storedQuery } from "../documents/stored";
import { follow } from "./followers";
import { type Renaming, renamedCell, renamedDefaults, renamedTask, stepPaths } from "./references";
import { allNames } from "./tree";

type Contents = Map<string, JsonObject>;

const actionsOf = (skill: Json | undefined) =>
  ["actions", "afterwards", "cleanup"].flatMap((key) => listAt(skill, key));
const stepsOf = (task: Json) => stepPaths(task).map((path) => getIn(task, path) ?? null);

/** Why `to` cannot be the new name among `taken`, if it cannot. */
export function nameProblem(to: string, taken: string[]): string | undefined {
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,99}$/u.test(to)) {
    return "Use up to 100 letters, digits, '-', '_' and '.', with no spaces.";
  }
  return taken.includes(to) ? `'${to}' is taken. Choose another name.` : undefined;
}

/** These steps or actions, and the actions below them however deep, that run a skill. */
function callersFrom(callers: Json[], skills: Contents): Json[] {
  const all = new Set(callers);
  for (const caller of all) for (const action of actionsOf(skills.get(textAt(caller, "skill")))) all.add(action);
  return [...all].filter((caller) => textAt(caller, "skill"));
}

/**
 * The tasks and skills that change. A skill's default changes only if no other cell relies on the skill; otherwise the
 * steps that took the default are given the new name as an argument.
 */
export function followingChanges(cell: string, tasks: Contents, skills: Contents, renaming: Renaming) {
  const skillOf = (caller: Json) => skills.get(textAt(caller, "skill"));
  const isHere = (task: Json) => textAt(task, "cell") === cell;
  const elsewhere = callersFrom([...tasks.values()].filter((task) => !isHere(task)).flatMap(stepsOf), skills);
  const shared = new Set(elsewhere.map((caller) => textAt(caller, "skill")));
  const changed = { skill: new Map() as Contents, task: new Map() as Contents };

  for (const [name, before] of [...tasks].filter(([, task]) => isHere(task))) {
    const steps = stepsOf(before);
    let task = renamedTask(before, skillOf, renaming);
    for (const caller of callersFrom(steps, skills)) {
      const [skill, content = {}] = [textAt(caller, "skill"), skillOf(caller)];
      const step = stepPaths(before)[steps.indexOf(caller)];
      for (const { parameter, value, isShadowed } of renamedDefaults(content, renaming)) {
        if (!shared.has(skill) && !isShadowed) {
          changed.skill.set(
            skill,
            setIn(changed.skill.get(skill) ?? content, ["parameters", parameter, "default"], value),
          );
        } else if (getIn(caller, ["with", parameter]) === undefined) {
          if (!step) {
            throw new Error(
              `The sub-skill '${skill}' has '${renaming.from}' as the default of '${parameter}', and that cannot ` +
                `change without harm to its other uses. Give '${parameter}' a value in the action ` +
                `'${textAt(caller, "name")}' first.`,
            );
          }
          task = setIn(task, [...step, "with", parameter], value);
        }
      }
    }
    if (task !== before) changed.task.set(name, task);
  }
  return (["skill", "task"] as const).flatMap((kind) =>
    [...changed[kind]].map(([name, content]) => ({ id: { kind, name }, content })),
  );
}

/** They stay in the cache, as undo needs them. */
async function load(kind: "task" | "skill", names: string[]): Promise<void> {
  const fetchOne = (name: string) =>
    queryClient.fetchQuery({ ...storedQuery({ kind, name }), gcTime: Number.POSITIVE_INFINITY, staleTime: 0 });
  await Promise.all(
    names.map((name) => fetchOne(name).catch((error) => hasStatus(error, 404) || Promise.reject(error))),
  );
}

function contentsNow(kind: "task" | "skill", names: Iterable<string>): Contents {
  return new Map([...names].map((name) => [name, contentNow({ kind, name }) ?? {}]));
}

/** Every stored task, and the skills that they run. */
async function loadAll(): Promise<{ tasks: Contents; skills: Contents }> {
  const tasks = (await queryClient.fetchQuery({ ...listQuery("task"), staleTime: 0 })).map(({ name }) => name);
  await load("task", tasks);
  const skills = new Set<string>();
  for (;;) {
    const now = { tasks: contentsNow("task", tasks), skills: contentsNow("skill", skills) };
    const callers = callersFrom([...now.tasks.values()].flatMap(stepsOf), now.skills);
    const missing = [...new Set(callers.map((caller) => textAt(caller, "skill")))].filter((name) => !skills.has(name));
    if (missing.length === 0) return now;
    await load("skill", missing);
    for (const name of missing) skills.add(name);
  }
}

/** Throws, with nothing changed, if the name cannot be had. */
export async function renameEverywhere(cell: DocumentId, from: string, to: string): Promise<void> {
  if (from === to) return;
  const { tasks, skills } = await loadAll();
  const content = contentNow(cell);
  if (!content || !allNames(content).includes(from)) throw new Error(`The cell no longer has '${from}'.`);
  const problem = nameProblem(to, allNames(content));
  if (problem) throw new Error(problem);
  const changes = followingChanges(cell.name, tasks, skills, { from, to });
  const ids = changes.map(({ id }) => id);
  const tie = () => follow(cell.name, ids);
  // The selection in the address goes with the name.
  const select = (before: string, after: string) => () => {
    tie();
    if (new URLSearchParams(location.search).get("item") === before) setParams({ item: after });
  };
  together(() => {
    rewrite(cell, renamedCell(content, { from, to }));
    for (const { id, content } of changes) rewrite(id, content);
    record({ undo: select(to, from), redo: select(from, to) });
  });
  select(from, to)();
}
