import { expect, test, vi } from "vitest";
import type { Problem } from "../api/types";
import { draftOf, putDraft, settleDraft } from "./drafts";
import { edit } from "./editable";
import { mergeChecks } from "./problems";

vi.hoisted(() => {
  vi.stubGlobal("window", { localStorage: { getItem: () => null, setItem: () => {} } });
});

const skill = { kind: "skill", name: "insert" } as const;
const task = { kind: "task", name: "insert" } as const;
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

test("a task's check does not report what a draft of its skill has already mended", () => {
  const problem: Problem = { message: "m", severity: "error", kind: "skill", document: "insert", path: [], field: "" };
  const ofTask = { id: task, unsaved: false, problems: [problem] };
  expect(mergeChecks([ofTask, { id: skill, unsaved: true, problems: [] }])).toEqual([]);
  expect(mergeChecks([ofTask, { id: skill, unsaved: false, problems: [problem] }])).toEqual([problem]);
});
