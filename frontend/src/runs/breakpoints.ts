/** The breakpoints and the speed override. They belong to this browser, and go with every run that it deploys. */

import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { components } from "../api/schema.gen";

export type Breakpoint = components["schemas"]["Breakpoint"];

export const useDebugging = create(
  persist(() => ({ breakpoints: [] as Breakpoint[] }), { name: "snugfit.breakpoints" }),
);

export const samePlace = (a: Breakpoint, b: Breakpoint) => a.skill === b.skill && a.action === b.action;

export const useHasBreakpoint = (place: Breakpoint) =>
  useDebugging(({ breakpoints }) => breakpoints.some((other) => samePlace(other, place)));

export function toggleBreakpoint({ skill, action }: Breakpoint): void {
  const { breakpoints } = useDebugging.getState();
  const others = breakpoints.filter((other) => !samePlace(other, { skill, action }));
  useDebugging.setState({ breakpoints: others.length < breakpoints.length ? others : [...others, { skill, action }] });
}
