/** The breakpoints and the speed override. They belong to this browser, and go with every run that it deploys. */

import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { components } from "../api/schema.gen";

export type Breakpoint = components["schemas"]["Breakpoint"];

export interface Debugging {
  breakpoints: Breakpoint[];
  speed: number;
}

const KEY = "snugfit.breakpoints";
// The server takes no more. Those of actions that have since been deleted are the first to go.
const MOST = 1000;

export const useDebugging = create(persist((): Debugging => ({ breakpoints: [], speed: 1 }), { name: KEY }));

globalThis.addEventListener?.("storage", ({ key }) => key === KEY && void useDebugging.persist.rehydrate());

export const samePlace = (a: Breakpoint, b: Breakpoint) => a.skill === b.skill && a.action === b.action;

export const useHasBreakpoint = (place: Breakpoint) =>
  useDebugging(({ breakpoints }) => breakpoints.some((other) => samePlace(other, place)));

export function toggleBreakpoint({ skill, action }: Breakpoint): void {
  const { breakpoints } = useDebugging.getState();
  const others = breakpoints.filter((other) => !samePlace(other, { skill, action }));
  const wasSet = others.length < breakpoints.length;
  useDebugging.setState({ breakpoints: wasSet ? others : [...others, { skill, action }].slice(-MOST) });
}
