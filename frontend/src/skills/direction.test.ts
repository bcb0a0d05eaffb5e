import { expect, test } from "vitest";
import type { JsonObject } from "../documents/json";
import { parseCondition, withUnits } from "./conditions";
import { aim, bind, constrain, followDirection } from "./direction";
import { fitOf } from "./fit";
import { TEMPLATES } from "./palette";
import { negated, withUnit } from "./quantities";

const search = { axes: { z: { velocity: "-10 mm/s" } }, until: "held(fz >= touch, 8 ms)" };

test("a threshold and a bound oppose the direction of their search", () => {
  const bounded = bind(search) ?? {};
  expect(bounded.bounds).toEqual({ fz: { max: "20 N" } });
  expect(aim(bounded, "z", { axis: "x", sign: 1 })).toEqual({
    axes: { x: { velocity: "10 mm/s" } },
    until: "held(fx <= -touch, 8 ms)",
    bounds: { fx: { min: "-20 N" } },
  });
  expect(aim(aim(bounded, "z", { axis: "z", sign: 1 }), "z", { axis: "z", sign: -1 })).toEqual(bounded);
});

test("a search that turns ends on a torque", () => {
  expect(aim(search, "z", { axis: "rz", sign: 1 })).toEqual({
    axes: { rz: { velocity: "10 deg/s" } },
    until: "held(tz <= -0.2 N*m, 8 ms)",
  });
});

test("a search that no longer goes down does not end at a depth", () => {
  const made = TEMPLATES.search.make({ depth: 10, clearance: 0.1, error: 1 });
  expect(aim(made, "z", { axis: "y", sign: -1 }).until).toBe("fy >= 3 N");
});

test("a sign that is rubbed out and typed again loses nothing", () => {
  const made = TEMPLATES.search.make({ depth: 10, clearance: 0.1, error: 1 });
  const [up, down] = [{ axis: "z", sign: 1 } as const, { axis: "z", sign: -1 } as const];
  expect(followDirection(followDirection(made, down, up, true), up, down, true)).toEqual(made);
});

test("constraints keep the contacts that earlier searches made, as in Stolt's box in a corner", () => {
  const sideways = aim(search, "z", { axis: "y", sign: 1 });
  const last = aim(search, "z", { axis: "x", sign: -1 });
  const twice = constrain(constrain(last, [search, sideways]) ?? {}, [search, sideways]) ?? {};
  expect(twice.axes).toEqual({ x: { velocity: "-10 mm/s" }, y: { force: "-5 N" }, z: { force: "5 N" } });
  expect(constrain(twice, [])).toBeUndefined();
});

test("a pattern stays across its constraint", () => {
  const pressing = constrain(TEMPLATES.pattern.make(), []) ?? {};
  expect(aim(pressing, "z", { axis: "x", sign: 1 })).toMatchObject({
    axes: { x: { force: "-5 N" }, y: "compliant", z: "compliant" },
    patterns: [{ amplitude: { y: "3 mm", z: "3 mm" } }],
    until: "held(time > 0.5 s and abs(fx) < 1 N, 50 ms)",
  });
});

test("a sign is changed for the whole expression", () => {
  const texts = ["3 N", "-2 * a", "a - b", "-(a - b)", "-(a) * (b)", "1e-3 m", "0 mm"];
  expect(texts.map(negated)).toEqual(["-3 N", "2 * a", "-(a - b)", "a - b", "(a) * (b)", "-1e-3 m", "0 mm"]);
});

test("only a bare number takes a unit", () => {
  expect(["-.5", "2 m", "a"].map((text) => withUnit(text, "mm"))).toEqual(["-.5 mm", "2 m", "a"]);
  expect(withUnits("held(abs(tz) > 1 or z < -2, 0.1)")).toBe("held(abs(tz) > 1 N*m or z < -2 mm, 0.1 s)");
  expect(withUnits("attempt>2")).toBe("attempt>2");
});

test("the builder leaves alone what is more than thresholds", () => {
  const texts = ["a < 1 and b < 2 or c < 3", "not fz > 1 N", "arrived", "held(a < 1, 1 s) or held(b < 1, 1 s)"];
  expect(texts.map(parseCondition)).toEqual(texts.map(() => undefined));
});

test("the errors of both parts and of what carries them add up, and a plug on the face is never deep enough", () => {
  const cell: JsonObject = {
    parts: [
      { name: "tray", uncertainty: { fixed: { position: "0.1 cm" } } },
      { name: "socket", pose: { parent: "tray" }, uncertainty: { per_run: { position: "1.5 mm" } } },
      { name: "plug", uncertainty: { per_run: { position: "0.5 mm" } } },
      { name: "other", uncertainty: { per_run: { position: "9 mm" } } },
    ],
    frames: [{ name: "hole", parent: "socket" }],
    mates: [{ fixed: "hole", moving: "plug", depth: "4 mm", clearance: "100 um" }],
  };
  const fit = fitOf(cell, "hole", "plug");
  expect(fit?.error).toBeCloseTo(3);
  expect(fitOf(cell, "hole", "tool")).toBeUndefined();
  expect(TEMPLATES.push.make(fit).expect).toBe("z + fz / arm_stiffness < -3.1 mm");
});
