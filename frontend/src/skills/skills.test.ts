import { expect, test } from "vitest";
import type { JsonObject } from "../documents/json";
import { bindingOf } from "./binding";
import { parametersUsed } from "./expressions";
import { describeLaws } from "./laws";

const skill = {
  parameters: {
    mouth: { type: "frame" },
    speed: { type: "speed" },
    search_speed: { type: "speed", default: "10 mm/s" },
    press: { type: "force", default: "5 N" },
    e: { type: "number", default: 0 },
    tiefe_ü: { type: "length" },
  },
};

test("parameters are found as whole words of expressions, and not in prose, names or exponents", () => {
  const action = {
    name: "press",
    description: "at speed",
    frame: "mouth",
    axes: { x: { velocity: "-search_speed" } },
    until: "z < 1e-3 m - tiefe_ü",
    on_failure: { go_to: "press" },
  };
  expect(parametersUsed(skill, action)).toEqual(["search_speed", "tiefe_ü"]);
});

test("a parameter is edited where it gets its value", () => {
  const task = { steps: [{ with: {} as JsonObject }, { with: { search_speed: "" } }] };
  expect(bindingOf(task, 1, skill, "search_speed")).toEqual({
    kind: "task",
    path: ["steps", 1, "with", "search_speed"],
  });
  expect(bindingOf(task, 0, skill, "search_speed")).toEqual({
    kind: "skill",
    path: ["parameters", "search_speed", "default"],
  });
  expect(bindingOf(task, 0, skill, "e").kind).toBe("skill");
  expect(bindingOf(task, 0, skill, "speed").kind).toBe("task");
});

test("every axis is accounted for, and holding comes last", () => {
  const lines = describeLaws({
    y: "compliant",
    z: { velocity: "-1 mm/s" },
    rx: { compliant: true },
    ry: { move_by: "2 deg" },
  });
  expect(lines.map(({ axes, clauses }) => `${axes}: ${clauses[0]?.words}`)).toEqual([
    "y,rx: Give way",
    "z: Search at",
    "ry: Turn by",
    "x,rz: Hold",
  ]);
});

test("a law shows that it gives way, and any setting that this page does not know", () => {
  const [line] = describeLaws({ z: { wobble_size: "1 mm", compliant: true, move_to: 0 } });
  expect(line?.clauses).toEqual([
    { words: "Move to", key: "move_to" },
    { words: "wobble size", key: "wobble_size" },
    { words: "giving way" },
  ]);
});

test("a law that this page does not know is not said to hold", () => {
  const [line] = describeLaws({ z: { spiral: "1 mm" } });
  expect(line).toMatchObject({ axes: ["z"], clauses: [{ words: "spiral", key: "spiral" }] });
});
