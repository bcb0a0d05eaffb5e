import { expect, test } from "vitest";
import type { Json, JsonObject } from "../documents/json";
import { differences } from "./differences";
import { draftsNaming, renamedIn } from "./links";
import { holders, tidied, unpinned } from "./pins";
import { forceLimits, parameters, resources, states } from "./sheet";

const calling = (...names: string[]) => ({ actions: names.map((skill) => ({ name: skill, skill })) });
const SKILLS: Record<string, Json> = { a: calling("x", "y"), b: calling("y"), x: calling(), y: calling() };
const contents = (name: string) => SKILLS[name];
const task = (pins: JsonObject) => ({ steps: calling("a", "b").actions, pins });

test("saving pins new sub-skills and drops the pins of unused skills", () => {
  expect(Object.fromEntries(tidied(task({ a: 2, x: 3, gone: 1 }), contents, () => 7))).toEqual({ a: 2, x: 3, y: 7 });
  const loading = (name: string) => (name === "a" ? undefined : contents(name));
  expect(tidied(task({ a: 2, x: 3 }), loading, () => 7).get("x")).toBe(3);
});

test("unpinning frees the sub-skills that no other pin holds", () => {
  const pinned = task({ a: 1, b: 1, x: 1, y: 1 });
  expect([...unpinned(pinned, "a", contents).keys()]).toEqual(["b", "y"]);
  expect(holders(pinned, "y", contents)).toEqual(["a", "b"]);
});

test("a rename reaches lanes, sections and pins, and no other use of the word", () => {
  const of = (skill: string) => ({
    kind: "task",
    name: "old",
    cell: "old",
    steps: [{ name: "old", parallel: { left: [{ skill }] } } as Json, { skill, with: { skill: "old" } }, null],
    cleanup: [{ skill }],
    pins: { [skill]: 2, other: 1 },
  });
  const id = { kind: "skill", name: "old" } as const;
  expect(JSON.stringify(renamedIn(of("old"), id, "new"))).toBe(JSON.stringify(of("new")));
  const draft = { base: { content: of("other"), etag: "" }, content: of("old") };
  expect(draftsNaming({ "task/t": draft }, id)).toEqual([{ kind: "task", name: "t" }]);
});

test("a diff follows actions by name through an insertion and a reordering", () => {
  const [a, b] = [{ name: "a", axes: { z: { velocity: "1 mm/s" } } }, { name: "b" }];
  const faster = { name: "a", axes: { z: { velocity: "2 mm/s" } } };
  const before = { parameters: { p: { type: "force" } }, actions: [a, b] };
  const found = differences(before, { actions: [b, { name: "c", tare: true }, faster] });
  const text = found.map(({ name, change, lines }) => [name, change, ...lines.map((l) => Object.values(l).join("|"))]);
  expect(text).toEqual([
    ["", "changed", "order of actions|a, b|b, a"],
    ["c", "added", "place||after b", "tare||true"],
    ["a", "changed", "axes › z › velocity|1 mm/s|2 mm/s"],
    ["p", "removed", "type|force|"],
  ]);
  expect(differences(before, structuredClone(before))).toEqual([]);
});

test("a data sheet is read from the skill and its sub-skills", () => {
  const skill: Json = {
    parameters: { hole: { type: "frame" }, push: { type: "force", default: 0, min: 0, max: "9 N" } },
    actions: [
      { name: "find", axes: { z: { velocity: "-5 mm/s" }, x: "compliant" }, until: "fz >= push" },
      { name: "seat", bounds: { fz: { max: "12 N" } }, within: { force: "20 N" } },
      { name: "drop", skill: "release" },
    ],
  };
  expect(parameters(skill)[1]).toMatchObject({ unit: "N", preset: "0", range: "0 to 9 N" });
  expect(states(skill).map(({ does }) => does)).toEqual([
    "Searches in z; gives way in x.",
    "Holds still.",
    "Runs release.",
  ]);
  expect(forceLimits(skill).map(({ text, states }) => `${text} in ${states}`)).toEqual([
    "60 N or 6 N*m in find",
    "20 N or 6 N*m in seat",
    "fz at most 12 N in seat",
  ]);
  expect(resources(skill, [{ actions: [{ name: "open", gripper: "open" }] }])).toEqual({
    controlled: ["x", "z"],
    supervised: ["fz"],
    equipment: ["force sensing", "a gripper"],
    frames: ["hole"],
    signals: [],
  });
});
