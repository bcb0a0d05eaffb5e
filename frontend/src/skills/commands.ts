/** What can be done to an action, by its menu or by a key. */

import { useWindowEvent } from "@mantine/hooks";
import { create } from "zustand";
import { useClipboard } from "../documents/clipboard";
import { type JsonObject, listAt } from "../documents/json";
import type { OpenTask } from "../tasks/open";
import { copyOf, move, paste, placeAfter, remove } from "./authoring";
import { actionAt, placeOf, type Section } from "./operations";
import { keyOfUse, type Use } from "./usage";
import { SECTIONS } from "./uses";

export const SECTION_TITLES: Record<Section, string> = {
  actions: "Actions",
  afterwards: "Afterwards",
  cleanup: "Clean-up",
};

export interface Command {
  title: string;
  keys?: string;
  /** Undefined while it cannot be done. */
  run: (() => void) | undefined;
}

export type Clipboard = ReturnType<typeof useClipboard>;

export const cardKey = (use: Use, name: string) => `${keyOfUse(use)}/${name}`;

/** The key of the card whose name is being typed. */
export const useRenaming = create<string | null>(() => null);

/** In groups, as the menu shows them. */
export function commandsFor(open: OpenTask, use: Use, name: string, clipboard: Clipboard): Command[][] {
  const skill = use.skill.content;
  const place = placeOf(skill, name);
  const action = place && actionAt(skill, place);
  if (!place || !action) return [];
  const { section, index } = place;
  const end = (of: Section) => listAt(skill, of).length;
  const moveTo = (gap: number) =>
    gap >= 0 && gap <= end(section) ? () => move(use, name, { section, index: gap }) : undefined;
  const pasteAfter = (copies: JsonObject[]) =>
    copies.length > 0 ? () => paste(open, use, placeAfter(use, name), copies) : undefined;
  return [
    [
      { title: "Rename", keys: "F2", run: () => useRenaming.setState(cardKey(use, name), true) },
      { title: "Duplicate", keys: "Ctrl+D", run: pasteAfter([{ action }]) },
      { title: "Copy", keys: "Ctrl+C", run: () => clipboard.copy([copyOf(use, action)]) },
      { title: "Paste after", keys: "Ctrl+V", run: pasteAfter(clipboard.copied()) },
    ],
    [
      { title: "Move up", keys: "Alt+↑", run: moveTo(index - 1) },
      { title: "Move down", keys: "Alt+↓", run: moveTo(index + 2) },
      ...SECTIONS.filter((other) => other !== section).map((other) => ({
        title: `Move to ${SECTION_TITLES[other].toLowerCase()}`,
        run: () => move(use, name, { section: other, index: end(other) }),
      })),
    ],
    [{ title: "Delete", keys: "Del", run: () => remove(use, name) }],
  ];
}

const KEY_NAMES: Record<string, string> = { ArrowUp: "↑", ArrowDown: "↓", Delete: "Del", d: "D" };
/** Where a key means something else. */
const ELSEWHERE = "input, textarea, select, [contenteditable=true], [role=menu], [role=dialog]";

/** Answers the keys for the selected action. Copy, cut and paste come as events of their own. */
export function useActionKeys(open: OpenTask, use: Use | undefined, name: string | undefined): Clipboard {
  const place = use && placeOf(use.skill.content, name ?? "");
  const action = place && actionAt(use.skill.content, place);
  const clipboard = useClipboard("actions", {
    selected: () => (action ? [copyOf(use, action)] : []),
    remove: () => use && name && remove(use, name),
    paste: (copies) => use && paste(open, use, placeAfter(use, name), copies),
  });

  useWindowEvent("keydown", (event) => {
    if (!use || !name || event.defaultPrevented || event.shiftKey) return;
    if (event.target instanceof Element && event.target.closest(ELSEWHERE)) return;
    const held = event.ctrlKey || event.metaKey ? "Ctrl+" : event.altKey ? "Alt+" : "";
    const keys = held + (KEY_NAMES[event.key] ?? event.key.toLowerCase().replace("f2", "F2"));
    const command = commandsFor(open, use, name, clipboard)
      .flat()
      .find((command) => command.keys === keys);
    if (!command) return;
    event.preventDefault();
    command.run?.();
  });
  return clipboard;
}
