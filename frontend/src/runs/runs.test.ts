import { expect, test } from "vitest";
import type { Message, RunResult, Truth } from "../api/types";
import { blame } from "./blame";
import { isPaused, RunFeed } from "./feed";
import type { Said } from "./progress";
import { faultsOf, judge } from "./verdict";

const truth = (assembled: boolean) => ({ assembled, peak_force_n: 1, errors: [], parts: [], damaged: [], missing: [] });
const enter = (t: number, action: string, arm = "left"): Message => ({
  type: "state",
  skill: null,
  levels: [],
  t,
  arm,
  step: "s",
  action,
  calls: [],
});
const samples = (t: number): Said<"samples"> => ({
  type: "samples",
  t: [t],
  arms: { left: { wrench: [[1, 2, 3, 4, 5, t]], pose: [[0, 0, 0, 0, 0, 0]] } },
  joints: [[0]],
  contacts: [],
  bodies: [[t, 0, 0, 1, 0, 0, 0]],
});

const column = (feed: RunFeed, name: "t") => [...(feed.traces.get("left")?.column(name) ?? [])];
const fail = (t: number, action: string, reason: string, calls: string[] = []): Message => ({
  type: "failure",
  t,
  arm: "left",
  step: "s",
  action,
  calls,
  reason,
  skill: null,
  field: [],
  misses: [],
});
const end = (outcome: string, reason = ""): Message => ({
  type: "ended",
  result: { outcome, reason, duration_s: 9 } as RunResult,
});
function fed(...messages: Message[]): RunFeed {
  const feed = new RunFeed();
  for (const message of messages) feed.accept(message);
  return feed;
}

test.each([
  ["succeeded", truth(true), "Assembled", "good"],
  ["succeeded", truth(false), "False success", "worst"],
  ["succeeded", null, "Succeeded", "good"],
  ["failed", truth(true), "Failed", "bad"],
  ["failed", truth(false), "Failed", "bad"],
  ["stopped", truth(false), "Stopped", "neutral"],
] as const)("%s with truth %j is %s", (outcome, truth, title, tone) => {
  expect(judge({ outcome, truth })).toMatchObject({ title, tone });
});

test("samples become six traces, and leave React's state alone", () => {
  const feed = new RunFeed();
  const before = feed.progress;
  feed.accept(samples(6));
  feed.accept(samples(7));
  expect(["t", "fy", "tz"].map((name) => column(feed, name as "t"))).toEqual([
    [6, 7],
    [2, 2],
    [6, 7],
  ]);
  expect(feed.bodies?.[0]?.[0]).toBe(7);
  expect(feed.progress).toBe(before);
});

test("a retry is a new visit, the failure stays on the old one, and each arm has its own active action", () => {
  const feed = new RunFeed();
  feed.accept(enter(0, "hold", "right"));
  feed.accept(enter(0, "search"));
  feed.accept({
    type: "failure",
    t: 1,
    arm: "left",
    step: "s",
    action: "search",
    calls: [],
    reason: "too far",
    skill: null,
    field: [],
    misses: [],
  });
  feed.accept(enter(1, "search"));
  expect(feed.progress.visits.map(({ action, end, failure }) => [action, end, failure])).toEqual([
    ["hold", null, null],
    ["search", 1, "too far"],
    ["search", null, null],
  ]);
  feed.accept({ type: "ended", result: { duration_s: 3 } as RunResult });
  expect(feed.progress.visits.map(({ end }) => end)).toEqual([3, 1, 3]);
});

test("a run that is told again after a reconnection is not doubled", () => {
  const feed = new RunFeed();
  for (const _connection of [1, 2]) {
    feed.clear();
    feed.accept(enter(0, "search"));
    feed.accept(samples(1));
  }
  expect(feed.progress.visits).toHaveLength(1);
  expect(column(feed, "t")).toEqual([1]);
});

test("samples that were skipped are noted as missing, and those that follow on are not", () => {
  const batch = (t: number): Message => ({ ...samples(t), t: [t, t + 0.004] });
  expect(fed(batch(0), batch(0.008)).missing).toBeNull();
  expect(fed(batch(0), batch(0.012)).missing).toEqual([0.004, 0.012]);
  expect(fed(batch(60)).missing).toEqual([0, 60]);
});

test("the cursor takes the state and the poses back, but only in a run that has ended", () => {
  const feed = fed(enter(0, "search"), fail(2, "search", "too far"), enter(2, "retreat"), samples(9));
  feed.seek(1);
  expect(feed.cursor).toBeNull();
  feed.accept(end("failed"));
  feed.seek(1);
  feed.show(samples(1));
  const early = feed.progress;
  expect(early).toMatchObject({ result: null, visits: [{ action: "search", end: null, failure: null }] });
  expect([feed.bodies?.[0]?.[0], feed.reading("left")[5]]).toEqual([1, 1]);
  feed.seek(1.5);
  expect(feed.progress).toBe(early);
  feed.seek(3);
  expect(feed.progress.visits.map(({ end, failure }) => [end, failure])).toEqual([
    [2, "too far"],
    [null, null],
  ]);
  feed.seek(99);
  expect([feed.cursor, feed.progress, feed.bodies?.[0]?.[0]]).toEqual([null, feed.whole, 9]);
});

test("a pause lasts through a change of speed, and ends with the run", () => {
  const pace = (t: number, paused: boolean): Message => ({
    type: "pace",
    top_speed: 1,
    t,
    paused,
    speed: 1,
    before: null,
    breakpoints: [],
  });
  const feed = fed(pace(0, false), pace(1, true), pace(2, true), pace(3, false), pace(4, true));
  expect(isPaused(feed.progress)).toBe(true);
  feed.accept(end("failed"));
  expect(isPaused(feed.progress)).toBe(false);
  expect(feed.whole.pauses).toEqual([
    { start: 1, end: 3 },
    { start: 4, end: 9 },
  ]);
});

test("the blame falls on the last try of the innermost action, not on its caller, its recovery or the clean-up", () => {
  const inner = (t: number): Message[] => [
    { ...enter(t, "search"), calls: ["fit"] } as Message,
    fail(t + 1, "search", "Too far.", ["fit"]),
  ];
  const why = "'search' failed 2 times: Too far.";
  const run = [
    enter(0, "probe"),
    fail(1, "probe", "Too far."),
    ...inner(1),
    ...inner(2),
    enter(3, "back"),
    fail(4, "fit", why),
    enter(4, "tidy"),
    fail(5, "tidy", "Stuck."),
  ];
  const blamed = (last: Message) => blame(fed(...run, last).whole, ({ action }) => action === "tidy");
  expect(blamed(end("failed", `'fit' failed: ${why} In the clean-up, 'tidy' failed: Stuck.`))).toMatchObject({
    action: "search",
    end: 3,
  });
  expect(blamed(end("failed", "'back' failed: The sensor is silent."))?.action).toBe("back");
  expect(blamed(end("stopped"))).toBeUndefined();
});

test("a missing or damaged part is named once, and others only when their seats are asked for", () => {
  const part = (name: string, reason: string) => ({ name, reason }) as Truth["parts"][number];
  const found = {
    ...truth(false),
    missing: ["nut"],
    damaged: [{ name: "can", force_n: 31.26, limit_n: 30 }],
    parts: [
      part("nut", "It is far off."),
      part("can", "Damaged."),
      part("lid", "A latch has not caught."),
      part("pin", ""),
    ],
  };
  const certain = ["nut was not there.", "can is damaged: it bore 31.3 N, and its limit is 30 N."];
  expect(faultsOf(found, false)).toEqual(certain);
  expect(faultsOf(found, true)).toEqual([...certain, "lid: A latch has not caught."]);
});
