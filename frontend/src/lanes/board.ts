/** The open task as lanes, and what can be done to its steps. */

import { createContext, use } from "react";
import { setParams, useParam } from "../app/addresses";
import { useShown } from "../app/context";
import { showView } from "../app/views";
import { useClipboard } from "../documents/clipboard";
import { contentNow, rewrite } from "../documents/editable";
import { type JsonObject, listAt, textAt } from "../documents/json";
import {
  addRendezvous,
  addSteps,
  type Found,
  type Gap,
  gapAfter,
  moveStep,
  removeStep,
  renameStep,
  stepNames,
  stepsOf,
} from "./steps";

/** What the sidebar offers. */
export type Offer = { skill: string } | { wait: "meet" | "acquire" | "release" };

export function useNewBoard() {
  const { open, scene } = useShown();
  const { task } = open;
  const robotArms = scene.data?.scene.arms ?? [];
  const written = stepsOf(task.content, robotArms[0] ?? "").map(({ arm }) => arm);
  const arms = [...new Set([...robotArms, ...written])].filter(Boolean);
  if (arms.length === 0) arms.push("arm");
  const first = arms[0] as string;
  const steps = stepsOf(task.content, first);
  const wanted = useParam("step");
  const selected = steps.find(({ name }) => name === wanted) ?? steps[0];
  const now = () => contentNow(task.id) ?? task.content;

  /** With `focus`, the keyboard follows to the step's card, which a move draws anew. */
  function select(name: string | undefined, focus = false) {
    setParams({ step: name });
    const card = () => document.querySelector<HTMLElement>(`[data-step="${CSS.escape(name ?? "")}"]`);
    if (focus) requestAnimationFrame(() => card()?.focus());
  }

  function show(content: JsonObject) {
    const before = stepNames(now());
    rewrite(task.id, content);
    const added = stepsOf(content, first).filter(({ name }) => !before.includes(name));
    select((added.find(({ step }) => !step.parallel) ?? added[0])?.name);
  }

  const next = selected ? gapAfter(selected) : { stage: listAt(task.content, "steps").length, arm: first };

  function paste(items: JsonObject[], gap = next) {
    const isStage = items.some(({ parallel }) => parallel) && gap.index !== undefined;
    show(addSteps(now(), isStage ? { stage: gap.stage + 1, arm: gap.arm } : gap, items, first));
  }

  function add(offer: Offer, gap = next) {
    if ("skill" in offer) return paste([{ name: offer.skill, skill: offer.skill }], gap);
    if (offer.wait === "meet") return show(addRendezvous(now(), gap, arms));
    const resource = steps.map(({ step }) => textAt(step, "acquire")).findLast(Boolean) ?? "fixture";
    paste([{ name: `${offer.wait}-${resource}`, [offer.wait]: resource }], gap);
  }

  function remove(found: Found) {
    const left = removeStep(now(), found, first);
    const earlier = steps.slice(0, steps.indexOf(found)).map(({ name }) => name);
    rewrite(task.id, left);
    select(earlier.findLast((name) => stepNames(left).includes(name)) ?? stepNames(left)[0], true);
  }

  const clipboard = useClipboard("steps", {
    selected: () => (selected ? [selected.step] : []),
    remove: () => selected && remove(selected),
    paste,
  });

  return {
    task,
    arms,
    robotArms,
    steps,
    selected,
    clipboard,
    select,
    add,
    paste,
    remove,
    duplicate: (found: Found) => paste([found.step], gapAfter(found)),
    move(found: Found, to: Gap) {
      rewrite(task.id, moveStep(now(), found, to, first));
      select(found.name, true);
    },
    rename(found: Found, name: string) {
      rewrite(task.id, renameStep(now(), found, name));
      select(name);
    },
    openSkill: ({ name, step }: Found) => showView("skill", { skill: textAt(step, "skill"), use: name }),
  };
}

export type Board = ReturnType<typeof useNewBoard>;

export const BoardContext = createContext<Board | null>(null);

export const useBoard = () => use(BoardContext) as Board;
