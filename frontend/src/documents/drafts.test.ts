import { expect, test, vi } from "vitest";
import { draftOf, putDraft, settleDraft } from "./drafts";
import { edit } from "./editable";

vi.hoisted(() => {
  vi.stubGlobal("window", { localStorage: { getItem: () => null, setItem: () => {} } });
});

const skill = { kind: "skill", name: "insert" } as const;
const base = { content: { press: "5 N" }, etag: "1" };
const sent = { base, content: { press: "6 N" } };
const saved = { content: sent.content, etag: "2" };

test("typing the saved value again leaves no draft", () => {
  putDraft(skill, sent);
  expect(draftOf(skill)).toEqual(sent);
  putDraft(skill, { base, content: { press: "5 N" } });
  expect(draftOf(skill)).toBeUndefined();
});

test("a limit that was typed and emptied again leaves no empty mapping behind", () => {
  const document = { id: skill, ...sent, unsaved: true };
  putDraft(skill, sent);
  edit(document, ["within", "time"], "3 s");
  edit(document, ["within", "time"], undefined);
  expect(draftOf(skill)?.content).toStrictEqual(sent.content);
});

test("an edit inside a list that is not saved yet keeps the list and its other items", () => {
  const document = { id: skill, ...sent, unsaved: true };
  putDraft(skill, { base, content: { position: [1, 2, 3], branches: [{ when: "a" }] } });
  edit(document, ["position", 1], 5);
  edit(document, ["branches", 0, "when"], undefined);
  expect(draftOf(skill)?.content).toStrictEqual({ position: [1, 5, 3], branches: [{}] });
});

test("a draft that was saved is gone", () => {
  putDraft(skill, sent);
  settleDraft(skill, sent, saved);
  expect(draftOf(skill)).toBeUndefined();
});

test.each(["7 N", "5 N"])("%s, typed during a save, stays a draft on the new version", (press) => {
  putDraft(skill, { base, content: { press } });
  settleDraft(skill, sent, saved);
  expect(draftOf(skill)).toEqual({ base: saved, content: { press } });
});
