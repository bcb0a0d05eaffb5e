export const NEW_PASSWORD = { autoComplete: "new-password", placeholder: "12 characters or more", required: true };

export function confirmed(password: string, again: string): string {
  if (password !== again) throw new Error("The two passwords differ. Type them again.");
  return password;
}

export const day = (time: string) => new Date(time).toLocaleDateString(undefined, { dateStyle: "medium" });

const VERBS: Record<string, string> = { create: "Add", replace: "Save" };
const DEEDS: Record<string, string> = { create_run: "Deploy", home_worker: "Move home" };

/** An audit entry's action, which is the name of a route. */
export function deed(action: string): string {
  const [verb = "", ...rest] = action.split("_");
  return DEEDS[action] ?? [VERBS[verb] ?? verb.charAt(0).toUpperCase() + verb.slice(1), ...rest].join(" ");
}
