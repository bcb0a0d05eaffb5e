/** Lets any part of the page point the camera. */

import { create } from "zustand";

export interface Look {
  names: readonly string[];
  /** How steeply the camera looks down. By default as it does now. */
  elevationDeg?: number;
}

export const useLook = create<Look | null>(() => null);

/** Fits the view to these parts, tools and frames, as soon as the scene has one of them. */
export function lookAt(names: readonly string[], elevationDeg?: number): void {
  useLook.setState({ names, elevationDeg }, true);
}
