import type { Session } from "./rights";

const isUser = ({ user }: Session) => user !== null;
const isAdmin = ({ rights }: Session) => rights.includes("administer");

const PAGES = [
  { name: "password", title: "Password", isFor: isUser },
  { name: "tokens", title: "Tokens", isFor: isUser },
  { name: "users", title: "Users", isFor: isAdmin },
  { name: "audit", title: "Audit log", isFor: isAdmin },
] as const;

export type PageName = (typeof PAGES)[number]["name"];

export const pagesFor = (session: Session) => PAGES.filter(({ isFor }) => isFor(session));

export const isPage = (wanted: string | undefined, session: Session): wanted is PageName =>
  pagesFor(session).some(({ name }) => name === wanted);
