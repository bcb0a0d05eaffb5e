/** Documents as YAML, in the compact style of the skill store. */

import {
  Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  parseDocument,
  type YAMLError,
} from "yaml";
import type { DocumentId } from "../documents/drafts";
import { getIn, isObject, type Json, type JsonObject, type Path, textAt } from "../documents/json";

export interface Range {
  from: number;
  to: number;
}

export interface Fault extends Range {
  line: number;
  message: string;
}

export type Reading = { content: JsonObject; fault?: undefined } | { content?: undefined; fault: Fault };

const WIDTH = 120;
const FLOW = { flowCollectionPadding: false, lineWidth: 0 };
/** Their items go one to a line, however short. */
const LISTED = ["actions", "afterwards", "cleanup", "steps", "parallel"];

const CURES: Record<string, string> = {
  DUPLICATE_KEY: "This key is given twice. Remove one.",
  TAB_AS_INDENT: "This line is indented with a tab. Use spaces.",
  MULTILINE_IMPLICIT_KEY: "Expected 'key: value' here. Add the colon, or indent it like its neighbours.",
  BLOCK_AS_IMPLICIT_KEY: "There are two keys in a row. Indent the next line less, or put this text in quotes.",
  MULTIPLE_DOCS: "A second document begins here. Remove it.",
};

function cureFor({ code, message }: YAMLError): string {
  if (message.startsWith("Sequence item without"))
    return "Indent this line like its neighbours, or begin it with '- '.";
  const unclosed = /end with a ([}\]])/.exec(message)?.[1];
  if (unclosed) return `A bracket here or above is not closed. Add the '${unclosed}'.`;
  return CURES[message.startsWith("Implicit map keys") ? "MULTILINE_IMPLICIT_KEY" : code] ?? `${message}.`;
}

export const parse = (text: string) => parseDocument(text, { merge: true, prettyErrors: false, logLevel: "error" });

/** With `earlier`, that text's comments stay with their fields. */
export function toText(content: JsonObject, earlier = ""): string {
  const document = new Document(content, { aliasDuplicateObjects: false });
  layOut(document.contents, 0, "");
  if (earlier.includes("#")) {
    const old = parse(earlier);
    [document.commentBefore, document.comment] = [old.commentBefore, old.comment];
    carryComments(old.contents, document.contents);
  }
  return document.toString(FLOW);
}

function layOut(node: unknown, depth: number, key: string, isState = false): void {
  if (!isCollection(node)) return;
  const data: Json = node.toJSON();
  const inner = Object.values(data ?? {});
  const isList = LISTED.includes(key);
  const isTable = inner.length > 1 && inner.every(isObject);
  const fits = () => {
    const line = new Document(data).toString({ ...FLOW, collectionStyle: "flow" }).trimEnd();
    return 2 * depth + key.length + line.length < WIDTH && !line.includes("\n");
  };
  node.flow = inner.length === 0 || (depth > 0 && !isList && !isTable && !isState && fits());
  if (isSeq(node)) for (const item of node.items) layOut(item, depth + 1, "", isList);
  else for (const pair of node.items) layOut(pair.value, depth + 1, String(pair.key));
}

const nameOf = (node: unknown) => (isMap(node) ? node.get("name") : undefined);

/** True if a comment went inside `to`, which then cannot stay on one line. */
function carryComments(from: unknown, to: unknown): boolean {
  if (!isNode(from) || !isNode(to)) return false;
  let pairs: unknown[][] = [];
  if (isMap(from) && isMap(to)) {
    pairs = to.items.flatMap(({ key, value }) => {
      const old = from.items.find((pair) => String(pair.key) === String(key));
      return old ? [old.key, old.value].map((node, index) => [node, index ? value : key]) : [];
    });
  } else if (isSeq(from) && isSeq(to)) {
    // An item is followed by its name; if that is new and no item came or went, by its place.
    pairs = to.items.map((item, index) => [
      from.items.find((old) => nameOf(old) !== undefined && nameOf(old) === nameOf(item)) ??
        (from.items.length === to.items.length ? from.items[index] : undefined),
      item,
    ]);
  }
  const inside = pairs.map(([old, node]) => carryComments(old, node)).includes(true);
  if (inside && isCollection(to)) to.flow = false;
  [to.comment, to.commentBefore] = [from.comment, from.commentBefore];
  return inside || !!to.comment || !!to.commentBefore;
}

/** The content that a text gives the document `id`, or why it gives none. */
export function fromText(text: string, id: DocumentId): Reading {
  const refuse = ({ from, to }: Range, message: string): Reading => {
    const at = Math.min(from, text.trimEnd().length);
    const line = text.slice(0, at).split("\n").length;
    return { fault: { from: at, to: Math.max(at, Math.min(to, lineEnd(text, at))), line, message } };
  };
  const document = parse(text);
  const [error] = document.errors;
  if (error) return refuse({ from: error.pos[0], to: text.length }, cureFor(error));
  let content: Json;
  try {
    // Through JSON, so that an alias is a copy, and one that contains itself is refused.
    content = JSON.parse(JSON.stringify(document.toJS(), (_, value) => (isUnwritable(value) ? String(value) : value)));
  } catch {
    const from = Math.max(unresolvedAlias(document, document.contents) ?? text.search(/[\s[{]\*\w/) + 1, 0);
    return refuse({ from, to: text.length }, "This alias cannot be written out. Put its '&anchor' on a value above.");
  }
  if (!isObject(content)) return refuse({ from: 0, to: text.length }, "A document starts with 'format: 1'.");
  for (const key of ["kind", "name"] as const) {
    if (getIn(content, [key]) === id[key]) continue;
    const cure = textAt(content, key) === id[key] ? "Put it in quotes." : `Write '${key}: ${id[key]}'.`;
    return refuse(rangeOf(text, document, [key]), `The ${key} of this ${id.kind} cannot change here. ${cure}`);
  }
  return { content };
}

const isUnwritable = (value: unknown) => typeof value === "number" && !Number.isFinite(value);

function unresolvedAlias(document: Document, node: unknown): number | undefined {
  if (isAlias(node)) return node.resolve(document) ? undefined : node.range?.[0];
  const inner = isMap(node) ? node.items.map(({ value }) => value) : isSeq(node) ? node.items : [];
  return inner.map((item) => unresolvedAlias(document, item)).find((at) => at !== undefined);
}

function lineEnd(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

/** The deepest node on a path that is written, and its key. */
function nodeAt(document: Document, path: Path): { key: Node | undefined; value: unknown } {
  let found: ReturnType<typeof nodeAt> = { key: undefined, value: document.contents };
  for (const step of path) {
    const { value } = found;
    const pair = isMap(value) ? value.items.find(({ key }) => String(key) === String(step)) : undefined;
    if (pair) found = { key: pair.key as Node, value: pair.value };
    else if (isSeq(value) && value.items[Number(step)]) found = { key: undefined, value: value.items[Number(step)] };
    else break;
  }
  return found;
}

/** All the text of a field, with its key. */
export function extentOf(document: Document, path: Path): Range {
  const { key, value } = nodeAt(document, path);
  const range = isNode(value) ? value.range : undefined;
  return { from: key?.range?.[0] ?? range?.[0] ?? 0, to: range?.[1] ?? key?.range?.[1] ?? 0 };
}

/** What to underline for a field: a plain value whole, and of anything larger the first line. */
export function rangeOf(text: string, document: Document, path: Path): Range {
  const { from, to } = extentOf(document, path);
  return { from, to: isScalar(nodeAt(document, path).value) ? to : Math.min(to, lineEnd(text, from)) };
}

/** The path of the innermost field whose text holds this position, or whose line begins there. */
export function pathAt(text: string, document: Document, position: number): Path {
  const start = text.lastIndexOf("\n", position - 1) + 1;
  const at = Math.max(position, start + (/^[ -]*/.exec(text.slice(start))?.[0].length ?? 0));
  const begun = (node: unknown) => isNode(node) && (node.range?.[0] ?? at) <= at;
  function within(node: unknown): Path {
    if (isSeq(node)) {
      const index = node.items.findLastIndex(begun);
      return index < 0 ? [] : [index, ...within(node.items[index])];
    }
    const pair = isMap(node) ? node.items.findLast(({ key }) => begun(key)) : undefined;
    return pair ? [String(pair.key), ...within(pair.value)] : [];
  }
  return within(document.contents);
}
