import { expect, test } from "vitest";
import { DEFAULT_TASK, firstTask } from "./first";

test("the page opens on the last task used, else the default, else the first", () => {
  expect(firstTask(["a", "b", DEFAULT_TASK], "b")).toBe("b");
  expect(firstTask(["a", DEFAULT_TASK], "deleted")).toBe(DEFAULT_TASK);
  expect(firstTask(["a", "b"], null)).toBe("a");
  expect(firstTask([], "deleted")).toBeUndefined();
});
