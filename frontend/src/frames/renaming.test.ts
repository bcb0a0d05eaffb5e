import { expect, test } from "vitest";
import type { JsonObject } from "../documents/json";
import { renamedCell } from "./references";
import { followingChanges, nameProblem, type Runner } from "./renaming";

const RENAMING = { from: "old", to: "new" };
const SKILLS = new Map<string, JsonObject>([
  ["go", { parameters: { at: { type: "frame", default: "old" }, bell: { type: "output" } } }],
  ["own", { parameters: { old: { type: "frame" }, aim: { type: "frame", default: "old" } } }],
  ["outer", { actions: [{ name: "inside", skill: "go" }] }],
]);
const runner = (name: string, cell: string, steps: JsonObject[], more = {}): Runner => ({
  name,
  task: { cell, steps, ...more },
  skills: SKILLS,
});
const changes = (...runners: Runner[]) =>
  Object.fromEntries(
    followingChanges("here", runners, RENAMING).map(({ id, content }) => [`${id.kind} ${id.name}`, content]),
  );

test("every reference in a cell follows, and nothing else of that name", () => {
  const cell = (name: string): JsonObject => ({
    description: "old",
    parts: [{ name }, { name: "cap", pose: { parent: name } }],
    frames: [{ name: "top", parent: name }],
    mates: [{ name: "old", moving: name, fixed: name }],
    start: [{ tool: name, pose: { parent: name } }],
    inputs: [{ name: "old", senses: name, at: name, follows: "old" }],
  });
  expect(renamedCell(cell("old"), RENAMING)).toEqual(cell("new"));
});

test("frame arguments follow in steps and lanes; a signal and a skill's own parameter do not", () => {
  const steps = (name: string): JsonObject[] => [
    { skill: "go", with: { at: name, bell: "old" } },
    { parallel: { left: [{ skill: "own", with: { old: { parent: name, position: [0, 0, "1 mm"] } } }] } },
  ];
  const changed = changes(runner("a", "here", steps("old")), runner("b", "there", steps("old")));
  expect(changed).toEqual({ "task a": { cell: "here", steps: steps("new") } });
});

test("a default follows if only this cell relies on it, however deep", () => {
  const alone = (name: string, cell: string, skill: string) => ({
    ...runner(name, cell, [{ skill }]),
    ...(cell === "there" && { skills: new Map() }),
  });
  const changed = changes(alone("a", "here", "outer"), alone("b", "there", "missing"));
  expect(Object.keys(changed)).toEqual(["skill go"]);
  expect(changed["skill go"]).toHaveProperty("parameters.at.default", "new");
});

test.each([
  ["another cell", [runner("a", "here", [{ skill: "go" }]), runner("b", "there", [{ skill: "go" }])]],
  ["a pin", [runner("a", "here", [{ skill: "go" }], { pins: { go: 1 } })]],
])("a default that %s relies on stays, and the step is given the name", (_, runners) => {
  const changed = changes(...runners);
  expect(Object.keys(changed)).toEqual(["task a"]);
  expect(changed["task a"]).toHaveProperty("steps", [{ skill: "go", with: { at: "new" } }]);
});

test("a shared default that no step can override is refused with the cure", () => {
  expect(() => changes(runner("a", "here", [{ skill: "outer" }]), runner("b", "there", [{ skill: "go" }]))).toThrow(
    "in the action 'inside'",
  );
});

test("a name must be free and well formed", () => {
  expect([nameProblem("Öse-2", ["a"]), nameProblem("a", ["a"]), nameProblem("a b", [])].map(Boolean)).toEqual([
    false,
    true,
    true,
  ]);
});
