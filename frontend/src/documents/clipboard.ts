/** Copy and paste of actions, steps, parts and frames. They travel as JSON text, so also to another tab. */

import { useWindowEvent } from "@mantine/hooks";
import { getIn, isObject, type Json, type JsonObject } from "./json";

const KEY = "snugfit.clipboard";

function itemsIn(text: string | null | undefined, what: string): JsonObject[] {
  try {
    const items = getIn(JSON.parse(text ?? ""), [what]);
    return Array.isArray(items) ? items.filter(isObject) : [];
  } catch {
    return [];
  }
}

const isTyping = (target: EventTarget | null) =>
  target instanceof Element && target.closest("input, textarea, [contenteditable=true]") !== null;

interface Handlers {
  /** What is selected. */
  selected: () => Json[];
  remove: () => void;
  paste: (items: JsonObject[]) => void;
}

/** Answers the keys for one kind of item, such as "actions". It returns the same commands for a menu. */
export function useClipboard(what: string, { selected, remove, paste }: Handlers) {
  function keep(items: Json[]): string {
    const text = JSON.stringify({ [what]: items }, null, 2);
    // A menu's Paste reads this, since reading the system's clipboard would ask for permission.
    localStorage.setItem(KEY, text);
    return text;
  }

  function onCopy(event: ClipboardEvent) {
    const items = isTyping(event.target) || String(getSelection()) ? [] : selected();
    if (items.length === 0) return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", keep(items));
    if (event.type === "cut") remove();
  }

  useWindowEvent("copy", onCopy);
  useWindowEvent("cut", onCopy);
  useWindowEvent("paste", (event) => {
    const items = isTyping(event.target) ? [] : itemsIn(event.clipboardData?.getData("text/plain"), what);
    if (items.length === 0) return;
    event.preventDefault();
    paste(items);
  });

  return {
    copy: (items = selected()) => void navigator.clipboard?.writeText(keep(items)).catch(() => {}),
    copied: () => itemsIn(localStorage.getItem(KEY), what),
  };
}
