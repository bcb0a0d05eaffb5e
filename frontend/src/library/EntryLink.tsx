import { Link } from "wouter";
import { viewAddress } from "../app/views";
import type { DocumentId } from "../documents/drafts";
import classes from "./library.module.css";

/** Leads to a document's page in the library. */
export function EntryLink({ kind, name }: DocumentId) {
  return (
    <Link className={classes.link} href={viewAddress("library", { kind, entry: name })}>
      {name}
    </Link>
  );
}
