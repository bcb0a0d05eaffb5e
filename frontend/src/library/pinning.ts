/** Changes to the pins of the open task. */

import { useQuery } from "@tanstack/react-query";
import { queryClient } from "../api/queries";
import { changesBetween } from "../documents/changes";
import { type DocumentId, draftOf, putDraft, type Stored } from "../documents/drafts";
import { contentNow, rewrite } from "../documents/editable";
import type { JsonObject } from "../documents/json";
import { storedQuery } from "../documents/stored";
import type { OpenTask } from "../tasks/open";
import { type Pins, pinsOf, tidied, unpinned, withPins, withSubSkills } from "./pins";
import { openTaskId, rememberVersion, shownQuery, versionOf } from "./shown";

const skillId = (name: string): DocumentId => ({ kind: "skill", name });
const contents = (name: string) => contentNow(skillId(name));

/** The saved version behind what the user sees, made ready for a pin on it. */
function shownVersion(name: string): number | undefined {
  const id = skillId(name);
  const stored = draftOf(id)?.base ?? queryClient.getQueryData(shownQuery(id).queryKey);
  if (stored) rememberVersion(id, stored);
  return stored && versionOf(stored);
}

/** Pins these skills and their sub-skills as they are shown. */
export function pin({ task }: OpenTask, skills: string[]): void {
  const pins = pinsOf(task.content);
  for (const name of withSubSkills(skills, contents)) {
    const version = pins.get(name) ?? shownVersion(name);
    if (version !== undefined) pins.set(name, version);
  }
  rewrite(task.id, withPins(task.content, pins));
}

export function unpin({ task }: OpenTask, skill: string): void {
  rewrite(task.id, withPins(task.content, unpinned(task.content, skill, contents)));
}

export function upgrade({ task }: OpenTask, newest: Newest[]): void {
  const pins = pinsOf(task.content);
  for (const { name, stored } of newest) {
    rememberVersion(skillId(name), stored);
    pins.set(name, versionOf(stored));
  }
  rewrite(task.id, withPins(task.content, pins));
}

/** A part of saving, and so no step of undo. */
function adjust(id: DocumentId, change: (task: JsonObject) => Pins): void {
  const base = draftOf(id)?.base ?? queryClient.getQueryData(storedQuery(id).queryKey);
  const task = contentNow(id);
  if (base && task && pinsOf(task).size > 0) putDraft(id, { base, content: withPins(task, change(task)) });
}

/** When a skill has been saved from the open task, its pin moves along: the task runs what the user saw. */
export function movePin(id: DocumentId, saved: Stored): void {
  const task = openTaskId();
  if (id.kind !== "skill" || !task || !pinsOf(contentNow(task)).has(id.name)) return;
  rememberVersion(id, saved);
  adjust(task, (content) => pinsOf(content).set(id.name, versionOf(saved)));
}

/** Before a task is saved, its pins are made to fit the skills that it now uses. */
export function tidyPins(id: DocumentId): void {
  if (id.kind === "task") adjust(id, (task) => tidied(task, contents, shownVersion));
}

export interface Newest {
  name: string;
  stored: Stored;
}

/** The newest version of a skill, then those of all that it runs. */
async function fetchNewest(skill: string): Promise<Newest[]> {
  const found = new Map<string, Stored>();
  for (;;) {
    const name = withSubSkills([skill], (name) => found.get(name)?.content).find((name) => !found.has(name));
    if (name === undefined) return [...found].map(([name, stored]) => ({ name, stored }));
    found.set(name, await queryClient.fetchQuery(storedQuery(skillId(name))));
  }
}

export interface Difference extends Newest {
  /** Undefined for a sub-skill that the task does not run yet. */
  shown: Stored | undefined;
}

/** What an upgrade would change. A version that says the same, as after a rename, is no change. */
export function useUpgrade(open: OpenTask, skill: string) {
  const pins = pinsOf(open.task.content);
  const { data: newest, error } = useQuery({
    queryKey: ["list", "upgrade", "skill", skill],
    queryFn: () => fetchNewest(skill),
    enabled: pins.has(skill),
    refetchInterval: 15_000,
  });
  const differences: Difference[] = (pins.has(skill) ? (newest ?? []) : []).flatMap(({ name, stored }) => {
    const shown = open.skills.find(({ id }) => id.name === name)?.document?.base;
    const isSame = shown && changesBetween(shown.content, stored.content).length === 0;
    return isSame || versionOf(stored) === pins.get(name) ? [] : [{ name, stored, shown }];
  });
  return { newest, differences, error };
}
