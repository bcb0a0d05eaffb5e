import { createContext, use } from "react";
import type { OpenTask } from "../tasks/open";
import type { Clipboard } from "./commands";
import type { Watched } from "./status";
import type { Use } from "./usage";

export type View = "actions" | "parameters" | "planning";

/** What every card needs to know, however deep it lies. */
export interface Panel {
  open: OpenTask;
  run: Watched;
  view: View;
  /** The use that is being edited, and the name of the action that is selected in it. */
  selected: { use: Use | undefined; action: string | undefined };
  /** Whether the cards that are not selected are open too. */
  allOpen: boolean;
  clipboard: Clipboard;
  /** Whether an action that becomes active scrolls into sight. Only one lane's can. */
  follows: boolean;
}

export const PanelContext = createContext<Panel | null>(null);

export const usePanel = () => use(PanelContext) as Panel;

/** The action whose card this is. */
export interface Card {
  use: Use;
  name: string;
}

export const CardContext = createContext<Card | null>(null);

export const useCard = () => use(CardContext) as Card;
