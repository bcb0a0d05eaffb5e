/** The keys of a cell that whole products need: stands, fastenings, neighbours and the fixture's sensor. */

import { expect, test } from "vitest";
import { getIn, type JsonObject, listAt } from "../documents/json";
import { nextLatch, withFastening } from "../frames/fastenings";
import { renamedAssembly, renamedCell, withMateRenamed } from "../frames/references";
import { findItem, type Item, removal } from "./items";
import { withSpareTool } from "./stands";

const CELL: JsonObject = {
  tools: [{ name: "fingers", stand: { parent: "rack" } }],
  force_source: { type: "fixture", under: "rack" },
  parts: [{ name: "rack" }, { name: "pin" }, { name: "bed" }],
  frames: [{ name: "above", parent: "fingers.stand" }],
  mates: [{ name: "seat", moving: "pin", fixed: "bed", neighbours: ["rack"] }],
};

test("a new name reaches stands, the sensor and neighbours", () => {
  expect(JSON.stringify(renamedCell(CELL, { from: "rack", to: "shelf" }))).toBe(
    JSON.stringify(CELL).replaceAll("rack", "shelf"),
  );
  expect(getIn(renamedCell(CELL, { from: "fingers", to: "hand" }), ["frames", 0, "parent"])).toBe("hand.stand");
});

test("a new name reaches an assembly, where a part and a mate may share one", () => {
  const operation = (part: string, mate: string) => ({
    name: "pin",
    mate,
    part,
    grasp: { parent: part },
    actions: [{ activity: "pin", targets: [part], with: { frame: part } }],
  });
  const [assembly, renaming] = [{ operations: [operation("pin", "pin")] }, { from: "pin", to: "peg" }];
  expect(renamedAssembly(assembly, renaming)).toEqual({ operations: [operation("peg", "pin")] });
  expect(withMateRenamed(assembly, renaming)).toEqual({ operations: [operation("pin", "peg")] });
});

test("a deleted part takes the stand and the sensor's place with it, but not a mate that it only guides", () => {
  const { cell } = removal(CELL, findItem(CELL, { item: "rack" }) as Item);
  expect(cell).toMatchObject({ tools: [{ name: "fingers" }], mates: [{ name: "seat" }] });
  expect(JSON.stringify(cell)).not.toContain("rack");
});

test("a tool to change to gives each of its arm's tools a stand of its own", () => {
  const { cell } = withSpareTool({ tools: [{ name: "a" }, { name: "b", arm: "right" }] }, "left", "left");
  const stands = listAt(cell, "tools").map((tool) => getIn(tool, ["stand", "position", 0]));
  expect(stands).toEqual([0, undefined, "120 mm"]);
});

test("a mate is held in one way, and a thread has no symmetry", () => {
  const twisted = withFastening({ name: "seat", interference: { force: "5 N" } }, "twist");
  expect(Object.keys(twisted)).toEqual(["name", "symmetry", "twist"]);
  expect(Object.keys(withFastening(twisted, "thread"))).toEqual(["name", "thread"]);
});

test("the next latch faces the last one across the axis", () => {
  expect(nextLatch({ position: ["8 mm", "1 mm", "-2 mm"], facing: "180 deg", width: "3 mm" })).toEqual({
    position: ["-8 mm", "-1 mm", "-2 mm"],
    facing: 0,
    width: "3 mm",
  });
});
