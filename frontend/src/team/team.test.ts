import { expect, test } from "vitest";
import { pagesFor } from "./pages";
import { objection, type Session } from "./rights";
import { deed } from "./words";

const author: Session = { sign_in_required: true, user: "ana", role: "author", rights: ["watch", "edit", "simulate"] };
const alone: Session = { sign_in_required: false, user: null, role: null, rights: ["watch", "operate", "administer"] };

test("a control is barred with the roles that may use it, and never on a guess", () => {
  expect(objection(author, "operate")).toBe("Only an operator or an admin may do this. Your role is author.");
  expect(objection(author, "edit")).toBeUndefined();
  expect(objection(alone, "operate")).toBeUndefined();
  expect(objection(undefined, "operate")).toBeUndefined();
});

test("a user has their own pages, and a server with no users has the admin's", () => {
  expect(pagesFor(author).map(({ name }) => name)).toEqual(["password", "tokens"]);
  expect(pagesFor(alone).map(({ name }) => name)).toEqual(["users", "audit"]);
});

test("the audit log words any route's name", () => {
  expect(["create_run", "replace_skill", "arm_worker"].map(deed)).toEqual(["Deploy", "Save skill", "Arm worker"]);
});
