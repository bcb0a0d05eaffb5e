/** Lets any part of the page point the camera. */

import type { Vector3 } from "three";
import { create } from "zustand";

export interface Look {
  names: readonly string[];
  /** Further points that must be in the picture. */
  points?: Vector3[];
  /** How steeply the camera looks down. By default as it does now. */
  elevationDeg?: number;
}

export const useLook = create<Look | null>(() => null);

/** Fits the view to these parts, tools and frames, as soon as the scene has one of them. */
export function lookAt(names: readonly string[], elevationDeg?: number): void {
  useLook.setState({ names, elevationDeg }, true);
}

export function lookAtPoints(points: Vector3[], elevationDeg?: number): void {
  useLook.setState({ names: [], points, elevationDeg }, true);
}

/** Whether the view shows a product by itself, in place of the cell. */
export const useProductShown = create<boolean>(() => false);
