import { expect, test } from "vitest";
import { timeTicks } from "./chart";
import { Clock } from "./clock";
import { SIGNALS, Trace } from "./trace";

const PERIOD = 0.004;
const SPANS = 32;

function generator(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Heavy-tailed noise on a drift, so that spikes of one tick come in every size and both signs. */
function randomRun(random: () => number) {
  const t = Array.from({ length: 1000 + Math.floor(5000 * random()) }, (_, tick) => tick * PERIOD);
  const six = (time: number) => Array.from({ length: 6 }, (_, k) => k * time + Math.tan(Math.PI * (random() - 0.5)));
  return { t, wrench: t.map(six), pose: t.map(six) };
}

test.each(Array.from({ length: 30 }, (_, seed) => seed))("thinning keeps every peak, of random run %i", (seed) => {
  const random = generator(seed);
  const run = randomRun(random);
  const end = run.t.at(-1) ?? 0;
  const clock = new Clock(seed % 3 ? [] : [{ start: 0.2 * end, end: 0.8 * end }]);
  const batches = [];
  for (let first = 0, size = 0; first < run.t.length; first += size) {
    size = 1 + Math.floor(200 * random());
    // They overlap, as after a reconnection.
    const cut = <T>(rows: T[]) => rows.slice(Math.max(first - 3, 0), first + size);
    batches.push({ t: cut(run.t), wrench: cut(run.wrench), pose: cut(run.pose), order: seed % 2 ? random() : first });
  }
  const trace = new Trace(clock.shown, SPANS);
  for (const batch of batches.sort((a, b) => a.order - b.order)) trace.add(batch);

  expect(trace.thinned).toBe(true);
  expect(trace.length).toBeLessThanOrEqual(16 * SPANS);
  const kept = [...trace.column("t")].map((t) => Math.round(t / PERIOD));
  expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
  expect([kept[0], kept.at(-1)]).toEqual([0, run.t.length - 1]);
  for (const [column, signal] of SIGNALS.entries()) {
    const rows = column < 6 ? run.wrench : run.pose;
    expect([...trace.column(signal)]).toEqual(kept.map((tick) => rows[tick]?.[column % 6]));
  }

  // A peak is a tick that nothing surpasses within the width of a span, on either side.
  const places = run.t.map(clock.shown);
  const reach = (2 * clock.shown(end)) / (SPANS - 2);
  const peaks = [0, 1, 2, 3, 4, 5].flatMap((axis) =>
    [1, -1].flatMap((sign) => {
      const values = run.wrench.map((row) => sign * (row[axis] ?? 0));
      const isSurpassed = (tick: number, way: number) => {
        for (let other = tick + way; Math.abs((places[other] ?? 1e9) - (places[tick] ?? 0)) <= reach; other += way) {
          if ((values[other] ?? 0) > (values[tick] ?? 0)) return true;
        }
        return false;
      };
      return [...values.keys()].filter((tick) => !isSurpassed(tick, 1) && !isSurpassed(tick, -1));
    }),
  );
  expect(peaks.length).toBeGreaterThan(24);
  expect(peaks.filter((tick) => !kept.includes(tick))).toEqual([]);
});

test("a pause is squeezed, the rest keeps its length, and what is past stays where it was", () => {
  const during = new Clock([{ start: 1, end: null }], 30);
  const after = new Clock([{ start: 1, end: 601 }]);
  expect(after.length([1, 601])).toBeLessThan(1);
  expect(after.length([601, 603])).toBeCloseTo(2);
  expect(after.shown(20)).toBe(during.shown(20));
  for (const t of [0.5, 1, 1.01, 300, 601, 700]) expect(after.real(after.shown(t))).toBeCloseTo(t, 6);
  expect(after.moving([0.5, 602])).toEqual([
    [0.5, 1],
    [601, 602],
  ]);
  expect(after.moving([5, 6])).toEqual([]);
  expect(after.pieces([0, 602]).flat()).toEqual([0, 2, 2, 601, 601, 602]);
});

test("the ticks of the time axis are round, and do not crowd in a pause", () => {
  expect(timeTicks(new Clock(), [0, 5.5], 500)).toEqual([0, 1, 2, 3, 4, 5]);
  expect(timeTicks(new Clock([{ start: 2, end: 600 }]), [0, 603], 500).length).toBeLessThan(8);
  expect(timeTicks(new Clock(), [0, 2], 0)).toEqual([]);
});
