import { describe, expect, it } from "vitest";
import type { DocumentId } from "../documents/drafts";
import { type JsonObject, setIn } from "../documents/json";
import { offeredBy, placeOf } from "./completion";
import { differences } from "./differences";
import { merged } from "./merging";
import { fromText, parse, rangeOf, toText } from "./notation";
import { namesFor } from "./vocabulary";

const STOCK = import.meta.glob<string>("../../../skill_store/{skills,examples}/**/*.yaml", {
  query: "?raw",
  import: "default",
  eager: true,
});
const ID: DocumentId = { kind: "skill", name: "s" };
const TEXT = `format: 1
kind: skill
name: s
parameters: {touch: {type: force, default: 3 N}}
actions:
  - name: find
    axes:
      x: {compliant: true}
      z: {velocity: -5 mm/s}
    until: fz >= touch
  - name: rest
    on_failure: {go_to: find, retries: 2}
`;
const SKILL = fromText(TEXT, ID).content as JsonObject;

describe("notation", () => {
  it("is compact", () => expect(toText(SKILL)).toBe(TEXT));

  it.each(Object.entries(STOCK))("reads back %s", (_, text) => {
    const content = parse(text).toJS();
    expect(fromText(toText(content, text), { kind: content.kind, name: content.name })).toEqual({ content });
  });

  it.each(["no", "1.50", "null", "a: b # c", " x ", "*y", "two\nlines", "max(a, b)", "", "{"])(
    "keeps %j as text",
    (text) => {
      const content = setIn(setIn(SKILL, ["description"], text), ["parameters", "touch", "default"], text);
      expect(fromText(toText(content), ID)).toEqual({ content });
    },
  );

  it("keeps comments with their fields through an edit elsewhere", () => {
    const commented = TEXT.replace("touch\n", "touch # lightly\n").replace("  - name: rest", "  # why\n  - name: rest");
    const edited = setIn(SKILL, ["actions", 0, "until"], "fz >= 1 N");
    const text = toText({ ...edited, actions: [{ name: "new" }, ...(edited.actions as JsonObject[])] }, commented);
    expect(text).toContain("until: fz >= 1 N # lightly\n  # why\n  - name: rest");
  });

  it.each([
    [TEXT.replace("    until", "\tuntil"), 10, "tab"],
    [`${TEXT}name: s\n`, 13, "twice"],
    [TEXT.replace("name: s", "name: t"), 3, "Write 'name: s'"],
    [TEXT.replace("fz >= touch", "*gone"), 10, "alias"],
    [TEXT.replace("until: fz >= touch", "until"), 10, "colon"],
    ["", 1, "format: 1"],
  ])("says where text goes wrong (%#)", (text, line, words) => {
    expect(fromText(text, ID).fault).toMatchObject({ line, message: expect.stringContaining(words) });
  });

  it("underlines a field, or the nearest that is written", () => {
    const under = (...path: (string | number)[]) => {
      const { from, to } = rangeOf(TEXT, parse(TEXT), path);
      return TEXT.slice(from, to);
    };
    expect(under("actions", 0, "axes", "z", "velocity")).toBe("velocity: -5 mm/s");
    expect(under("actions", 1, "until")).toBe("name: rest");
  });
});

it("changes only what differs, so that a cursor in between stays", () => {
  const after = `${TEXT.replaceAll("find", "feel").replace("format: 1\n", "")}cleanup: []`;
  const changes = differences(TEXT, after);
  expect(changes.reduceRight((text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to), TEXT)).toBe(
    after,
  );
  expect(changes.map(({ insert }) => insert)).toEqual(["", "eel", "eel", "cleanup: []"]);
});

describe("completion", () => {
  const place = (old: string, typed: string) => {
    const text = TEXT.replace(old, typed);
    const to = text.indexOf("|");
    return placeOf(text.replace("|", ""), text.slice(0, to).search(/\w*$/), to);
  };

  it("knows keys from values in text that is half typed", () => {
    expect(place("until: fz >= touch", "unt|")).toEqual({ path: ["actions", 0], isKey: true });
    expect(place("-5 mm/s}", "-5 mm/s, sp|}")).toEqual({ path: ["actions", 0, "axes", "z"], isKey: true });
    expect(place("fz >= touch", "held(fz > 0, ti|)")).toEqual({ path: ["actions", 0, "until"], isKey: false });
    expect(place("fz >= touch", "fz # wh|")).toBeUndefined();
  });

  it("offers the schema's keys that are not written yet", () => {
    const schemas = {
      Skill: { properties: { kind: { const: "skill" }, actions: { items: { anyOf: [{ $ref: "#/Action" }] } } } },
      Action: { properties: { name: {}, until: {}, expect: {} } },
    };
    const offered = offeredBy(schemas, "skill", SKILL, { path: ["actions", 0], isKey: true });
    expect(offered.map(({ label }) => label)).toEqual(["expect"]);
  });

  it("offers states for a target, and signals and parameters in a condition", () => {
    const labels = (...path: (string | number)[]) => namesFor(SKILL, { path, isKey: false }).map(({ label }) => label);
    expect(labels("actions", 1, "on_failure", "go_to")).toEqual(["find", "rest", "done", "failed"]);
    expect(labels("actions", 0, "until")).toEqual(expect.arrayContaining(["touch", "fz", "held"]));
    expect(labels("actions", 0, "description")).toEqual([]);
  });
});

it("merges mended text with what was renamed, added and removed elsewhere meanwhile", () => {
  const [a, b, c] = [{ name: "a" }, { name: "b" }, { name: "c" }];
  const typed = { ...a, until: "fz > 1 N" };
  expect(merged([a, b], [typed, b], [{ name: "z" }, b])).toEqual([{ ...typed, name: "z" }, b]);
  expect(merged([a, b], [typed, b], [c, b, a])).toEqual([c, b, typed]);
  expect(merged([a, b], [typed, b, c], [{ name: "new" }, a, b])).toEqual([{ name: "new" }, typed, b, c]);
  expect(merged([a, b], [typed, b, c], [a])).toEqual([typed, c]);
  expect(merged({ x: 1, y: 1 }, { x: 2, y: 1 }, { x: 3 })).toEqual({ x: 2 });
});
