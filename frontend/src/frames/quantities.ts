/** Lengths and angles as documents write them. The server is the judge of what is valid; this only reads values. */

import type { Json } from "../documents/json";

const DEGREE = Math.PI / 180;
const UNITS = new Map(
  Object.entries({
    ...{ m: 1, cm: 1e-2, mm: 1e-3, um: 1e-6, µm: 1e-6, μm: 1e-6, inch: 0.0254, in: 0.0254 },
    ...{ rad: 1, mrad: 1e-3, deg: DEGREE, degree: DEGREE, degrees: DEGREE, "°": DEGREE, rev: 2 * Math.PI },
  }),
);
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\p{L}+|\S/giu;

/** In metres or radians, with `+ - * /` and brackets. What is left out is 0, and what cannot be read is NaN. */
export function quantityOf(written: Json | undefined): number {
  if (written === undefined || written === null) return 0;
  const tokens = [...(String(written).match(TOKEN) ?? [])];
  const take = (token: string) => tokens[0] === token && tokens.shift() !== undefined;

  function factor(): number {
    if (take("-")) return -factor();
    if (take("+")) return factor();
    const isBracket = take("(");
    const value = isBracket ? sum() : Number(tokens.shift());
    if (isBracket && !take(")")) return Number.NaN;
    const unit = UNITS.get(tokens[0] ?? "");
    if (unit) tokens.shift();
    return value * (unit ?? 1);
  }
  function product(): number {
    let value = factor();
    while (tokens[0] === "*" || tokens[0] === "/") value *= tokens.shift() === "*" ? factor() : 1 / factor();
    return value;
  }
  function sum(): number {
    let value = product();
    while (tokens[0] === "+" || tokens[0] === "-") value += tokens.shift() === "+" ? product() : -product();
    return value;
  }

  const value = sum();
  return tokens.length === 0 ? value : Number.NaN;
}

function written(value: number, decimals: number, unit: string): string | 0 {
  const rounded = Number(value.toFixed(decimals));
  return rounded === 0 ? 0 : `${rounded} ${unit}`;
}

/** To a micrometre. */
export const lengthText = (metres: number) => written(metres * 1e3, 3, "mm");

/** To a thousandth of a degree. */
export const angleText = (radians: number) => written(radians / DEGREE, 3, "deg");
