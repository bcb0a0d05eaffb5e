/** What the user has typed that is not in a draft yet, such as text that does not parse. It keeps Deploy back. */

const holds = new Map<string, string>();

/** The reason names the place and the cure. Undefined lifts the hold. */
export function holdDeploy(key: string, reason: string | undefined): void {
  if (reason === undefined) holds.delete(key);
  else holds.set(key, reason);
}

export function refuseIfHeld(): void {
  for (const reason of holds.values()) throw new Error(reason);
}
