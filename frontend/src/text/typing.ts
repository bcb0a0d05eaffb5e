/** Keeps a document's text and its draft in step. */

import { changesBetween } from "../documents/changes";
import { type DocumentId, keyOf } from "../documents/drafts";
import { contentNow, rewrite } from "../documents/editable";
import { together } from "../documents/history";
import type { JsonObject } from "../documents/json";
import { merged } from "./merging";
import { fromText, toText } from "./notation";
import { putTyped, type Typed, typedOf } from "./typed";

/** The user's own text, for as long as it says what the document says or does not parse. */
export function textOf(id: DocumentId, content: JsonObject, typed: Typed | undefined): string {
  if (typed?.unapplied) return typed.text;
  const said = typed && fromText(typed.text, id).content;
  return said && changesBetween(said, content).length === 0 ? typed.text : toText(content, typed?.text);
}

export function type(id: DocumentId, text: string): void {
  const now = contentNow(id);
  if (!now) return;
  const base = typedOf(id)?.unapplied?.base ?? now;
  const { content, fault } = fromText(text, id);
  together(
    () => {
      putTyped(id, { text, unapplied: fault && { line: fault.line, message: fault.message, base } });
      // What was edited elsewhere while the text did not parse stays.
      if (content) rewrite(id, merged(base, content, now) as JsonObject);
    },
    `text of ${keyOf(id)}`,
  );
}

/** Gives up text that does not parse, but for its comments. */
export function discard(id: DocumentId, content: JsonObject): void {
  putTyped(id, { text: toText(content, typedOf(id)?.text) });
}
