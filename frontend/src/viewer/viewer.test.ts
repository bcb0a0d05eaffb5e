import { Box3, BufferAttribute, Object3D, Vector3 } from "three";
import { expect, test } from "vitest";
import type { Scene, Shape } from "../api/types";
import { heldParts } from "./held";
import { CellModel, place } from "./model";
import { edgesOf, surfaceOf } from "./shapes";
import { planShots } from "./shots";

const surface = (type: Shape["type"], size: number[]) =>
  surfaceOf({ type, size, pose: [0, 0, 0, 1, 0, 0, 0], colour: "#000000", mesh: null }, new Map());

test.each([
  ["box", [1, 2, 3], [1, 2, 3]],
  ["cylinder", [1, 5], [2, 2, 5]],
  ["capsule", [1, 5], [2, 2, 7]],
] as const)("a %s of size %j spans %j", (type, size, extents) => {
  const box = new Box3().setFromBufferAttribute(
    new BufferAttribute(surface(type, [...size]).getAttribute("position").array, 3),
  );
  expect(box.getSize(new Vector3()).distanceTo(new Vector3(...extents))).toBeLessThan(1e-6);
});

test("a box of 20 µm keeps its twelve edges", () => {
  expect(edgesOf(surface("box", [2e-5, 2e-5, 2e-5])).getAttribute("position").count).toBe(24);
});

test("a quarter turn about z, written w first, takes x to y", () => {
  const body = new Object3D();
  place(body, [0, 0, 1, Math.SQRT1_2, 0, 0, Math.SQRT1_2]);
  expect(body.localToWorld(new Vector3(1, 0, 0)).distanceTo(new Vector3(0, 1, 1))).toBeLessThan(1e-9);
});

test("a part is held if its parents lead to a tool", () => {
  const cell = {
    tools: [{ name: "gripper" }],
    parts: [
      { name: "cap", pose: { parent: "top" } },
      { name: "peg", pose: { parent: "gripper" } },
      { name: "socket", pose: { parent: "world" } },
    ],
    frames: [{ name: "top", parent: "peg" }],
  };
  expect(heldParts(cell)).toEqual(new Set(["cap", "peg"]));
});

test("the close-up holds a carried part, and not a link of the same name", () => {
  const body = (role: "link" | "part", size: number): Scene["bodies"][number] => {
    const pose: Shape["pose"] = [0, 0, 0, 1, 0, 0, 0];
    const shape: Shape = { type: "box", size: [size, size, size], pose, colour: "#000000", mesh: null };
    return { name: "body", role, pose, shapes: [shape] };
  };
  const bodies = [body("link", 1), body("part", 0.1)];
  const model = new CellModel({ robot: "any", arms: [], bodies, frames: [], focus: [0, 0, 0] }, new Map());
  const points = planShots(model, new Set(["body"])).mate.points();
  expect(new Box3().setFromPoints(points).getSize(new Vector3()).x).toBeCloseTo(0.1);
});
