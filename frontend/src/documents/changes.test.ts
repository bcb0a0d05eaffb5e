import { expect, test } from "vitest";
import { changesBetween, describePath, rebase } from "./changes";
import { setIn } from "./json";

const land = { name: "land", until: "fz > 1 N" };
const push = { name: "push", until: "fz > 9 N" };
const base = { description: "", actions: [land, push] };
const mine = setIn(base, ["actions", 1, "until"], "fz > 12 N");

test("a change is found and named by its action", () => {
  const path = ["actions", 1, "until"];
  expect(changesBetween(base, mine)).toEqual([{ path, before: "fz > 9 N", after: "fz > 12 N" }]);
  expect(describePath(base, path)).toBe("actions › push › until");
});

test("a limit that was typed and emptied again is no change", () => {
  expect(changesBetween(land, { ...land, within: {} })).toEqual([]);
});

test("my edit follows its action when they reorder the list", () => {
  const theirs = { description: "new", actions: [push, { name: "wait" }, land] };
  expect(rebase(base, mine, theirs)).toEqual({
    description: "new",
    actions: [{ name: "push", until: "fz > 12 N" }, { name: "wait" }, land],
  });
});

test("my edit cannot be combined with the removal of its action", () => {
  expect(rebase(base, mine, { ...base, actions: [land] })).toBeNull();
});

test("my edit of a law is not grafted on one that they replaced with a word", () => {
  const old = { axes: { z: { velocity: "1 mm/s" } } };
  expect(rebase(old, { axes: { z: { velocity: "2 mm/s" } } }, { axes: { z: "hold" } })).toBeNull();
});

test("limits that each of us added are both kept", () => {
  const merged = rebase({}, { within: { time: "3 s" } }, { within: { force: "9 N" } });
  expect(merged).toEqual({ within: { time: "3 s", force: "9 N" } });
});

test("the order of keys matters among parameters, and nowhere else", () => {
  expect(changesBetween({ parameters: { a: 1, b: 2 } }, { parameters: { b: 2, a: 1 } })).toHaveLength(1);
  expect(changesBetween({ within: { a: 1, b: 2 } }, { within: { b: 2, a: 1 } })).toEqual([]);
});
