import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import stock from "../../../skill_store/skills/insert-spiral.yaml?raw";
import { getIn, type JsonObject } from "../documents/json";
import { NO_PROGRESS, type Visit } from "../runs/feed";
import { connect, moveWay, promote, relabel, removeWay, retarget } from "./edits";
import { columnsFor, NODE, orderOf, placesOf } from "./layout";
import { machineOf, type Way } from "./machine";
import { routesOf } from "./routing";
import { fitted } from "./viewport";
import { trailOf } from "./watching";

const skillOf = (...actions: JsonObject[]): JsonObject => ({ actions });
const [a, b, c] = [{ name: "a" }, { name: "b" }, { name: "c" }];
const ABC = skillOf(a, b, c);
const SPIRAL: JsonObject = parse(stock, { merge: true });

const wayOf = (skill: JsonObject, id: string) => machineOf(skill).ways.find((way) => way.id === id) as Way;
const arrows = (skill: JsonObject) => machineOf(skill).ways.map(({ source, target }) => `${source}>${target}`);
const nextOf = (skill: JsonObject, index: number) => getIn(skill, ["actions", index, "next"]);

describe("the machine", () => {
  it("goes on to the action below unless a branch is always open", () => {
    const skill = skillOf({ ...a, next: [{ when: "fz > 0", go_to: "c" }] }, { ...b, next: "failed" }, c);
    expect(arrows(skill)).toEqual(["a>c", "a>b", "b>failed", "c>done"]);
  });

  it("leads every verdict through afterwards, and failure and stop through the clean-up", () => {
    const outcomes = [{ name: "good", when: "fz > 0" }, { name: "scrap" }] as JsonObject[];
    expect(arrows({ actions: [a], outcomes, afterwards: [b], cleanup: [c] })).toEqual(
      "a>done done>good done>rejected good>b scrap>b rejected>b failed>c stopped>c".split(" "),
    );
  });

  it("draws what it can of a draft with repeats, strays and wrong shapes", () => {
    const skill = { actions: [{ ...a, next: "nowhere" }, a, 7, { ...b, next: [null], on_failure: "x" }], outcomes: 3 };
    const machine = machineOf(skill);
    expect(machine.states.map(({ name }) => name)).toEqual(["a", "b", "done", "failed"]);
    expect(routesOf(machine.ways, placesOf(orderOf(machine), 4)).size).toBe(machine.ways.length);
  });
});

describe("editing ways", () => {
  it("writes a way forward as next, and a second one as a branch that wants its condition", () => {
    const once = connect(ABC, "next", "a", "c", []).skill;
    expect(nextOf(once, 0)).toBe("c");
    const twice = connect(once, "next", "a", "failed", []);
    expect(nextOf(twice.skill, 0)).toEqual([{ when: "", go_to: "failed" }, { go_to: "c" }]);
    expect(wayOf(twice.skill, twice.way).target).toBe("failed");
  });

  it("bounds a loop, however it comes about", () => {
    expect(nextOf(connect(ABC, "next", "c", "a", []).skill, 2)).toEqual([{ times: 3, go_to: "a" }]);
    expect(nextOf(connect(ABC, "next", "b", "b", []).skill, 1)).toEqual([{ times: 3, go_to: "b" }]);
    expect(nextOf(retarget(ABC, wayOf(ABC, "b/next/0"), "a"), 1)).toEqual([{ times: 3, go_to: "a" }]);
    const skill = skillOf({ ...a, next: [{ when: "fz > 0", go_to: "b" }] }, b, c);
    const moved = moveWay(skill, wayOf(skill, "a/next/0"), "c").skill;
    expect(moved).toEqual(skillOf(a, b, { ...c, next: [{ when: "fz > 0", times: 3, go_to: "b" }] }));
  });

  it("leaves a way back unbounded if only a recovery leads to it", () => {
    expect(nextOf(retarget(SPIRAL, wayOf(SPIRAL, "back-out/next/0"), "approach"), 7)).toBe("approach");
  });

  it("branches on an outcome where the action has them", () => {
    expect(nextOf(connect(ABC, "next", "a", "c", ["yes", "no"]).skill, 0)).toEqual([{ outcome: "no", go_to: "c" }]);
  });

  it("keeps the retries of a recovery that is drawn again", () => {
    const skill = skillOf({ ...a, on_failure: { go_to: "b", retries: 5 } }, b, c);
    expect(connect(skill, "recovery", "a", "c", []).skill.actions).toContainEqual({
      ...a,
      on_failure: { go_to: "c", retries: 5 },
    });
    expect(removeWay(skill, wayOf(skill, "a/recovery/0"))).toEqual(ABC);
  });

  it("leaves no trace of a condition that is taken away again", () => {
    const branched = relabel(ABC, wayOf(ABC, "a/next/0"), "when", "fz > 0");
    expect(nextOf(branched, 0)).toEqual([{ when: "fz > 0", go_to: "b" }]);
    expect(relabel(branched, wayOf(branched, "a/next/0"), "when", undefined)).toEqual(ABC);
  });

  it("tries a branch earlier", () => {
    const branches = ["b", "c"].map((go_to) => ({ when: "fz > 0", go_to }));
    const skill = skillOf({ ...a, next: branches }, b, c);
    expect(nextOf(promote(skill, wayOf(skill, "a/next/1")).skill, 0)).toEqual(branches.toReversed());
  });
});

describe("the drawing", () => {
  const DOCK = { width: 719, height: 322 };

  it("shows ten actions at full size in the dock of a 1280 × 720 window, with no way through a state", () => {
    const machine = machineOf(skillOf(a, b, ...(SPIRAL.actions as JsonObject[])));
    const places = placesOf(orderOf(machine), columnsFor(machine.states.length, DOCK.width, DOCK.height));
    const lines = [...routesOf(machine.ways, places).values()].map(({ points }) => points);
    expect(fitted([...places.values()], lines.flat(), DOCK, 0).zoom).toBe(1);
    for (const points of lines) {
      for (const [index, to] of points.slice(1).entries()) {
        const from = points[index] ?? to;
        const crossed = [...places.values()].filter(
          ({ x, y }) =>
            Math.max(from.x, to.x) > x &&
            Math.min(from.x, to.x) < x + NODE.width &&
            Math.max(from.y, to.y) > y &&
            Math.min(from.y, to.y) < y + NODE.height,
        );
        expect(crossed).toEqual([]);
      }
    }
  });

  it("gives a renamed state its old place, and a new one a free place", () => {
    const kept = new Map(Object.entries({ a: { x: 180, y: 0 }, old: { x: 500, y: 300 } }));
    const places = placesOf(["a", "renamed", "new"], 4, kept);
    expect(places.get("renamed")).toEqual({ x: 500, y: 300 });
    expect(places.get("new")?.x).toBeGreaterThan(180 + NODE.width);
  });

  it("draws a way between states that lie on each other, and from a state to itself", () => {
    const { ways } = machineOf(skillOf({ ...a, on_failure: { go_to: "a" } }));
    const routes = routesOf(ways, new Map(["a", "done"].map((name) => [name, { x: 0, y: 0 }])));
    expect([...routes.values()].map(({ points }) => points.length > 1)).toEqual([true, true]);
  });
});

it("follows a run into a sub-skill, by its recovery", () => {
  const inner = skillOf({ ...a, on_failure: { go_to: "b" } }, b);
  const skills: Record<string, JsonObject> = { inner, outer: skillOf({ name: "call", skill: "inner" }) };
  const visit = (action: string, end: number | null, failure: string | null) =>
    ({ arm: "arm", step: "s", calls: ["call"], action, start: 0, end, failure }) as Visit;
  const progress = { ...NO_PROGRESS, visits: [visit("a", 1, "Too slow."), visit("b", null, null)] };
  const run = { progress, live: true, isCleanup: () => false };
  const task = { steps: [{ name: "s", skill: "outer" }] };
  const trail = (name: string) => trailOf(run, name, machineOf(skills[name] ?? {}), task, (skill) => skills[skill]);
  expect(Object.fromEntries(trail("inner").statuses)).toEqual({ a: "failed", b: "active" });
  expect([...trail("inner").taken]).toEqual(["a/recovery/0"]);
  expect(Object.fromEntries(trail("outer").entries)).toEqual({ call: 1 });
});
