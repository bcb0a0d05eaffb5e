import { createContext, use } from "react";
import type { OpenTask } from "../tasks/open";
import type { Watched } from "./status";

export type View = "actions" | "parameters";

/** What every card needs to know, however deep it lies. */
export interface Panel {
  open: OpenTask;
  run: Watched;
  view: View;
  /** The skill whose field the user has just asked to see. It is a new object each time. */
  sought: { skill: string } | null;
  /** Whether an action that becomes active scrolls into sight. Only one lane's can. */
  follows: boolean;
}

export const PanelContext = createContext<Panel | null>(null);

export const usePanel = () => use(PanelContext) as Panel;
