/** Undo and redo, of edits to any number of documents and of what was done on the server. It goes on past a save. */

import { create } from "zustand";

export interface Step {
  undo: () => unknown;
  redo: () => unknown;
}

interface Entry {
  steps: Step[];
  /** Edits with the same key that follow each other closely, as typing does, are undone together. */
  key: string | undefined;
  time: number;
}

const [MOST_ENTRIES, PAUSE_MS] = [300, 1200];

export const useHistory = create<{ past: Entry[]; future: Entry[] }>(() => ({ past: [], future: [] }));

let gathered: Step[] | null = null;
let replaying = Promise.resolve();

function push(steps: Step[], key: string | undefined): void {
  const { past, future } = useHistory.getState();
  const [last, time] = [past.at(-1), Date.now()];
  const joins = last && key !== undefined && last.key === key && future.length === 0 && time - last.time < PAUSE_MS;
  const entry = { steps: joins ? [...last.steps, ...steps] : steps, key, time };
  useHistory.setState({ past: [...(joins ? past.slice(0, -1) : past), entry].slice(-MOST_ENTRIES), future: [] });
}

/** Notes something that has just been done. */
export function record(step: Step, key?: string): void {
  if (gathered) gathered.push(step);
  else push([step], key);
}

/** All the edits that `work` makes before it returns are one step of undo. */
export function together(work: () => void, key?: string): void {
  const outer = gathered;
  const steps = outer ?? [];
  gathered = steps;
  try {
    work();
  } finally {
    gathered = outer;
    if (!outer && steps.length > 0) push(steps, key);
  }
}

/** One at a time, as a step may wait for the server. One that fails stays where it was. */
function replay(direction: keyof Step): Promise<void> {
  const done = replaying.then(async () => {
    const [from, to] = direction === "undo" ? (["past", "future"] as const) : (["future", "past"] as const);
    const entry = useHistory.getState()[from].at(-1);
    if (!entry) return;
    for (const step of direction === "undo" ? entry.steps.toReversed() : entry.steps) {
      // Plain edits stay within one render.
      const result = step[direction]();
      if (result instanceof Promise) await result;
    }
    useHistory.setState((state) => ({
      [from]: state[from].filter((other) => other !== entry),
      [to]: [...state[to], { ...entry, key: undefined }],
    }));
  });
  replaying = done.catch(() => {});
  return done;
}

export const undo = () => replay("undo");
export const redo = () => replay("redo");

export function forgetHistory(): void {
  useHistory.setState({ past: [], future: [] });
}
