/** Asks the user to click a frame in the 3D view. */

import { create } from "zustand";

export interface Pick {
  prompt: string;
  accepts: (name: string) => boolean;
  finish: (name?: string) => void;
}

export const usePick = create<Pick | null>(() => null);

/** The frame's name; undefined after Esc, Cancel, another pick or a change of task. */
export function pickFrame(prompt: string, accepts: Pick["accepts"] = () => true): Promise<string | undefined> {
  cancelPick();
  return new Promise((resolve) => {
    function finish(name?: string) {
      usePick.setState(null, true);
      resolve(name);
    }
    usePick.setState({ prompt, accepts, finish }, true);
  });
}

export function cancelPick(): void {
  usePick.getState()?.finish();
}
