import { Matrix4 } from "three";
import { expect, test } from "vitest";
import type { Scene } from "../api/types";
import type { JsonObject } from "../documents/json";
import { canHangOn, copyOf, findItem, type Item, nameFrom, outline, pasted, removal } from "./items";
import type { Posture } from "./jogging";
import { readMeasure } from "./measures";
import { placed } from "./placing";
import { withRobot } from "./robot";
import { sizeText, suggestedUnit } from "./sizes";
import { withTaughtStart } from "./teaching";

const CELL: JsonObject = {
  robot: { model: "ur5e", stiffness: "9 N/mm", delay: "12 ms" },
  tools: [{ name: "gripper", arm: "arm" }],
  parts: [{ name: "stand", pose: { parent: "mouth" } }, { name: "peg", pose: { parent: "tool" } }, { name: "socket" }],
  frames: [
    { name: "mouth", parent: "socket" },
    { name: "tip", parent: "peg" },
  ],
  mates: [{ name: "seat", moving: "tip", fixed: "mouth" }],
  start: [{ tool: "tip", pose: { parent: "mouth" } }],
  inputs: [{ name: "there", senses: "peg", at: "mouth", within: "1 mm", delay: "1 s" }],
};
const item = (name: string) => findItem(CELL, { item: name }) as Item;

const SCENE = {
  arms: ["arm"],
  bodies: [
    { name: "peg", role: "part", pose: [0, 0, 0.3, 1, 0, 0, 0] },
    { name: "socket", role: "part", pose: [0.1, 0, 0.05, 1, 0, 0, 0] },
  ],
  frames: [
    { name: "world", body: null, pose: [0, 0, 0, 1, 0, 0, 0] },
    { name: "tip", body: 0, pose: [0, 0, -0.01, 1, 0, 0, 0] },
    { name: "mouth", body: 1, pose: [0, 0, 0, 1, 0, 0, 0] },
  ],
} as Scene;

test("the tree has each item once under its parent, even where parents are missing or go in a circle", () => {
  const lines = (cell: JsonObject) =>
    Object.values(outline(cell)).map((rows) => rows.map(({ name, depth }) => `${depth}${name}`).join(" "));
  expect(lines(CELL)).toEqual(["1gripper 2peg 3tip", "1socket 2mouth 3stand"]);
  const frames = [
    { name: "a", parent: "b" },
    { name: "b", parent: "a" },
    { name: "c", parent: "gone" },
  ];
  expect(lines({ frames, parts: "nonsense" })).toEqual(["", "1a 2b 1c"]);
});

test("nothing can hang on itself or on what it carries", () => {
  expect(["socket", "stand", "peg"].map((parent) => canHangOn(CELL, "socket", parent))).toEqual([false, false, true]);
});

test("deleting a part takes all that depends on it, and says so", () => {
  const { cell, also } = removal(CELL, item("socket"));
  expect(cell).toEqual({
    robot: CELL.robot,
    tools: CELL.tools,
    parts: [{ name: "peg", pose: { parent: "tool" } }],
    frames: [{ name: "tip", parent: "peg" }],
    inputs: [{ name: "there", delay: "1 s" }],
  });
  expect(also.join("; ")).toBe(
    "the part stand; the frame mouth; the mate seat; the start pose; what the input there senses",
  );
});

test("a copy gets free names and keeps its own children, in this cell or in one without its parent", () => {
  const copy = pasted(CELL, copyOf(CELL, item("socket")));
  expect(copy?.name).toBe("socket-2");
  expect(copy?.cell.parts).toContainEqual({ name: "stand-2", pose: { parent: "mouth-2" } });
  expect(copy?.cell.frames).toContainEqual({ name: "mouth-2", parent: "socket-2" });
  expect(pasted({}, copyOf(CELL, item("tip")))?.cell).toEqual({ frames: [{ name: "tip", parent: "world" }] });
  expect(pasted(CELL, { parts: 3 })).toBeUndefined();
});

test("a pose in the world is written in the item's parent", () => {
  const moved = placed(CELL, SCENE, "mouth", new Matrix4().makeTranslation(0.1, 0.02, 0.05));
  expect(moved.frames).toContainEqual({ name: "mouth", parent: "socket", position: [0, "20 mm", 0] });
});

test("a taught start keeps the frames of the one that it replaces", () => {
  const arm = { name: "arm", tool: "gripper", joints: [], pose: [0.1, 0, 0.12, 1, 0, 0, 0] } as Posture["arms"][number];
  const posture = { bodies: [[0.1, 0, 0.09, 1, 0, 0, 0]] } as unknown as Posture;
  expect(withTaughtStart(CELL, SCENE, posture, arm).start).toEqual([
    { tool: "tip", pose: { parent: "mouth", position: [0, 0, "30 mm"] } },
  ]);
  expect(withTaughtStart({ ...CELL, start: [] }, SCENE, posture, arm).start).toEqual([
    { tool: "gripper", pose: { parent: "world", position: ["100 mm", 0, "120 mm"] } },
  ]);
});

test("another robot keeps the delay, and the saved one gets its own values back", () => {
  const other = withRobot(CELL, CELL, "yumi");
  expect([other.robot, other.tools]).toEqual([{ model: "yumi", delay: "12 ms" }, [{ name: "gripper" }]]);
  expect(withRobot(other, CELL, "ur5e")).toEqual(CELL);
});

test("a bare number is in the field's unit, and a unit of the wrong kind is refused", () => {
  expect(readMeasure("12,5", "mm")).toBeCloseTo(0.0125);
  expect(readMeasure("0.5 inch + 1 mm", "mm")).toBeCloseTo(0.0137);
  expect(readMeasure("1e1", "mm")).toBeCloseTo(0.01);
  expect(readMeasure("-90", "deg")).toBeCloseTo(-Math.PI / 2);
  for (const text of ["", "5 deg", "5 N", "1/0", "five"]) expect(readMeasure(text, "mm")).toBeNaN();
});

test("the unit that is suggested makes a part a size that a robot handles", () => {
  expect([0.05, 50, 400, 2, 1.3].map((length) => suggestedUnit([length, 0, 0])).join()).toBe("m,mm,mm,inch,inch");
  expect(sizeText([0.127, 0.0635, 0.034925])).toBe("127 × 63.5 × 34.9 mm");
});

test("any file name gives a valid name", () => {
  expect(["Gehäuse (rev B)", "..", "<b>x</b>"].map((text) => nameFrom(text, "part"))).toEqual([
    "Gehäuse-rev-B",
    "part",
    "b-x-b",
  ]);
});
