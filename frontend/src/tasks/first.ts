/** The example that a new user sees first. */
export const DEFAULT_TASK = "peg-in-hole";
export const LAST_TASK_KEY = "snugfit.last-task";

export function firstTask(names: string[], lastUsed: string | null): string | undefined {
  return [lastUsed, DEFAULT_TASK].find((name): name is string => name !== null && names.includes(name)) ?? names[0];
}
