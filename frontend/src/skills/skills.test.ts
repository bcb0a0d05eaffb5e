import { expect, test } from "vitest";
import type { RunResult } from "../api/types";
import type { JsonObject } from "../documents/json";
import { RunFeed, type Visit } from "../runs/feed";
import { bindingOf } from "./binding";
import { parametersUsed } from "./expressions";
import { describeLaws } from "./laws";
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
    { words: "giving way", key: "compliant" },
  ]);
});

test("a law that this page does not know is not said to hold", () => {
  const [line] = describeLaws({ z: { spiral: "1 mm" } });
  expect(line).toMatchObject({ axes: ["z"], clauses: [{ words: "spiral", key: "spiral" }] });
});

test("an axis left out of a further chain is free", () => {
  expect(describeLaws({ x: "hold" }, "free").map(({ axes, kind }) => `${axes}: ${kind}`)).toEqual([
    "y,z,rx,ry,rz: free",
    "x: hold",
  ]);
});

test("only an action that steers is said to hold its axes", () => {
  expect(rowsOf(["name"])).toEqual(["frame", "axes", "until", "within"]);
  expect(rowsOf(["joints"])).toEqual(["joints", "until", "within"]);
  expect(rowsOf(["skill", "with", "next"])).toEqual(["next"]);
  expect(rowsOf(["newer", "prompt"])).toEqual(["prompt", "within", "newer"]);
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
