/** Lets any part of the page draw in the 3D view. */

import { createContext, Fragment, type ReactNode, use, useId, useLayoutEffect } from "react";
import { create } from "zustand";
import type { CellModel } from "./model";

const useLayers = create<Record<string, ReactNode>>(() => ({}));

export const ModelContext = createContext<CellModel | null>(null);

/** For components inside `In3D`. */
export const useModel = () => use(ModelContext) as CellModel;

/** Its children are rendered in the canvas, so they see the workspace's contexts and not those of their own view. */
export function In3D({ children }: { children: ReactNode }) {
  const id = useId();
  useLayoutEffect(() => useLayers.setState({ [id]: children }), [id, children]);
  useLayoutEffect(() => () => useLayers.setState(({ [id]: _gone, ...others }) => others, true), [id]);
  return null;
}

export function Layers() {
  return Object.entries(useLayers()).map(([id, children]) => <Fragment key={id}>{children}</Fragment>);
}
