import { expect, test } from "vitest";
import type { Message, RunResult } from "../api/types";
import { RunFeed } from "./feed";
import { judge } from "./verdict";

const truth = (assembled: boolean) => ({ assembled, peak_force_n: 1, errors: [], parts: [] });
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
const samples = (t: number): Message => ({
  type: "samples",
  t: [t],
  arms: { left: { wrench: [[1, 2, 3, 4, 5, t]], pose: [[0, 0, 0, 0, 0, 0]] } },
  joints: [[0]],
  contacts: [],
  bodies: [[t, 0, 0, 1, 0, 0, 0]],
});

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
  expect(feed.traces.get("left")).toEqual([
    [6, 7],
    [1, 1],
    [2, 2],
    [3, 3],
    [4, 4],
    [5, 5],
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
  expect(feed.traces.get("left")?.[0]).toEqual([1]);
});
