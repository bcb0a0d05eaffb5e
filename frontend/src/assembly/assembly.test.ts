import { Box3, BoxGeometry, Matrix4, Vector3 } from "three";
import { expect, test } from "vitest";
import type { PoseNumbers, Scene } from "../api/types";
import { getIn, type JsonObject, listAt } from "../documents/json";
import { mateBetween, movedOperation, operationNames, renamedOperation, withoutOperation, withSkill } from "./edits";
import { spotsOf } from "./layout";
import { drawSolids } from "./picture";
import { exploded } from "./product";
import { directionText } from "./proposal";
import { treeOf } from "./tree";

const mate = (part: string, partner: string, more: JsonObject = {}) => ({
  name: `${part}-${partner}`,
  moving: `${part}-tip`,
  fixed: `${partner}-mouth`,
  depth: "4 mm",
  ...more,
});
const PARTS = ["tray", "nest", "box", "switch", "lid", "button", "label"];
const CELL: JsonObject = {
  parts: PARTS.map((name) => ({
    name,
    ...(!["tray", "nest"].includes(name) && { loose: true, pose: { parent: "tray" } }),
  })),
  frames: PARTS.flatMap((parent) => ["tip", "mouth"].map((end) => ({ name: `${parent}-${end}`, parent }))),
  mates: [mate("box", "nest", { temporary: true }), mate("switch", "box"), mate("button", "lid"), mate("lid", "box")],
};
const assemblyOf = (...mates: string[]): JsonObject => ({ operations: mates.map((name) => ({ name, mate: name })) });
const ASSEMBLY = assemblyOf("box-nest", "switch-box", "button-lid", "lid-box");

test("operations make sub-assemblies, a fixture joins none, and a tray is not offered", () => {
  const { products, spare } = treeOf(CELL, ASSEMBLY);
  expect(products.map(({ parts }) => parts)).toEqual([["box", "switch", "lid", "button"]]);
  expect(products[0]?.side).toMatchObject({ name: "button-lid", parts: ["lid", "button"] });
  expect(products[0]?.main?.main?.side).toMatchObject({ name: "nest", isFixture: true });
  expect(spare.map(({ name }) => name)).toEqual(["label"]);
});

test("what is mounted on a loose part goes with it", () => {
  const cell = { ...CELL, parts: [...listAt(CELL, "parts"), { name: "clip", pose: { parent: "switch" } }] };
  expect(treeOf(cell, assemblyOf("switch-box")).products[0]?.parts).toEqual(["box", "switch", "clip"]);
});

test("an operation whose mate is gone still has its node", () => {
  expect(treeOf(CELL, assemblyOf("gone")).products).toMatchObject([{ name: "gone", parts: [] }]);
});

test.each([
  [false, 4],
  [true, 3],
])("no two pieces share a place, and no line runs through one (low: %s)", (low, rows) => {
  const spots = spotsOf(treeOf(CELL, ASSEMBLY), 12, low);
  expect(new Set(spots.map(({ row }) => row)).size).toBe(rows);
  expect(new Set(spots.map(({ column, row }) => `${column} ${row}`)).size).toBe(10);
  for (const { piece, column, row } of spots) {
    const [main, side] = [piece.main, piece.side].map((input) => spots.find((spot) => spot.piece === input));
    if (main)
      expect(spots.filter((it) => it.row === row && it.column >= main.column && it.column < column)).toEqual([main]);
    if (side) expect(spots.filter((it) => it.column === column && it.row >= side.row && it.row < row)).toEqual([side]);
  }
});

// Cubes of 10 mm that stand on their origins, with a tip below and a mouth on top.
const at = (x: number, z: number): PoseNumbers => [x, 0, z, 1, 0, 0, 0];
const SCENE = {
  bodies: PARTS.map((name, index) => ({ name, role: "part", pose: at(0.1 * index, 0), shapes: [] })),
  frames: PARTS.flatMap((name, body) => [
    { name: `${name}-tip`, body, pose: at(0, 0) },
    { name: `${name}-mouth`, body, pose: at(0, 0.01) },
  ]),
} as unknown as Scene;
const cube = () => new Box3(new Vector3(-0.005, -0.005, 0), new Vector3(0.005, 0.005, 0.01));

function placesMm(share: number) {
  const poses = [...exploded(SCENE, treeOf(CELL, ASSEMBLY), cube, share)];
  return Object.fromEntries(
    poses.map(([part, { elements }]) => [part, [12, 14].map((index) => Math.round(1e3 * (elements[index] as number)))]),
  );
}

test("assembled, each part is its mate's depth below the mouth, and the product lies in its fixture", () => {
  expect(placesMm(0)).toEqual({ box: [100, 6], switch: [100, 12], lid: [100, 12], button: [100, 18] });
});

test("exploded, parts on one axis are 4 mm or more clear of each other, in the order in which they go in", () => {
  // With its button drawn out the lid is 24 mm high, so its gap is 7.2 mm.
  expect(placesMm(1)).toEqual({ box: [100, 6], switch: [100, 20], lid: [100, 37], button: [100, 51] });
  expect(placesMm(0.5).switch).toEqual([100, 16]);
});

test("a thumbnail shows the nearer solid, and is clear around it", () => {
  const corners = new BoxGeometry(1, 1, 1).toNonIndexed().getAttribute("position").array;
  const solid = (x: number, colour: number[]) => ({ corners, pose: new Matrix4().makeTranslation(x, 0, 0), colour });
  for (const solids of [
    [solid(2, [200, 0, 0]), solid(0, [0, 0, 200])],
    [solid(0, [0, 0, 200]), solid(2, [200, 0, 0])],
  ]) {
    const pixels = drawSolids(solids, new Vector3(1, 0, 0), 40, 20);
    const [red, , blue, alpha] = pixels.slice(4 * (10 * 40 + 20));
    expect([(red as number) > 100, blue, alpha]).toEqual([true, 0, 255]);
    expect(pixels[4 * (10 * 40 + 5) + 3]).toBe(0);
  }
  expect(drawSolids([], new Vector3(1, 0, 0), 4, 4).some(Boolean)).toBe(false);
});

const ORDERED: JsonObject = {
  operations: [{ name: "a" }, { name: "b", after: ["a"] }, { name: "c", after: ["b"] }, { name: "d" }],
};

test("waits follow a new name, and pass on from a deleted operation", () => {
  expect(getIn(renamedOperation(ORDERED, 1, "x"), ["operations", 2, "after"])).toEqual(["x"]);
  expect(listAt(withoutOperation(ORDERED, 1), "operations")[1]).toEqual({ name: "c", after: ["a"] });
  expect(listAt(withoutOperation(ORDERED, 0), "operations")[0]).toEqual({ name: "b" });
});

test("an operation moves, but not before one that it waits for", () => {
  expect(operationNames(movedOperation(ORDERED, 3, 0))).toEqual(["d", "a", "b", "c"]);
  expect(() => movedOperation(ORDERED, 0, 1)).toThrow("'b' waits for 'a'");
  expect(movedOperation(ORDERED, 0, -1)).toBe(ORDERED);
});

test("a swapped skill is written at its action, and giving the choice back leaves only the work", () => {
  const actionsOf = (assembly: JsonObject) => getIn(assembly, ["operations", 0, "actions"]);
  const step = (activity: string, action: number | null) => ({ operation: "a", action, activities: [activity] });
  const swapped = withSkill(withSkill(ORDERED, step("insert", null), "mine"), step("pick", null), "gentle");
  expect(actionsOf(swapped)).toEqual([
    { activity: "insert", skill: "mine" },
    { activity: "pick", skill: "gentle" },
  ]);
  const returned = withSkill(withSkill(swapped, step("pick", 1), undefined), step("insert", 0), undefined);
  expect(actionsOf(returned)).toEqual([{ activity: "insert" }]);
});

test("a drag takes a mate that the cell has, once; a fixture's any number of times", () => {
  expect(mateBetween(CELL, assemblyOf(), ["lid", "button"], ["box"])).toBe("lid-box");
  expect(mateBetween(CELL, assemblyOf(), ["box"], ["lid"])).toBeUndefined();
  expect(mateBetween(CELL, ASSEMBLY, ["lid"], ["box"])).toBeUndefined();
  expect(mateBetween(CELL, ASSEMBLY, ["box"], ["nest"])).toBe("box-nest");
});

test("a direction is named by its axis", () => {
  expect(
    [
      [0, 0, -1],
      [0.6, 0.8, 0],
    ].map(directionText),
  ).toEqual(["−z", "(0.60, 0.80, 0.00)"]);
});
