/** A view is one React tree, so that a drag can cross from pane to pane. Its parts reach the panes by portals. */

import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import { create } from "zustand";
import { Boundary } from "./Boundary";

/** `overlay` covers the 3D view and lets the pointer through; `tools` is the right end of the dock's tab bar. */
const NAMES = ["sidebar", "inspector", "overlay", "dock", "tools"] as const;
type SlotName = (typeof NAMES)[number];

const useOutlets = create<Partial<Record<SlotName, HTMLElement | null>>>(() => ({}));

const refOf = (name: SlotName) => (element: HTMLElement | null) => useOutlets.setState({ [name]: element });
const REFS = Object.fromEntries(NAMES.map((name) => [name, refOf(name)]));

export function Outlet({ name, className }: { name: SlotName; className?: string }) {
  return <div ref={REFS[name]} className={className} />;
}

export function Slot({ name, children }: { name: SlotName; children: ReactNode }) {
  const outlet = useOutlets((outlets) => outlets[name]);
  return outlet && createPortal(<Boundary title="This pane failed">{children}</Boundary>, outlet);
}
