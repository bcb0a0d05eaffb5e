/** Where the user has put the states of each skill. This is no part of the skill, so it makes no version or draft. */

import { create } from "zustand";
import { persist } from "zustand/middleware";
import { record } from "../documents/history";
import type { Places, Point } from "./layout";

type Kept = [state: string, place: Point][];

const STORAGE_KEY = "snugfit.layouts";

const useLayouts = create<{ skills: Record<string, Kept | undefined> }>()(
  persist(() => ({ skills: {} }), { name: STORAGE_KEY, version: 1 }),
);

globalThis.addEventListener?.("storage", (event) => {
  if (event.key === STORAGE_KEY) void useLayouts.persist.rehydrate();
});

export const useKeptPlaces = (skill: string) => useLayouts(({ skills }) => skills[`skill/${skill}`]);

/** As a step of undo. Without places, the graph lays itself out. */
export function keepPlaces(skill: string, places: Places | undefined, key?: string): void {
  const put = (kept: Kept | undefined) => () =>
    useLayouts.setState(({ skills }) => ({ skills: { ...skills, [`skill/${skill}`]: kept } }));
  const [before, after] = [useLayouts.getState().skills[`skill/${skill}`], places && [...places]];
  record({ undo: put(before), redo: put(after) }, key);
  put(after)();
}
