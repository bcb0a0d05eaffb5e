/** Renames a frame, part, tool or mate in its cell and in all that names it, as one step of undo. */

import { hasStatus } from "../api/client";
import { queryClient } from "../api/queries";
import { setParams } from "../app/addresses";
import { type DocumentId, draftOf } from "../documents/drafts";
import { contentNow, rewrite } from "../documents/editable";
import { record, together } from "../documents/history";
import { getIn, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { listQuery, storedQuery } from "../documents/stored";
import { pinsOf } from "../library/pins";
import { versionQuery } from "../library/shown";
import { follow } from "./followers";
import {
  type Renaming,
  renamedAssembly,
  renamedCell,
  renamedDefaults,
  renamedTask,
  stepPaths,
  withMateRenamed,
} from "./references";
import { allNames, namesIn } from "./tree";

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

/** A task, and the skills that it runs however deep, each in the version that it runs. */
export interface Runner {
  name: string;
  task: JsonObject;
  skills: Map<string, JsonObject>;
}

/** The steps, and the actions below them however deep, that run a skill. */
function callersIn({ task, skills }: Runner): Json[] {
  const all = new Set(stepsOf(task));
  for (const caller of all) for (const action of actionsOf(skills.get(textAt(caller, "skill")))) all.add(action);
  return [...all].filter((caller) => textAt(caller, "skill"));
}

/**
 * The tasks and skills that change. A skill's default changes only if no other cell relies on the skill and no task
 * pins it; otherwise the steps that took the default are given the new name as an argument.
 */
export function followingChanges(cell: string, runners: Runner[], renaming: Renaming) {
  const isHere = ({ task }: Runner) => textAt(task, "cell") === cell;
  const frozen = new Set(runners.flatMap((it) => [...(isHere(it) ? pinsOf(it.task) : it.skills).keys()]));
  const changed = { skill: new Map<string, JsonObject>(), task: new Map<string, JsonObject>() };

  for (const runner of runners.filter(isHere)) {
    const skillOf = (caller: Json) => runner.skills.get(textAt(caller, "skill"));
    const [paths, steps] = [stepPaths(runner.task), stepsOf(runner.task)];
    let task = renamedTask(runner.task, skillOf, renaming);
    for (const caller of callersIn(runner)) {
      const [skill, content = {}, step] = [textAt(caller, "skill"), skillOf(caller), paths[steps.indexOf(caller)]];
      for (const { parameter, value, isShadowed } of renamedDefaults(content, renaming)) {
        if (!frozen.has(skill) && !isShadowed) {
          changed.skill.set(
            skill,
            setIn(changed.skill.get(skill) ?? content, ["parameters", parameter, "default"], value),
          );
        } else if (getIn(caller, ["with", parameter]) === undefined) {
          if (!step) {
            throw new Error(
              `The sub-skill '${skill}' has '${renaming.from}' as the default of '${parameter}', which its other uses ` +
                `rely on. Give '${parameter}' a value in the action '${textAt(caller, "name")}' first.`,
            );
          }
          task = setIn(task, [...step, "with", parameter], value);
        }
      }
    }
    if (task !== runner.task) changed.task.set(runner.name, task);
  }
  return (["skill", "task"] as const).flatMap((kind) =>
    [...changed[kind]].map(([name, content]) => ({ id: { kind, name }, content })),
  );
}

/** What is loaded stays in the cache, as undo needs it. A document that is not stored is empty. */
async function load(id: DocumentId, since: number, pin?: number): Promise<JsonObject> {
  const query = pin === undefined ? storedQuery(id) : versionQuery(id, pin);
  try {
    const stored = await queryClient.fetchQuery({
      ...query,
      gcTime: Number.POSITIVE_INFINITY,
      staleTime: Date.now() - since,
    });
    const draft = draftOf(id);
    return (draft && (pin === undefined || draft.base.etag === stored.etag) ? draft : stored).content;
  } catch (error) {
    if (hasStatus(error, 404)) return {};
    throw error;
  }
}

async function loadRunners(): Promise<Runner[]> {
  const since = Date.now();
  async function loadRunner({ name }: { name: string }): Promise<Runner> {
    const runner: Runner = { name, task: await load({ kind: "task", name }, since), skills: new Map() };
    for (;;) {
      const skill = callersIn(runner)
        .map((caller) => textAt(caller, "skill"))
        .find((skill) => !runner.skills.has(skill));
      if (skill === undefined) return runner;
      runner.skills.set(skill, await load({ kind: "skill", name: skill }, since, pinsOf(runner.task).get(skill)));
    }
  }
  return Promise.all((await queryClient.fetchQuery({ ...listQuery("task"), staleTime: 0 })).map(loadRunner));
}

/** The assemblies that are drawn in a cell. */
async function loadAssemblies(cell: string): Promise<DocumentId[]> {
  const since = Date.now();
  const all = await queryClient.fetchQuery({ ...listQuery("assembly"), staleTime: 0 });
  const ids = all.map(({ name }): DocumentId => ({ kind: "assembly", name }));
  const contents = await Promise.all(ids.map((id) => load(id, since)));
  return ids.filter((_, index) => textAt(contents[index], "cell") === cell);
}

function changesTo(ids: DocumentId[], change: (content: JsonObject) => JsonObject) {
  return ids.flatMap((id) => {
    const before = contentNow(id) ?? {};
    const content = change(before);
    return content === before ? [] : [{ id, content }];
  });
}

/** Writes a new name into the cell and what follows it. The selection in the address goes with the name. */
function apply(
  cell: DocumentId,
  content: JsonObject,
  changes: { id: DocumentId; content: JsonObject }[],
  param: string,
  { from, to }: Renaming,
) {
  const ids = changes.map(({ id }) => id);
  const select = (before: string, after: string) => () => {
    follow(cell.name, ids);
    if (new URLSearchParams(location.search).get(param) === before) setParams({ [param]: after });
  };
  together(() => {
    rewrite(cell, content);
    for (const { id, content } of changes) rewrite(id, content);
    record({ undo: select(to, from), redo: select(from, to) });
  });
  select(from, to)();
}

export async function renameMate(cell: DocumentId, from: string, to: string): Promise<void> {
  const changes = changesTo(await loadAssemblies(cell.name), (content) => withMateRenamed(content, { from, to }));
  const content = contentNow(cell) ?? {};
  const index = namesIn(content, "mates").indexOf(from);
  if (index < 0) throw new Error(`The cell no longer has '${from}'.`);
  apply(cell, setIn(content, ["mates", index, "name"], to), changes, "mate", { from, to });
}

/** Throws, with nothing changed, if the name cannot be had. */
export async function renameEverywhere(cell: DocumentId, from: string, to: string): Promise<void> {
  if (from === to) return;
  const [loaded, assemblies] = await Promise.all([loadRunners(), loadAssemblies(cell.name)]);
  // The user may have gone on editing meanwhile.
  const runners = loaded.map(({ name, task, skills }) => ({
    name,
    task: contentNow({ kind: "task", name }) ?? task,
    skills: new Map(
      [...skills].map(([skill, content]) => [
        skill,
        (pinsOf(task).has(skill) ? undefined : draftOf({ kind: "skill", name: skill })?.content) ?? content,
      ]),
    ),
  }));
  const content = contentNow(cell);
  if (!content || !allNames(content).includes(from)) throw new Error(`The cell no longer has '${from}'.`);
  const problem = nameProblem(to, allNames(content));
  if (problem) throw new Error(problem);
  const renaming = { from, to };
  const changes = [
    ...changesTo(assemblies, (assembly) => renamedAssembly(assembly, renaming)),
    ...followingChanges(cell.name, runners, renaming),
  ];
  apply(cell, renamedCell(content, renaming), changes, "item", renaming);
}
