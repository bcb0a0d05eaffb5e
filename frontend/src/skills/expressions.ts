import { entriesAt, getIn, isObject, type Json } from "../documents/json";

// Numbers are tokens too, so that the "e" of "1e-3" is not read as a name.
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\p{N}_]*/gu;
/** Keys whose values are prose or name something other than a parameter. */
const NOT_EXPRESSIONS = new Set(["name", "description", "go_to", "outcome", "skill", "prompt", "type", "redundancy"]);

/** The words of every expression inside a value. No parameter can be named like a unit, so units do no harm. */
function wordsIn(value: Json | undefined): string[] {
  if (typeof value === "string") return value.match(TOKEN) ?? [];
  if (Array.isArray(value)) return value.flatMap(wordsIn);
  if (!isObject(value)) return [];
  return Object.entries(value).flatMap(([key, item]) => {
    if (key === "outputs") return entriesAt(item).map(([name]) => name);
    // The keys of `with` are another skill's parameters, which may be called anything.
    if (key === "with") return entriesAt(item).flatMap(([, argument]) => wordsIn(argument));
    return NOT_EXPRESSIONS.has(key) || (key === "next" && typeof item === "string") ? [] : wordsIn(item);
  });
}

/** The parameters, frames aside, that an action names, in the order in which it names them. */
export function parametersUsed(skill: Json | undefined, action: Json): string[] {
  const quantities = entriesAt(skill, "parameters").filter(([, declared]) => getIn(declared, ["type"]) !== "frame");
  const names = new Set(quantities.map(([name]) => name));
  return [...new Set(wordsIn(action))].filter((word) => names.has(word));
}
