/** What a run has done in one skill. */

import { type Json, listAt, startsWith, textAt } from "../documents/json";
import type { Visit } from "../runs/feed";
import { type ActionStatus, historyOf, type Watched } from "../skills/status";
import { allSteps, type Contents, SECTIONS } from "../skills/uses";
import type { Machine } from "./machine";

export interface Trail {
  statuses: Map<string, ActionStatus | undefined>;
  /** How often each state was entered. */
  entries: Map<string, number>;
  /** The ids of the ways that were taken. */
  taken: Set<string>;
}

const routeOf = (visit: Visit) => [...visit.calls, visit.action];

/** The calls that lead into the skill on the way to this visit, if any do. */
function callsInto(skill: string, visit: Visit, task: Json, contents: Contents): string[] | undefined {
  let callers = allSteps(task);
  for (const [depth, name] of [visit.step, ...visit.calls].entries()) {
    const caller = callers.find((item) => textAt(item, "name") === name);
    const called = textAt(caller, "skill");
    if (called === skill) return visit.calls.slice(0, depth);
    callers = SECTIONS.flatMap((section) => listAt(contents(called), section));
  }
  return undefined;
}

/** Of the use of the skill that is active, or else was last. */
export function trailOf(run: Watched, skill: string, machine: Machine, task: Json, contents: Contents): Trail {
  const trail: Trail = { statuses: new Map(), entries: new Map(), taken: new Set() };
  const isInside = (visit: Visit) => callsInto(skill, visit, task, contents) !== undefined;
  const { visits } = run.progress;
  const last = visits.findLast((visit) => visit.end === null && isInside(visit)) ?? visits.findLast(isInside);
  const calls = last && callsInto(skill, last, task, contents);
  if (!last || !calls) return trail;

  for (const { name, path } of machine.states) {
    if (path) trail.statuses.set(name, historyOf(run, last.step, [...calls, name]).status);
  }
  let before: { name: string; visit: Visit } | undefined;
  for (const visit of visits.filter((visit) => visit.step === last.step && startsWith(visit.calls, calls))) {
    const name = routeOf(visit)[calls.length] ?? "";
    // The actions of a sub-skill are one stay in the action that runs it.
    const isOwn = (other: Visit) => other.calls.length === calls.length;
    const goesOn = before?.name === name && !isOwn(before.visit);
    if (!goesOn) {
      trail.entries.set(name, (trail.entries.get(name) ?? 0) + 1);
      const hasFailed = before && isOwn(before.visit) && before.visit.failure !== null;
      const ways = machine.ways.filter(
        ({ source, target, kind }) => source === before?.name && target === name && (kind === "recovery") === hasFailed,
      );
      // The run does not say which of two branches to one state it took.
      if (ways[0] && ways.length === 1) trail.taken.add(ways[0].id);
    }
    before = { name, visit };
  }
  return trail;
}
