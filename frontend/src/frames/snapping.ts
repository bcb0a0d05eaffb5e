/** Whether a click on a part puts a frame there. The Cell view selects nothing meanwhile. */

import { create } from "zustand";
import type { Feature } from "./features";

export interface Spot {
  part: string;
  feature: Feature;
}

export interface Snapping {
  /** The part whose features are listed. */
  part: string;
  /** The frame to move. Without one, a new frame is made. */
  frame?: string;
  /** The only kind of feature to offer. */
  kind?: Feature["kind"];
}

export const useSnapping = create<Snapping | null>(() => null);

/** What is lit: under the pointer, or chosen in the list. */
export const useSpot = create<Spot | null>(() => null);

export function stopSnapping(): void {
  useSnapping.setState(null, true);
  useSpot.setState(null, true);
}
