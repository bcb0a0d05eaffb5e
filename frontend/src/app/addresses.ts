/** The address says all that a link should bring back: task, run, view, and what is selected in the view. */

import { navigate, useSearch } from "wouter/use-browser-location";

type Params = Record<string, string | undefined>;

function query(params: Params, from = ""): string {
  const search = new URLSearchParams(from);
  for (const [name, value] of Object.entries(params)) {
    if (value === undefined) search.delete(name);
    else search.set(name, value);
  }
  return search.size > 0 ? `?${search}` : "";
}

/** Within the open task, a link keeps the view and its selection. */
export function taskAddress(task: string, params: Params = {}, below = ""): string {
  const path = `/tasks/${encodeURIComponent(task)}`;
  const isOpen = `${location.pathname}/`.startsWith(`${path}/`);
  return path + below + query(params, isOpen ? location.search : "");
}

export const runAddress = (run: { id: string; task: string }, params: Params = {}) =>
  taskAddress(run.task, params, `/runs/${encodeURIComponent(run.id)}`);

/** Undefined removes a parameter. A selection is no step in the browser's history. */
export function setParams(params: Params): void {
  navigate(location.pathname + query(params, location.search), { replace: true });
}

export function useParam(name: string): string | undefined {
  return new URLSearchParams(useSearch()).get(name) ?? undefined;
}
