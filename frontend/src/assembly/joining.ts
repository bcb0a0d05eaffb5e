/** Says that one piece goes into another: by a mate that the cell has, or else by one that the server finds. */

import { api, bodyOf, hasStatus } from "../api/client";
import { rebase } from "../documents/changes";
import { contentNow, rewrite } from "../documents/editable";
import { together } from "../documents/history";
import type { JsonObject } from "../documents/json";
import { mateBetween, operationNames, withOperation } from "./edits";
import type { Documents } from "./plan";

const MOST_TRIES = 12;

async function findMate(cell: JsonObject, moving: string[], fixed: string[]) {
  const pairs = moving.flatMap((part) => fixed.map((partner) => ({ moving: part, fixed: partner })));
  const refusals: Error[] = [];
  for (const pair of pairs.slice(0, MOST_TRIES)) {
    try {
      const found = await bodyOf(api.POST("/api/v1/plan/join", { body: { cell, ...pair } as never }));
      return { cell: found.cell as JsonObject, mate: found.mate };
    } catch (error) {
      if (!hasStatus(error, 422)) throw error;
      refusals.push(error);
    }
  }
  throw new Error([...new Set(refusals.map(({ message }) => message))].slice(0, 3).join(" "));
}

/** The parts of each side are tried in their order. It is one step of undo. Returns the new operation's name. */
export async function join({ cell, assembly }: Documents, moving: string[], fixed: string[]): Promise<string> {
  const before = contentNow(cell) ?? {};
  const known = mateBetween(before, contentNow(assembly) ?? {}, moving, fixed);
  const found = known ? { cell: before, mate: known } : await findMate(before, moving, fixed);
  const merged = rebase(before, found.cell, contentNow(cell) ?? {});
  if (!merged || (!known && contentNow(cell)?.mates !== before.mates)) {
    throw new Error("The cell was changed meanwhile. Try again.");
  }
  const content = withOperation(contentNow(assembly) ?? {}, found.mate, { mate: found.mate });
  together(() => {
    rewrite(cell, merged);
    rewrite(assembly, content);
  });
  return operationNames(content).at(-1) ?? "";
}
