/** Suggests keys and choices from the server's own schema, and the names that a value can use. */

import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import { API } from "../api/client";
import { queryClient } from "../api/queries";
import type { DocumentId } from "../documents/drafts";
import { contentNow } from "../documents/editable";
import { entriesAt, getIn, type Json, listAt, type Path, textAt } from "../documents/json";
import { listQuery } from "../documents/stored";
import { parse, pathAt } from "./notation";
import { namesFor } from "./vocabulary";

export interface Place {
  /** For a key, that of the mapping. */
  path: Path;
  isKey: boolean;
}

const MARK = "cursor__";

/** Where a word that is being typed lies in the document. Half a key does not parse, so a whole one stands in. */
export function placeOf(text: string, from: number, to: number): Place | undefined {
  const before = text.slice(text.lastIndexOf("\n", from - 1) + 1, from);
  if (/(^|\s)#/.test(before)) return undefined;
  const opened: string[] = [];
  for (const sign of before) {
    if ("{[(".includes(sign)) opened.push(sign);
    if ("}])".includes(sign)) opened.pop();
  }
  const isKey = /^[ -]*$/.test(before) || (/[{,]\s*$/.test(before) && opened.at(-1) === "{");
  const marked = text.slice(0, from) + MARK + (isKey && text[to] !== ":" ? ": 0" : "") + text.slice(to);
  const path = pathAt(marked, parse(marked), from);
  if (isKey && path.at(-1) !== MARK) return undefined;
  return { path: isKey ? path.slice(0, -1) : path, isKey };
}

/** The schemas that the value at a path may follow. */
function schemasAt(schemas: Json, kind: string, path: Path): Json[] {
  const choices = (schema: Json | undefined): Json[] => {
    if (schema === undefined) return [];
    const named = textAt(schema, "$ref").split("/").at(-1);
    if (named) return choices(getIn(schemas, [named]));
    const members = [...listAt(schema, "anyOf"), ...listAt(schema, "oneOf")];
    return members.length > 0 ? members.flatMap(choices) : [schema];
  };
  const below = (schema: Json, key: string | number) =>
    typeof key === "number"
      ? getIn(schema, ["items"])
      : (getIn(schema, ["properties", key]) ?? getIn(schema, ["additionalProperties"]));
  const root = entriesAt(schemas).find(([, schema]) => textAt(schema, "properties", "kind", "const") === kind);
  return path.reduce((here, key) => here.flatMap((schema) => choices(below(schema, key))), choices(root?.[1]));
}

/** What the schema offers: the keys that are not written yet, or the values of a choice. */
export function offeredBy(schemas: Json, kind: string, content: Json | undefined, place: Place): Completion[] {
  const here = schemasAt(schemas, kind, place.path);
  const labelled = (values: Json[]) => values.map((value) => ({ label: String(value) }));
  if (!place.isKey) {
    return here.flatMap((one) => labelled(textAt(one, "type") === "boolean" ? [true, false] : listAt(one, "enum")));
  }
  return here
    .flatMap((schema): Completion[] => [
      ...labelled(listAt(schema, "propertyNames", "enum")),
      ...entriesAt(schema, "properties").map(([label, about]) => ({
        label,
        info: textAt(about, "description") || undefined,
      })),
    ])
    .filter(({ label }) => getIn(content, [...place.path, label]) === undefined);
}

const schemaQuery = {
  queryKey: ["schemas"],
  queryFn: async () => getIn(await (await fetch(`${API}/openapi.json`)).json(), ["components", "schemas"]) ?? {},
  staleTime: Number.POSITIVE_INFINITY,
};

async function storedNames({ path, isKey }: Place): Promise<Completion[]> {
  const key = path.at(-1);
  if (isKey || (key !== "skill" && key !== "cell" && key !== "model")) return [];
  const items = await queryClient.fetchQuery(listQuery(key === "model" ? "robot" : key)).catch(() => []);
  return items.map(({ name, description }) => ({ label: name, info: description || undefined }));
}

export function completionsFor(id: DocumentId): CompletionSource {
  return async ({ state, pos, explicit }) => {
    const text = state.doc.toString();
    const word = /[\p{L}_][\p{L}\p{N}_]*$/u.exec(text.slice(Math.max(pos - 100, 0), pos))?.[0] ?? "";
    const place = word || explicit ? placeOf(text, pos - word.length, pos) : undefined;
    // After a number comes its unit, which no name should replace.
    if (!place || (!place.isKey && /\d ?([\w*]+[/*])?$/.test(text.slice(pos - word.length - 12, pos - word.length)))) {
      return null;
    }
    const content = contentNow(id);
    const schemas = await queryClient.fetchQuery(schemaQuery).catch(() => ({}));
    const offered = [...offeredBy(schemas, id.kind, content, place), ...(await storedNames(place))];
    const options = place.isKey || offered.length === 0 ? [...offered, ...namesFor(content, place)] : offered;
    const colon = place.isKey && text[pos] !== ":" ? ": " : "";
    // In a name a hyphen is a letter, and in an expression a minus.
    const hyphenated = /[\p{L}_][\p{L}\p{N}_.-]*$/u.exec(text.slice(Math.max(pos - 100, 0), pos))?.[0] ?? "";
    const typed = options.some(({ label }) => label.startsWith(hyphenated)) ? hyphenated : word;
    // A word that is complete is left alone, so that Enter begins a new line.
    if (!explicit && !place.isKey && options.some(({ label }) => label === typed)) return null;
    return {
      from: pos - typed.length,
      options: options.map((option) => ({ apply: option.label + colon, ...option })),
    };
  };
}
