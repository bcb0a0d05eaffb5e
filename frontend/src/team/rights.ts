import type { components } from "../api/schema.gen";

export type Session = components["schemas"]["Session"];
export type Right = Session["rights"][number];
export type UserRole = components["schemas"]["User"]["role"];

export const ROLES: Record<UserRole, string> = {
  viewer: "Sees everything, and changes nothing.",
  author: "Changes documents, and runs them in simulation.",
  operator: "Arms robots, and runs and stops tasks.",
  admin: "Does everything, and manages users.",
};

const NEEDS: Partial<Record<Right, string>> = {
  edit: "an author or an admin",
  simulate: "an author, an operator or an admin",
  operate: "an operator or an admin",
  administer: "an admin",
};

/** Why this user may not do it, if they may not. Until the server has said who they are, it alone judges. */
export function objection(session: Session | undefined, right: Right): string | undefined {
  if (!session?.role || session.rights.includes(right)) return undefined;
  return `Only ${NEEDS[right] ?? "another role"} may do this. Your role is ${session.role}.`;
}
