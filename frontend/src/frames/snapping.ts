/** Whether a click on a part puts a frame there. The Cell view selects nothing meanwhile. */

import { create } from "zustand";

export interface Snapping {
  /** The part whose features are listed. */
  part: string;
  /** The frame to move. Without one, a new frame is made. */
  frame?: string;
}

export const useSnapping = create<Snapping | null>(() => null);

export const stopSnapping = () => useSnapping.setState(null, true);
