/** Leads the user to a field, wherever it is. */

import { create } from "zustand";
import type { DocumentId } from "../documents/drafts";
import { focusField } from "../documents/Field";
import type { Path } from "../documents/json";
import { showView } from "./views";

const PATIENCE_MS = 4000;

export interface Sought {
  id: DocumentId;
  path: Path;
}

/** The field that is being looked for. A view answers by selecting or opening whatever holds it. */
export const useSought = create<Sought | null>(() => null);

export async function reveal(id: DocumentId, path: Path): Promise<void> {
  if (focusField(id, path)) return;
  if ((new URLSearchParams(location.search).get("view") ?? "skill") !== id.kind) showView(id.kind);
  const sought = { id, path };
  useSought.setState(sought, true);
  const began = performance.now();
  while (useSought.getState() === sought && !focusField(id, path) && performance.now() - began < PATIENCE_MS) {
    await new Promise((waited) => setTimeout(waited, 40));
  }
  if (useSought.getState() === sought) useSought.setState(null, true);
}
