import { beforeEach, expect, test, vi } from "vitest";
import { type DocumentId, putDraft } from "../documents/drafts";
import { contentNow, rewrite } from "../documents/editable";
import { forgetHistory, undo } from "../documents/history";
import type { JsonObject } from "../documents/json";
import { join } from "./joining";
import { makePlan } from "./plan";

const { POST } = vi.hoisted(() => ({ POST: vi.fn() }));
vi.mock("openapi-fetch", () => ({ default: () => ({ POST }) }));

const id = (kind: DocumentId["kind"]): DocumentId => ({ kind, name: "x" });
const IDS = { cell: id("cell"), assembly: id("assembly"), task: id("task") };
const FIRST: Record<keyof typeof IDS, JsonObject> = {
  cell: { parts: [{ name: "pin" }, { name: "bush" }, { name: "bed" }] },
  assembly: { operations: [] },
  task: { description: "Mine", pins: { pick: 2 }, steps: [] },
};
const good = (data: unknown) => ({ data, response: new Response() });
const refused = (detail: string) => ({ error: { detail }, response: new Response(null, { status: 422 }) });
const planOf = (name: string) => good({ task: { description: "Planned", steps: [{ name }] } });

beforeEach(() => {
  POST.mockReset();
  forgetHistory();
  for (const [kind, content] of Object.entries(FIRST)) {
    putDraft(id(kind as keyof typeof IDS), { base: { content: { saved: true }, etag: "" }, content });
  }
});

test("a plan replaces the task's steps and nothing else, until it is undone", async () => {
  POST.mockResolvedValue(planOf("pick"));
  await makePlan(IDS, false);
  expect(contentNow(IDS.task)).toEqual(FIRST.task);
  await makePlan(IDS, true);
  expect(contentNow(IDS.task)).toEqual({ ...FIRST.task, steps: [{ name: "pick" }] });
  await undo();
  expect(contentNow(IDS.task)).toEqual(FIRST.task);
});

test("a plan is not written if the assembly changed meanwhile, or a later one overtook it", async () => {
  POST.mockResolvedValue(planOf("old"));
  const planning = makePlan(IDS, true);
  rewrite(IDS.assembly, { operations: [{ name: "more" }] });
  await planning;
  expect(contentNow(IDS.task)).toEqual(FIRST.task);

  const slow = new Promise((answered) => setTimeout(answered, 20, planOf("old")));
  POST.mockReturnValueOnce(slow).mockResolvedValueOnce(planOf("new"));
  const overtaken = makePlan(IDS, true);
  await makePlan(IDS, true);
  await overtaken;
  expect(contentNow(IDS.task)?.steps).toEqual([{ name: "new" }]);
});

test("a refusal does not write the plan before it", async () => {
  POST.mockResolvedValueOnce(planOf("pick")).mockResolvedValueOnce(refused("No grasp."));
  await makePlan(IDS, false);
  await makePlan(IDS, true);
  expect(contentNow(IDS.task)).toEqual(FIRST.task);
});

test("a drop on a sub-assembly tries its parts in turn, and one undo takes back mate and operation", async () => {
  const cell = { ...FIRST.cell, mates: [{ name: "pin-bed" }] };
  POST.mockResolvedValueOnce(refused("Too wide.")).mockResolvedValueOnce(good({ cell, mate: "pin-bed" }));
  expect(await join(IDS, ["pin"], ["bush", "bed"])).toBe("pin-bed");
  expect(POST.mock.calls.map(([, { body }]) => body.fixed)).toEqual(["bush", "bed"]);
  expect([contentNow(IDS.cell), contentNow(IDS.assembly)]).toEqual([
    cell,
    { operations: [{ name: "pin-bed", mate: "pin-bed" }] },
  ]);
  await undo();
  expect([contentNow(IDS.cell), contentNow(IDS.assembly)]).toEqual([FIRST.cell, FIRST.assembly]);
});

test("parts that do not fit are refused in the server's words", async () => {
  POST.mockResolvedValue(refused("Too wide."));
  await expect(join(IDS, ["pin"], ["bush", "bed"])).rejects.toThrow(/^Too wide\.$/);
  expect(contentNow(IDS.assembly)).toEqual(FIRST.assembly);
});
