import { expect, test } from "vitest";
import { type JsonObject, listAt, textAt } from "../documents/json";
import { addActions, duplicateAction, moveAction, nameProblem, removeAction, renameAction } from "./operations";

const skill: JsonObject = {
  actions: [
    { name: "a", next: "c" },
    { name: "b", on_failure: { go_to: "c", retries: 2 } },
    { name: "c", next: [{ when: "fz > 1 N", times: 2, go_to: "c" }, { go_to: "a" }] },
    { name: "d" },
  ],
};
const order = (changed: JsonObject) =>
  listAt(changed, "actions")
    .map((action) => textAt(action, "name"))
    .join("");

test("transitions follow a new name", () => {
  expect(renameAction(skill, "c", "e")).toEqual(JSON.parse(JSON.stringify(skill).replaceAll('"c"', '"e"')));
  expect(["b", "done", "two words", "é-1"].map((name) => !!nameProblem(skill, name))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test("what led to a removed action leads to the one after it, and a recovery by it is dropped", () => {
  expect(removeAction(skill, "c").actions).toEqual([{ name: "a", next: "d" }, { name: "b" }, { name: "d" }]);
});

test("an action lands in the gap that it was dropped in", () => {
  const moved = [0, 1, 2, 3, 4].map((index) => order(moveAction(skill, "b", { section: "actions", index })));
  expect(moved).toEqual(["bacd", "abcd", "abcd", "acbd", "acdb"]);
});

test("in the clean-up an action has no transitions, and none lead to it", () => {
  const moved = moveAction(skill, "c", { section: "cleanup", index: 0 });
  expect(moved).toEqual({ ...removeAction(skill, "c"), cleanup: [{ name: "c" }] });
  expect(moveAction(moved, "c", { section: "actions", index: 0 })).not.toHaveProperty("cleanup");
});

test("a copy loops to itself, and keeps only the transitions that lead somewhere", () => {
  expect(listAt(duplicateAction(skill, "c"), "actions")[3]).toEqual({
    name: "c-2",
    next: [{ when: "fz > 1 N", times: 2, go_to: "c-2" }, { go_to: "a" }],
  });
  const pasted = addActions({ actions: [] }, { section: "actions", index: 0 }, [{ name: "done", next: "c" }]);
  expect(pasted.actions).toEqual([{ name: "done-2" }]);
});
