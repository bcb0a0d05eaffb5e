import type { KeyboardEvent } from "react";
import type { Bench } from "./bench";
import type { Operation } from "./tree";

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** Arrows move the focus among the buttons of the nearest element that is marked `data-roving`. */
export function rove(event: KeyboardEvent<HTMLElement>): void {
  const step = STEPS[event.key];
  if (!step || event.altKey) return;
  event.preventDefault();
  const group = event.currentTarget.closest("[data-roving]");
  const buttons = [...(group?.querySelectorAll<HTMLElement>("button[data-rove]") ?? [])];
  buttons[buttons.indexOf(event.currentTarget) + step]?.focus({ preventScroll: !!group?.querySelector(".react-flow") });
}

/** The keys of whatever stands for an operation. */
export function answerKey(bench: Bench, operation: Operation | undefined, event: KeyboardEvent<HTMLElement>): void {
  const group = event.currentTarget.closest<HTMLElement>("[data-roving]");
  const step = STEPS[event.key];
  if (operation && step && event.altKey) {
    bench.move(operation, operation.index + step);
    // The move draws it anew, in its new place.
    const selector = `[data-rove="${CSS.escape(operation.name)}"]`;
    requestAnimationFrame(() => group?.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true }));
  } else if (operation && (event.key === "Delete" || event.key === "Backspace")) {
    bench.remove(operation);
    group?.focus();
  } else {
    rove(event);
    return;
  }
  event.preventDefault();
  event.stopPropagation();
}
