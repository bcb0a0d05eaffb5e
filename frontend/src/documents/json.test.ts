import { expect, test } from "vitest";
import { getIn, setIn } from "./json";
import { valueOfText } from "./typed";

test("an edit keeps unknown keys, the order of keys, and the original", () => {
  const before = { novel: { x: [1, null] }, actions: [{ name: "a", until: "fz > 1 N", grip: true }], last: 0 };
  const after = setIn(before, ["actions", 0, "until"], "fz > 2 N");
  expect(JSON.stringify(after)).toBe(JSON.stringify(before).replace("1 N", "2 N"));
  expect(before.actions[0]?.until).toBe("fz > 1 N");
});

test("setting makes the mappings on the way, and removing what is absent makes none", () => {
  expect(setIn({}, ["within", "time"], "3 s")).toEqual({ within: { time: "3 s" } });
  expect(setIn({}, ["within", "time"], undefined)).toEqual({});
  expect(setIn({ a: 1, b: 2 }, ["a"], undefined)).toStrictEqual({ b: 2 });
});

test("a parameter may be named like a property of every object", () => {
  expect(getIn({}, ["constructor"])).toBeUndefined();
  expect(JSON.stringify(setIn({}, ["__proto__"], "3 N"))).toBe('{"__proto__":"3 N"}');
});

test.each(["3", "3.", "03", "1e3", "-0", " 3", "0x10", "Infinity", "NaN", "30 mm/s", "", "9007199254740993"])(
  "the text '%s' reads back as it was typed",
  (text) => expect(String(JSON.parse(JSON.stringify(valueOfText(text, "quantity", "1 N"))))).toBe(text),
);

test("a count becomes a number and a name stays text", () => {
  expect(valueOfText("3", "optional", 1)).toBe(3);
  expect(valueOfText("3", "name", "land")).toBe("3");
});

test("an emptied optional field leaves the document", () => {
  expect(valueOfText("", "optional", "3 s")).toBeUndefined();
});
