import { Matrix4, Ray, Vector3 } from "three";
import { expect, test } from "vitest";
import type { Scene } from "../api/types";
import type { JsonObject } from "../documents/json";
import { overlaps, type Rectangle, roomFor } from "../viewer/labels";
import { describe, FeatureSet, type Found } from "./features";
import { likelyFrames, type Measured, withMeasured, withStart } from "./mating";
import { FLIP, mated, stepped } from "./placing";
import { matrixOf, withPose } from "./poses";
import { quantityOf } from "./quantities";

test.each([
  ["-5 mm", -0.005],
  ["1e-1 inch", 0.00254],
  ["(10 mm - 2mm) / 2", 0.004],
  ["90°", Math.PI / 2],
  [0, 0],
  ["5 parsec", Number.NaN],
  ["5 mm +", Number.NaN],
])("%s is %f", (written, value) => {
  expect(quantityOf(written).toFixed(9)).toBe(value.toFixed(9));
});

test("rpy turns about the parent's x, then y, then z", () => {
  const X = matrixOf({ position: [0, 0, "1 m"], rpy: ["90 deg", 0, "90 deg"] }) as Matrix4;
  expect(new Vector3(0, 0, 1).applyMatrix4(X).distanceTo(new Vector3(1, 0, 1))).toBeLessThan(1e-9);
});

test.each([
  ["10 deg", "20 deg", "30 deg"],
  ["40 deg", "90 deg", "10 deg"],
])("a pose survives being written", (...rpy) => {
  const X = matrixOf({ rpy }) as Matrix4;
  const again = matrixOf(withPose({ quaternion: [1, 0, 0, 0] }, X)) as Matrix4;
  for (const [index, value] of X.elements.entries()) expect(again.elements[index]).toBeCloseTo(value, 4);
});

const CELL: JsonObject = {
  tools: [{ name: "gripper" }],
  parts: [{ name: "peg", pose: { parent: "gripper" } }, { name: "lid" }, { name: "box" }],
  frames: [
    { name: "mouth", parent: "box", position: [0, 0, "30 mm"] },
    { name: "tip", parent: "peg" },
    { name: "under", parent: "lid", position: ["5 mm", 0, "-2 mm"], rpy: ["180 deg", 0, 0] },
  ],
  mates: [{ name: "seat", moving: "tip", fixed: "mouth", symmetry: 4 }],
  start: [{ pose: {} }],
};

test("an offset is along the frame's own axis, and two flips cancel", () => {
  expect(stepped(CELL, "under", new Matrix4().makeTranslation(0, 0, 0.001))).toHaveProperty("frames.2.position", [
    "5 mm",
    0,
    "-3 mm",
  ]);
  expect(stepped(stepped(CELL, "mouth", FLIP), "mouth", FLIP)).toEqual(CELL);
});

test("mating puts a lid face to face on a box, and not on itself", () => {
  const frames = [
    { name: "world", body: null, pose: [0, 0, 0, 1, 0, 0, 0] },
    { name: "mouth", body: null, pose: [0.1, 0, 0.03, 1, 0, 0, 0] },
  ];
  const scene = { bodies: [], frames } as unknown as Scene;
  expect(mated(CELL, scene, "under", "mouth", true)).toHaveProperty("parts.1.pose", {
    position: ["95 mm", 0, "32 mm"],
  });
  expect(() => mated(CELL, scene, "under", "lid", true)).toThrow("moves with 'lid'");
});

test("a measured gap is rounded down, and the frame is turned as the measurement needs", () => {
  const turn = [0, 0, 0, 0, 1, 0, 0];
  const measured = { depth: 0.012, clearance: 5.199e-5, play: 7.349e-5, symmetry: 0, spin_play: 0, turn } as Measured;
  const cell = withMeasured(CELL, 0, measured);
  expect(cell.mates).toEqual([
    { name: "seat", moving: "tip", fixed: "mouth", depth: "12 mm", clearance: "0.0519 mm", play: "0.0734 mm" },
  ]);
  expect(cell).toHaveProperty("frames.1.rpy", ["180 deg", 0, 0]);
});

test("a start above the mouth replaces that arm's start", () => {
  expect(withStart(CELL, "tip", "mouth").start).toEqual([
    { tool: "tip", pose: { parent: "mouth", position: [0, 0, "20 mm"] } },
  ]);
});

test("the selected frame is offered for a mate", () => {
  expect(likelyFrames(CELL, "mouth")).toEqual({ moving: "tip", fixed: "mouth" });
});

test("a ray through a counterbored hole means the smaller hole, though it meets nothing", () => {
  const hole = (width: number, z: number): Found["features"][number] => ({
    kind: "hole",
    pose: [0, 0, z, 1, 0, 0, 0],
    size: [width, width, 0.005],
    round: true,
    through: z < 0,
    triangles: [],
    lines: [],
  });
  const set = new FeatureSet({
    vertices: [1, 0, 0, 2, 0, 0, 1, 1, 0],
    triangles: [0, 1, 2],
    features: [hole(0.012, 0), hole(0.006, -0.005)],
  });
  const meant = (x: number, from = 1) => {
    const ray = new Ray(new Vector3(x, 0, 0.2 * from), new Vector3(0, 0, -from));
    const found = set.meant({
      ray,
      pixel: 1e-3,
      touch: undefined,
      reach: Number.POSITIVE_INFINITY,
      kind: undefined,
      grip: undefined,
    });
    return found && describe(found);
  };
  expect([meant(0.001), meant(0.005), meant(0.009), meant(0, -1)]).toEqual([
    "Hole Ø6 mm, 5 mm through",
    "Hole Ø12 mm, 5 mm deep",
    undefined,
    undefined,
  ]);
});

test("names of frames at one point never overlap, and stop when the room is used up", () => {
  const taken: Rectangle[] = [];
  for (let count = 0; count < 40; count++) {
    const room = roomFor(200, 200, 60, taken, { left: 0, top: 0, width: 400, height: 400 });
    if (!room) continue;
    expect(taken.some((other) => overlaps(room, other))).toBe(false);
    taken.push(room);
  }
  expect(taken).toHaveLength(14);
});
