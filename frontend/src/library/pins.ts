/** A task's `pins`: the version that it runs of each skill. A pinned skill has all its sub-skills pinned too. */

import { entriesAt, type Json, type JsonObject, setIn, textAt } from "../documents/json";
import { allSteps, type Contents, skillsUsed } from "../skills/uses";

export type Pins = Map<string, number>;

export function pinsOf(task: Json | undefined): Pins {
  const isPin = (entry: [string, Json]): entry is [string, number] => Number.isInteger(entry[1]);
  return new Map(entriesAt(task, "pins").filter(isPin));
}

export function withPins(task: JsonObject, pins: Pins): JsonObject {
  return setIn(task, ["pins"], pins.size > 0 ? Object.fromEntries(pins) : undefined);
}

/** These skills and all that they run. */
export function withSubSkills(names: string[], contents: Contents): string[] {
  const callers = names.map((skill) => ({ skill }));
  return skillsUsed(callers, contents);
}

/** Without the pins of skills that are no longer used, and with one for each sub-skill of a pinned skill. */
export function tidied(task: JsonObject, contents: Contents, shown: (skill: string) => number | undefined): Pins {
  const [before, used] = [pinsOf(task), skillsUsed(allSteps(task), contents)];
  // A skill that has not loaded may use any of them.
  const isKnown = used.every((name) => contents(name) !== undefined);
  const pins = new Map([...before].filter(([name]) => !isKnown || used.includes(name)));
  for (const name of withSubSkills([...pins.keys()], contents)) {
    const version = pins.get(name) ?? shown(name);
    if (version !== undefined) pins.set(name, version);
  }
  return pins;
}

/** The other pinned skills that run this one, and so keep it pinned. */
export function holders(task: JsonObject, skill: string, contents: Contents): string[] {
  const pins = pinsOf(task);
  const others = skillsUsed(allSteps(task), contents).filter((name) => name !== skill && pins.has(name));
  return others.filter((name) => withSubSkills([name], contents).includes(skill));
}

/** The sub-skills are set free too, but for those that a step or another pinned skill runs. */
export function unpinned(task: JsonObject, skill: string, contents: Contents): Pins {
  const [pins, inside] = [pinsOf(task), withSubSkills([skill], contents)];
  const ofSteps = allSteps(task).map((step) => textAt(step, "skill"));
  const roots = [...pins.keys()].filter((name) => name !== skill && (ofSteps.includes(name) || !inside.includes(name)));
  const kept = withSubSkills(roots, contents);
  return new Map([...pins].filter(([name]) => kept.includes(name)));
}
