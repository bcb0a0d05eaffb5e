import { quantityOf } from "../frames/quantities";

export type Measure = "mm" | "deg";

export const SI = { mm: 1e-3, deg: Math.PI / 180 };
const ANGLE = /deg|rad|rev|°/i;

/** In metres or radians, from what was typed where `unit` is understood. NaN if it is not of that kind. */
export function readMeasure(text: string, unit: Measure): number {
  const typed = text.trim().replace(",", ".").replace("−", "-");
  const units = typed.replace(/\de[+-]?\d/gi, "").match(/[\p{L}°]+/gu) ?? [];
  if (typed === "" || units.some((each) => ANGLE.test(each) !== (unit === "deg"))) return Number.NaN;
  const value = quantityOf(typed) * (units.length > 0 ? 1 : SI[unit]);
  return Number.isFinite(value) ? value : Number.NaN;
}

export const showMeasure = (value: number, unit: Measure, decimals = 3) =>
  String(Number((value / SI[unit]).toFixed(decimals)));
