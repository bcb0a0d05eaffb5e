/** Quantities as they are written: their usual units, and their signs. */

/** The usual unit of each type of parameter that is a quantity. */
export const UNITS = {
  length: "mm",
  angle: "deg",
  force: "N",
  torque: "N*m",
  speed: "mm/s",
  angular_speed: "deg/s",
  time: "s",
  frequency: "Hz",
  mass: "kg",
  stiffness: "N/mm",
  angular_stiffness: "N*m/rad",
  damping: "N*s/m",
  angular_damping: "N*m*s/rad",
  number: "",
};

export const unitOfType = (type: string) => (Object.hasOwn(UNITS, type) ? UNITS[type as keyof typeof UNITS] : "");

export const typeOfUnit = (unit: string) => Object.entries(UNITS).find(([, usual]) => usual === unit)?.[0];

const NUMBER = String.raw`[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const BARE = new RegExp(`^\\s*${NUMBER}\\s*$`);
const LITERAL = new RegExp(`^\\s*${NUMBER}\\s*(?:[\\p{L}°][\\p{L}°*/·]*)?\\s*$`, "u");

export const isBare = (text: string) => BARE.test(text);

/** A number, with or without a unit. */
export const isLiteral = (text: string) => LITERAL.test(text);

/** A bare number takes the unit. Anything else is left as it is. */
export const withUnit = (text: string, unit: string) => (unit && isBare(text) ? `${text.trim()} ${unit}` : text);

export type Sign = 1 | -1;

/** As it is written: a parameter counts as positive. */
export const signOf = (text: string): Sign => (/^\s*[-−]/.test(text) ? -1 : 1);

/** The parts of an expression between the matches of `mark` that lie outside all brackets. Marks are at odd indexes. */
export function splitOutside(text: string, mark: RegExp): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const match of text.matchAll(mark)) {
    const before = text.slice(0, match.index);
    if (before.split("(").length !== before.split(")").length) continue;
    parts.push(text.slice(from, match.index).trim(), match[0].trim());
    from = match.index + match[0].length;
  }
  return [...parts, text.slice(from).trim()];
}

/** What is inside brackets that enclose the whole text. */
export function bracketed(text: string): string | undefined {
  let depth = 0;
  const closes = text.split("").findIndex((mark) => {
    depth += Number(mark === "(") - Number(mark === ")");
    return depth === 0;
  });
  return text.startsWith("(") && closes === text.length - 1 ? text.slice(1, -1) : undefined;
}

export function negated(written: string): string {
  const text = written.trim();
  if (isLiteral(text) && Number.parseFloat(text) === 0) return text;
  const isSum = splitOutside(text, /(?<=[\p{L}\p{N}_)°]\s*)(?<!\d[eE])[-+−]/gu).length > 1;
  if (isSum) return `-(${text})`;
  const rest = text.replace(/^[-+−]\s*/, "");
  return signOf(text) > 0 ? `-${rest}` : (bracketed(rest) ?? rest);
}

export const withSign = (text: string, sign: Sign) => (signOf(text) === sign ? text : negated(text));
