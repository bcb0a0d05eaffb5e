/** The open assembly as a graph, what is selected in it, and what can be done to it. */

import { useMutation } from "@tanstack/react-query";
import { createContext, use, useMemo } from "react";
import { navigate } from "wouter/use-browser-location";
import { setParams, useParam } from "../app/addresses";
import { useShown } from "../app/context";
import { complain } from "../app/Notices";
import { findItem, removal } from "../cells/items";
import { contentNow, type Editable, rewrite } from "../documents/editable";
import { together } from "../documents/history";
import { type Json, type JsonObject, listAt, textAt } from "../documents/json";
import { namesIn } from "../frames/tree";
import type { Visit } from "../runs/feed";
import { useProgress } from "../runs/stream";
import { type ActionStatus, historyOf } from "../skills/status";
import { isCleanup } from "../skills/uses";
import { movedOperation, operationNames, withOperation, withoutOperation, withSkill } from "./edits";
import { join } from "./joining";
import { makePlan, type PlannedStep, usePlan } from "./plan";
import { stagesOf } from "./product";
import { shapesOf } from "./solids";
import { type Operation, type Piece, treeOf } from "./tree";

/** The 3D view marks and cuts through `item` and `mate`, as it does in the Cell view. */
export function select({ operation, item, mate }: { operation?: string; item?: string; mate?: string } = {}): void {
  setParams({ operation, item, mate, step: undefined });
}

export const selectOperation = ({ name, written }: Operation) =>
  select({ operation: name, mate: textAt(written, "mate") || undefined });

export const selectPiece = ({ operation, name }: Piece) =>
  operation ? selectOperation(operation) : select({ item: name });

export function withoutMate(cell: JsonObject, mate: string): JsonObject {
  const item = findItem(cell, { mate });
  return item ? removal(cell, item).cell : cell;
}

export function useNewBench(cell: Editable, assembly: Editable) {
  const { open, scene, run, feed, live } = useShown();
  const ids = { cell: cell.id, assembly: assembly.id, task: open.task.id };
  const now = () => contentNow(assembly.id) ?? assembly.content;
  const tree = useMemo(() => treeOf(cell.content, assembly.content), [cell.content, assembly.content]);

  // Thumbnails are drawn again only when what goes into what has changed, and not for each key that is typed.
  const loaded = scene.data;
  const shapes = useMemo(() => loaded && shapesOf(loaded), [loaded]);
  const structure = JSON.stringify([...tree.pieces, ...tree.spare].map((it) => [it.id, it.parts, it.operation?.mate]));
  // biome-ignore lint/correctness/useExhaustiveDependencies: see above
  const stages = useMemo(() => loaded && stagesOf(loaded.scene, tree), [loaded, structure]);

  const [wantedOperation, wantedPart] = [useParam("operation"), useParam("item")];
  const operation = tree.operations.find(({ name }) => name === wantedOperation);
  const part = operation ? undefined : namesIn(cell.content, "parts").find((name) => name === wantedPart);

  const planning = usePlan(cell, assembly, open.task);
  const stepsOf = (name: string) => planning.plan?.steps.filter((step) => step.operation === name) ?? [];
  const progress = useProgress(feed);
  const watched = { progress, live, isCleanup: (visit: Visit) => isCleanup(open.task.content, open.contents, visit) };
  function statusOf(steps: PlannedStep[]): ActionStatus | undefined {
    const all = steps.map(({ name }) => historyOf(watched, name, []).status);
    const worst = (["failed", "active", "halted"] as const).find((status) => all.includes(status));
    return worst ?? (all.length > 0 && all.every((status) => status === "done") ? "done" : undefined);
  }

  const joining = useMutation({
    mutationFn: ([moving, fixed]: [string[], string[]]) => join(ids, moving, fixed),
    onSuccess(name) {
      // A run keeps the cell that it ran in, which lacks the new mate.
      if (run && !live) navigate(location.pathname.replace(/\/runs\/[^/]*$/, "") + location.search);
      select({ operation: name, mate: textAt(listAt(now(), "operations").at(-1), "mate") });
    },
    onError: (error, [moving, fixed]) => complain(`${moving[0]} cannot go into ${fixed.at(-1)}`, error),
  });

  return {
    cell,
    assembly,
    ids,
    tree,
    shapes,
    stages,
    selected: { operation, part },
    isSelected: (piece: Piece) => (piece.operation ? piece.operation === operation : piece.parts.includes(part ?? "")),
    arms: loaded?.scene.arms ?? [],
    ...planning,
    stepsOf,
    /** Why physics found an operation's mate not made, once the run that is shown has ended. */
    faultOf: ({ written }: Operation) => run?.truth?.parts.find(({ mate }) => mate === textAt(written, "mate"))?.reason,
    /** Why the proposal has no step for a part of the drawing. */
    leftOutFor: (name: string) =>
      textAt(
        listAt(assembly.content, "left_out").find((entry) => textAt(entry, "part") === name),
        "reason",
      ),
    statusOf,
    /** The two sides of the mate that is being looked for. */
    joining: joining.isPending ? joining.variables : undefined,
    /** What was added last is the likeliest to take the next part. */
    join: (moving: string[], fixed: string[]) => joining.isPending || joining.mutate([moving, fixed.toReversed()]),
    add(name: string, keys: { [key: string]: Json }) {
      rewrite(assembly.id, withOperation(now(), name, keys));
      select({ operation: operationNames(now()).at(-1), mate: textAt(keys, "mate") || undefined });
    },
    /** A mate that was drawn since the last save goes with its operation. */
    remove({ index, written }: Operation) {
      const [left, mate] = [withoutOperation(now(), index), textAt(written, "mate")];
      const isKept =
        namesIn(cell.base.content, "mates").includes(mate) ||
        listAt(left, "operations").some((other) => textAt(other, "mate") === mate);
      together(() => {
        rewrite(assembly.id, left);
        if (!isKept) rewrite(cell.id, withoutMate(cell.content, mate));
      });
      select();
    },
    move({ index }: Operation, to: number) {
      try {
        rewrite(assembly.id, movedOperation(now(), index, to));
      } catch (error) {
        complain("Not moved", error);
      }
    },
    swap(step: PlannedStep, skill: string | undefined) {
      rewrite(assembly.id, withSkill(now(), step, skill));
      void makePlan(ids, true);
    },
  };
}

export type Bench = ReturnType<typeof useNewBench>;

export const BenchContext = createContext<Bench | null>(null);

export const useBench = () => use(BenchContext) as Bench;
