/** Where documents name a frame, part or tool of a cell, and what they say once it has another name. */

import {
  entriesAt,
  getIn,
  isObject,
  type Json,
  type JsonObject,
  listAt,
  type Path,
  setIn,
  textAt,
} from "../documents/json";

export interface Renaming {
  from: string;
  to: string;
}

/** A skill's content, as the step or action that runs it sees it. */
export type SkillOf = (caller: Json) => Json | undefined;

const CELL_REFERENCES: [string, Path[]][] = [
  ["tools", [["stand", "parent"]]],
  ["parts", [["pose", "parent"]]],
  ["frames", [["parent"]]],
  ["mates", [["moving"], ["fixed"]]],
  ["start", [["tool"], ["pose", "parent"]]],
  ["inputs", [["senses"], ["at"]]],
];

function pathsTo(cell: Json, name: string, places: [string, Path[]][]): Path[] {
  return places
    .flatMap(([list, keys]) => listAt(cell, list).flatMap((_, index) => keys.map((key) => [list, index, ...key])))
    .filter((path) => getIn(cell, path) === name);
}

export function referencesInCell(cell: Json, name: string): Path[] {
  const sensor = ["force_source", "under"];
  const neighbours = listAt(cell, "mates").flatMap((mate, index) =>
    [...listAt(mate, "neighbours").keys()].map((number) => ["mates", index, "neighbours", number]),
  );
  return [
    ...pathsTo(cell, name, CELL_REFERENCES),
    ...[sensor, ...neighbours].filter((path) => getIn(cell, path) === name),
  ];
}

/** A tool's stand is a frame that is named after it. */
const standOf = ({ from, to }: Renaming) => ({ from: `${from}.stand`, to: `${to}.stand` });

export function renamedCell(cell: JsonObject, { from, to }: Renaming): JsonObject {
  const definitions = pathsTo(
    cell,
    from,
    ["tools", "parts", "frames"].map((list) => [list, [["name"]]]),
  );
  const renamed = [...definitions, ...referencesInCell(cell, from)].reduce((now, path) => setIn(now, path, to), cell);
  const stand = standOf({ from, to });
  const isTool = definitions.some(([list]) => list === "tools");
  return (isTool ? referencesInCell(cell, stand.from) : []).reduce((now, path) => setIn(now, path, stand.to), renamed);
}

/** A frame argument is a name, or a placement with a parent. Undefined if it does not name `from`. */
function renamedArgument(argument: Json | undefined, renaming: Renaming): Json | undefined {
  const name = isObject(argument) ? argument.parent : textAt(argument);
  const to = [renaming, standOf(renaming)].find(({ from }) => from === name)?.to;
  return to !== undefined && isObject(argument) ? { ...argument, parent: to } : to;
}

export function renamedAssembly(assembly: JsonObject, renaming: Renaming): JsonObject {
  const items = (...path: Path): Path[] => [...listAt(assembly, ...path).keys()].map((index) => [...path, index]);
  const below = (paths: Path[], ...keys: string[]) => paths.flatMap((path) => keys.map((key) => [...path, key]));
  const actions = items("operations").flatMap((path) => items(...path, "actions"));
  const paths = [
    ...below(items("operations"), "part", "tool", "fixture", "grasp"),
    ...actions.flatMap((path) => items(...path, "targets")),
    ...actions.flatMap((path) => entriesAt(assembly, ...path, "with").map(([key]) => [...path, "with", key])),
    ...below(items("left_out"), "part"),
    ...items("left_out").flatMap((path) => items(...path, "into")),
  ];
  return paths.reduce((now, path) => {
    const value = renamedArgument(getIn(now, path), renaming);
    return value === undefined ? now : setIn(now, path, value);
  }, assembly);
}

export function withMateRenamed(assembly: JsonObject, { from, to }: Renaming): JsonObject {
  return pathsTo(assembly, from, [["operations", [["mate"]]]]).reduce((now, path) => setIn(now, path, to), assembly);
}

const frameParameters = (skill: Json | undefined) =>
  entriesAt(skill, "parameters").filter(([, parameter]) => textAt(parameter, "type") === "frame");

export function stepPaths(task: Json): Path[] {
  return listAt(task, "steps").flatMap((step, index) => [
    ["steps", index],
    ...entriesAt(step, "parallel").flatMap(([arm, lane]) =>
      listAt(lane).map((_, number) => ["steps", index, "parallel", arm, number]),
    ),
  ]);
}

/** Only arguments of the type frame change: a signal may have the same name. */
export function renamedTask(task: JsonObject, skillOf: SkillOf, renaming: Renaming): JsonObject {
  let renamed = task;
  for (const path of stepPaths(task)) {
    const skill = skillOf(getIn(task, path) ?? null);
    for (const [key, argument] of entriesAt(task, ...path, "with")) {
      const isFrame = (textAt(skill, "parameters", key, "type") || "frame") === "frame";
      const value = isFrame ? renamedArgument(argument, renaming) : undefined;
      if (value !== undefined) renamed = setIn(renamed, [...path, "with", key], value);
    }
  }
  return renamed;
}

export interface Default {
  parameter: string;
  /** With the new name. */
  value: Json;
  /** A parameter above it has the new name, so as a default the value would mean that one. */
  isShadowed: boolean;
}

/** The defaults of a skill that name the cell's `from`, and not a parameter above them. */
export function renamedDefaults(skill: Json | undefined, renaming: Renaming): Default[] {
  const parameters = frameParameters(skill);
  return parameters.flatMap(([parameter, declared], index) => {
    const above = parameters.slice(0, index).map(([name]) => name);
    const value = above.includes(renaming.from) ? undefined : renamedArgument(getIn(declared, ["default"]), renaming);
    return value === undefined ? [] : [{ parameter, value, isShadowed: above.includes(renaming.to) }];
  });
}
