import { getIn, isObject, type Json, textAt } from "../documents/json";

type Value = Json | undefined;

const same = (a: Value, b: Value) => JSON.stringify(a) === JSON.stringify(b);

/** For each item, its index in `base`: by name, or by place if it was only renamed. -1 if it is new. */
function origins(base: Json[], items: Json[]): number[] {
  const names = (list: Json[]) => list.map((item) => textAt(item, "name"));
  const [before, after] = [names(base), names(items)];
  return after.map((name, index) => {
    if (name && before.includes(name)) return before.indexOf(name);
    return base.length === items.length && !(name && after.includes(before[index] ?? "")) ? index : -1;
  });
}

function mergedLists(base: Json[], mine: Json[], theirs: Json[]): Json[] {
  const keepsOrder = same(origins(base, mine), [...base.keys()]);
  const [lead, other] = keepsOrder ? [theirs, mine] : [mine, theirs];
  const [ofLead, ofOther] = [origins(base, lead), origins(base, other)];
  const items = lead.flatMap((item, index): Json[] => {
    const origin = ofLead[index] ?? -1;
    if (origin < 0) return [item];
    const twin = other[ofOther.indexOf(origin)];
    const both = keepsOrder ? merged(base[origin], twin, item) : merged(base[origin], item, twin);
    return both === undefined ? [] : [both];
  });
  for (const [index, item] of other.entries()) if (ofOther[index] === -1) items.splice(index, 0, item);
  return items;
}

/** Both sides' changes to `base`, also through renamed and reordered items. Where they clash, mine. */
export function merged(base: Value, mine: Value, theirs: Value): Value {
  if (same(base, mine)) return theirs;
  if (same(base, theirs)) return mine;
  if (Array.isArray(base) && Array.isArray(mine) && Array.isArray(theirs)) return mergedLists(base, mine, theirs);
  if (!isObject(mine) || !isObject(theirs)) return mine;
  const entries = Object.keys({ ...mine, ...theirs }).map((key) => {
    const [before, a, b] = [base, mine, theirs].map((side) => getIn(side, [key]));
    return [key, merged(before, a, b)] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Json;
}
