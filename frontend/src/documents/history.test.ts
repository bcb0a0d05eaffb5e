import { beforeEach, expect, test, vi } from "vitest";
import { queryClient } from "../api/queries";
import { type DocumentId, draftOf, useDrafts } from "./drafts";
import { contentNow, type Editable, edit } from "./editable";
import { forgetHistory, record, redo, together, undo, useHistory } from "./history";
import type { JsonObject } from "./json";
import { freshName } from "./names";
import { storedQuery } from "./stored";

function stored(name: string, content: JsonObject, etag = "1"): Editable {
  const id: DocumentId = { kind: "skill", name };
  queryClient.setQueryData(storedQuery(id).queryKey, { content, etag });
  return { id, content, base: { content, etag }, unsaved: false };
}

beforeEach(() => {
  vi.useFakeTimers();
  useDrafts.setState({ drafts: {} });
  forgetHistory();
});

test("typing in one field is one step, until it pauses", async () => {
  const document = stored("a", { speed: "1" });
  for (const text of ["12", "123"]) edit(document, ["speed"], text);
  vi.advanceTimersByTime(2000);
  edit(document, ["speed"], "1234");
  await undo();
  expect(contentNow(document.id)).toEqual({ speed: "123" });
  await undo();
  expect(draftOf(document.id)).toBeUndefined();
  await redo();
  expect(contentNow(document.id)).toEqual({ speed: "123" });
});

test("two changes to one list are two steps, however quick", async () => {
  const document = stored("a", { items: [] });
  edit(document, ["items"], [1]);
  edit(document, ["items"], [1, 2]);
  await undo();
  expect(contentNow(document.id)).toEqual({ items: [1] });
});

test("edits made together to two documents are undone together", async () => {
  const [a, b] = [stored("a", { x: 1 }), stored("b", { x: 1 })];
  together(() => {
    edit(a, ["x"], 2);
    together(() => edit(b, ["x"], 3));
  });
  await undo();
  expect(useDrafts.getState().drafts).toEqual({});
});

test("undo after a save makes a draft on the newest version, and keeps what others changed", async () => {
  const document = stored("a", { x: 1, y: 1 });
  edit(document, ["x"], 2);
  useDrafts.setState({ drafts: {} });
  stored("a", { x: 2, y: 5 }, "3");
  await undo();
  expect(draftOf(document.id)).toMatchObject({ base: { etag: "3" }, content: { x: 1, y: 5 } });
});

test("a step that the server refuses can be tried again", async () => {
  record({ undo: () => Promise.reject(new Error("taken")), redo: () => {} });
  await expect(undo()).rejects.toThrow("taken");
  expect(useHistory.getState().past).toHaveLength(1);
});

test("a fresh name counts on from a numbered one", () => {
  expect(["a", "b", "b-2"].map((name) => freshName(name, ["b", "b-2"]))).toEqual(["a", "b-3", "b-3"]);
});
