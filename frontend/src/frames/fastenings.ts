import { getIn, isObject, type Json, type JsonObject, listAt } from "../documents/json";
import { angleText, lengthText, quantityOf } from "./quantities";

export const FASTENINGS = {
  twist: "A twist (bayonet)",
  thread: "A thread",
  latches: "Latches",
  interference: "An interference",
};

export type Fastening = keyof typeof FASTENINGS;

const KINDS = Object.keys(FASTENINGS) as Fastening[];

export const fasteningOf = (mate: Json | undefined) =>
  KINDS.find((kind) => isObject(getIn(mate, [kind])) || listAt(mate, kind).length > 0);

const FIRST_LATCH = {
  position: ["10 mm", 0, 0],
  facing: "180 deg",
  length: "12 mm",
  width: "4 mm",
  thickness: "1 mm",
  overhang: "0.6 mm",
};

const FIRST: Record<Fastening, Json> = {
  twist: { angle: "45 deg" },
  thread: { diameter: "8 mm", pitch: "1.25 mm", tight: "1 N*m" },
  latches: [FIRST_LATCH],
  interference: { force: "10 N" },
};

/** The mate held in this way alone. A twist needs a symmetry, and a thread has none. */
export function withFastening(mate: Json, kind: Fastening | undefined): JsonObject {
  const gone: string[] = [...KINDS, ...(kind === "thread" ? ["symmetry", "spin_play"] : [])];
  const others = Object.fromEntries(Object.entries(isObject(mate) ? mate : {}).filter(([key]) => !gone.includes(key)));
  return {
    ...others,
    ...(kind === "twist" && !others.symmetry && { symmetry: 1 }),
    ...(kind && { [kind]: FIRST[kind] }),
  };
}

/** A like one, across the mate's axis from the last. */
export function nextLatch(last: Json | undefined): Json {
  if (!isObject(last)) return FIRST_LATCH;
  const [x = 0, y = 0, z = 0] = listAt(last, "position").map((value) => quantityOf(value) || 0);
  const facing = ((quantityOf(last.facing) || 0) + Math.PI) % (2 * Math.PI);
  return { ...last, position: [-x, -y, z].map(lengthText), facing: angleText(facing) };
}
