import { expect, test } from "vitest";
import type { RunResult } from "../api/types";
import type { JsonObject } from "../documents/json";
import { RunFeed, type Visit } from "../runs/feed";
import { bindingOf } from "./binding";
import { freshIdentifier, parametersUsed, renameIdentifier } from "./expressions";
import { changedLaw, describeLaws } from "./laws";
import { rowsOf } from "./rows";
import { historyOf } from "./status";
import { allSteps, isCleanup, skillsUsed } from "./uses";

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
  expect(bindingOf(task, ["steps", 1], skill, "search_speed")).toEqual({
    from: "caller",
    path: ["steps", 1, "with", "search_speed"],
  });
  expect(bindingOf(task, ["steps", 0], skill, "search_speed")).toEqual({
    from: "skill",
    path: ["parameters", "search_speed", "default"],
  });
  expect(bindingOf(task, ["steps", 0], skill, "e").from).toBe("skill");
  expect(bindingOf(task, ["steps", 0], skill, "speed").from).toBe("caller");
});

test("every axis is accounted for, and holding comes last", () => {
  const lines = describeLaws({ y: "compliant", z: { velocity: "-1 mm/s" }, rx: { compliant: true } });
  expect(lines.map(({ axes, law }) => `${axes}: ${law}`)).toEqual([
    "y: compliant",
    "z: velocity",
    "rx: compliant",
    "x,ry,rz: hold",
  ]);
});

test("a law shows that it gives way, and any setting that this page does not know", () => {
  const [line] = describeLaws({ z: { wobble_size: "1 mm", compliant: true, move_to: 0 } });
  expect(line).toEqual({ axes: ["z"], law: "move_to", settings: ["wobble_size", "compliant"] });
});

test("an axis left out of a further chain is free", () => {
  expect(describeLaws({ x: "hold" }, "free").map(({ axes, law }) => `${axes}: ${law}`)).toEqual([
    "y,z,rx,ry,rz: free",
    "x: hold",
  ]);
});

test("another law keeps only the settings that it can take", () => {
  const press = { force: "5 N", damping: "give", speed: "9 mm/s" };
  expect(changedLaw(press, "compliant", "z")).toEqual({ compliant: true, damping: "give", speed: "9 mm/s" });
  expect(changedLaw(press, "move_by", "z")).toEqual({ move_by: "10 mm", speed: "9 mm/s" });
  expect(changedLaw(press, "free", "z")).toBe("free");
});

test("a new name for a parameter reaches expressions, frames and outputs, and no other text", () => {
  const named = (open: string): JsonObject => ({
    parameters: {
      early: { type: "frame", default: "open" },
      [open]: { type: "length", description: "open" },
      twice: { type: "length", default: `2 * ${open}`, min: open },
      other: { type: "frame", default: "open-2" },
    },
    outcomes: [{ name: "good", when: `z < ${open}` }],
    actions: [
      { name: "open", gripper: "open", outputs: { [open]: true }, until: `z < -${open} + opener`, next: "open" },
      { name: "call", skill: "open", with: { open }, remember: { name: open } },
    ],
  });
  expect(JSON.stringify(renameIdentifier(named("open"), "open", "gap"))).toBe(JSON.stringify(named("gap")));
});

test("a frame's name becomes one that an expression can use", () => {
  const names = ["hole-1.top", "3rd", "mm", "z", "mouth"].map((name) => freshIdentifier(skill, name));
  expect(names).toEqual(["hole_1_top", "_3rd", "mm_2", "z_2", "mouth_2"]);
});

test("only an action that steers is said to hold its axes", () => {
  expect(rowsOf(["name"])).toEqual(["frame", "axes", "until", "within"]);
  expect(rowsOf(["joints"])).toEqual(["joints", "until", "within"]);
  expect(rowsOf(["skill", "with", "next"])).toEqual(["next"]);
  expect(rowsOf(["newer", "prompt"])).toEqual(["prompt", "until", "within", "newer"]);
});

const library: Record<string, JsonObject> = {
  outer: { actions: [{ name: "call", skill: "inner" }], cleanup: [{ name: "tidy", skill: "inner" }] },
  inner: { actions: [{ name: "go" }, { name: "again", skill: "outer" }] },
};
const lanes = { steps: [{ name: "both", parallel: { left: [{ name: "work", skill: "outer" }] } }] };
const contents = (name: string) => library[name];

test("skills are found through lanes and calls, each once even if they call each other", () => {
  expect(skillsUsed(allSteps(lanes), contents)).toEqual(["inner", "outer"]);
});

test("a sub-skill called twice lights only the call that is running, and a stop halts the work and not the clean-up", () => {
  const feed = new RunFeed();
  const enter = (t: number, call: string) =>
    feed.accept({ type: "state", t, arm: "left", step: "work", calls: [call], action: "go", skill: null, levels: [] });
  const statuses = () => {
    const run = { progress: feed.progress, live: true, isCleanup: (visit: Visit) => isCleanup(lanes, contents, visit) };
    return [[], ["call"], ["call", "go"], ["tidy", "go"]].map((route) => historyOf(run, "work", route).status);
  };
  enter(0, "call");
  expect(statuses()).toEqual(["active", "active", "active", undefined]);
  enter(1, "tidy");
  feed.accept({ type: "ended", result: { outcome: "stopped", reason: "Stopped.", duration_s: 2 } as RunResult });
  expect(statuses()).toEqual(["halted", "halted", "halted", "done"]);
});
