import { expect, it } from "vitest";
import type { JsonObject } from "../documents/json";
import {
  addRendezvous,
  addSteps,
  type Found,
  type Gap,
  moveStep,
  movesOf,
  removeStep,
  renameStep,
  stepNames,
  stepsOf,
  unbound,
} from "./steps";

const ARMS = ["right", "left"];
const step = (name: string) => ({ name, skill: "s" });
const [a, b, c] = [step("a"), step("b"), step("c")];
const taskOf = (...steps: JsonObject[]) => ({ steps });
const together = (parallel: JsonObject) => ({ name: "together", parallel });

const find = (task: JsonObject, name: string) => stepsOf(task, "right").find((one) => one.name === name) as Found;
const move = (task: JsonObject, name: string, to: Gap) => moveStep(task, find(task, name), to, "right");

it("reorders steps, and names only an arm that is not the first", () => {
  expect(move(taskOf(a, b, c), "a", { stage: 2, arm: "right" })).toEqual(taskOf(b, a, c));
  const moved = move(taskOf(a, b), "b", { stage: 0, arm: "left" });
  expect(moved).toEqual(taskOf({ ...b, arm: "left" }, a));
  expect(move(moved, "b", { stage: 0, arm: "right", index: 0 })).toEqual(taskOf(b, a));
});

it("makes steps parallel, and plain again when one arm is left", () => {
  const parallel = move(taskOf(a, b, c), "a", { stage: 1, arm: "left", index: 0 });
  expect(parallel).toEqual(taskOf(together({ right: [b], left: [a] }), c));
  expect(removeStep(parallel, find(parallel, "b"), "right")).toEqual(taskOf({ ...a, arm: "left" }, c));
  expect(move(parallel, "a", { stage: 0, arm: "right" })).toEqual(taskOf(a, b, c));
});

it("reorders within a lane", () => {
  const task = taskOf(together({ right: [a, b], left: [c] }));
  expect(move(task, "a", { stage: 0, arm: "right", index: 2 })).toEqual(taskOf(together({ right: [b, a], left: [c] })));
});

it("puts a rendezvous in every lane, and any wait in a lane", () => {
  const wait = (arm: string) => ({ name: `${arm}-waits`, meet: "meeting" });
  expect(addRendezvous(taskOf(a), { stage: 0, arm: "left", index: 0 }, ARMS)).toEqual(
    taskOf(together({ right: [a, wait("right")], left: [wait("left")] })),
  );
  const take = { name: "take", acquire: "jig" };
  expect(addSteps(taskOf(a), { stage: 1, arm: "left" }, [take], "right")).toEqual(
    taskOf(a, together({ left: [take] })),
  );
});

it("gives a copy free names, in its lanes too", () => {
  const stage = together({ right: [a], left: [b] });
  const task = addSteps(taskOf(stage), { stage: 1, arm: "right" }, [stage], "right");
  expect(stepNames(task)).toEqual(["together", "a", "b", "together-2", "a-2", "b-2"]);
});

it("loses no step by any move that the menu offers, and each changes something", () => {
  const task = taskOf(a, together({ right: [b, { name: "w", meet: "m" }], left: [c] }), step("d"), step("e"));
  const work = (content: JsonObject) => stepNames(content).filter((name) => !name.startsWith("together"));
  for (const found of stepsOf(task, "right")) {
    for (const { to } of movesOf(task, found, ARMS)) {
      const moved = moveStep(task, found, to, "right");
      expect(work(moved).sort()).toEqual(work(task).sort());
      expect(moved).not.toEqual(task);
    }
  }
});

it("counts a parameter as unbound without value or default", () => {
  const parameters = { given: {}, preset: { default: 0 }, open: {} };
  expect(unbound({ with: { given: 0 } }, { parameters })).toEqual(["open"]);
});

it("makes a wait for another lane follow a new name, and go when that step leaves the stage", () => {
  const parallel = {
    left: [
      { name: "a", skill: "s" },
      { name: "c", skill: "s" },
    ],
    right: [{ name: "b", skill: "s", after: ["a"] }],
  };
  const task: JsonObject = { steps: [{ name: "both", parallel }] };
  const awaited = stepsOf(task, "left")[1] as Found;
  const waits = (content: JsonObject) => stepsOf(content, "left").find(({ name }) => name === "b")?.step.after;
  expect(waits(renameStep(task, awaited, "x"))).toEqual(["x"]);
  expect(waits(removeStep(task, awaited, "left"))).toBeUndefined();
  expect(waits(moveStep(task, awaited, { stage: 0, arm: "left" }, "left"))).toBeUndefined();
});
