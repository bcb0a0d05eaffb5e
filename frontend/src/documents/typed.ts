import type { Json } from "./json";

/** `name` fields are always text. An `optional` quantity that is emptied leaves the document, so its default applies. */
export type FieldType = "quantity" | "optional" | "name";

/** What typed text becomes in a document. It always reads back as the same text. */
export function valueOfText(text: string, type: FieldType, saved: Json | undefined): Json | undefined {
  if ((typeof saved === "string" || typeof saved === "number") && String(saved) === text) return saved;
  if (text === "" && (type === "optional" || saved === undefined || saved === null)) {
    return saved === null ? null : undefined;
  }
  const number = Number(text);
  return type !== "name" && Number.isFinite(number) && String(number) === text ? number : text;
}
