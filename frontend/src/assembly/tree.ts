/** An assembly as a tree: parts are its leaves, and each operation makes a sub-assembly of what leads to it. */

import { getIn, type Json, listAt, textAt } from "../documents/json";
import { isHeld, isMovable, lineage, namesIn, partOf } from "../frames/tree";

export interface Operation {
  index: number;
  name: string;
  written: Json;
  /** The cell's mate that it makes. */
  mate: Json | undefined;
  /** The part that is handled, and the one that it goes into. */
  part: string | undefined;
  partner: string | undefined;
  /** The partner is a fixture, which does not become a part of the product. */
  isTemporary: boolean;
}

/** A part, or what an operation leaves. */
export interface Piece {
  id: string;
  /** That of the part or the operation. */
  name: string;
  operation?: Operation;
  /** What it consists of, the base first. */
  parts: string[];
  /** What is worked on. */
  main?: Piece;
  /** What is added to that, or the fixture that it is put in. */
  side?: Piece;
  isFixture?: boolean;
}

export interface Tree {
  operations: Operation[];
  /** Each comes after those that lead to it. */
  pieces: Piece[];
  /** What is left when all operations are done. */
  products: Piece[];
  /** Parts that no operation uses. */
  spare: Piece[];
}

const isLoose = (cell: Json, part: string) =>
  getIn(cell, ["parts", namesIn(cell, "parts").indexOf(part), "loose"]) === true;

/** The part that this one lies on or is mounted on. */
const parentOf = (cell: Json, part: string) => partOf(cell, lineage(cell, part)[1] ?? "");

/** What is mounted on a part that moves goes with it, as one piece. */
function carrierOf(cell: Json, part: string): string {
  if (!isMovable(cell, part)) return part;
  const above = lineage(cell, part).filter((name) => namesIn(cell, "parts").includes(name));
  return above.find((name) => isLoose(cell, name)) ?? above.at(-1) ?? part;
}

/** Trays, stands and backing plates hold other things, and are not offered for assembly. */
export function isSupport(cell: Json, part: string): boolean {
  if (isLoose(cell, part) || isHeld(cell, part)) return false;
  const parts = namesIn(cell, "parts");
  const isPlate = !!getIn(cell, ["parts", parts.indexOf(part), "box"]) && parentOf(cell, part) !== undefined;
  const isTray = parts.some((other) => isLoose(cell, other) && parentOf(cell, other) === part);
  const isStand = listAt(cell, "tools").some((tool) => partOf(cell, textAt(tool, "stand", "parent")) === part);
  return isPlate || isTray || isStand;
}

export function partsOfMate(cell: Json, mate: Json | undefined): [string | undefined, string | undefined] {
  return [partOf(cell, textAt(mate, "moving")), partOf(cell, textAt(mate, "fixed"))];
}

export function operationsOf(cell: Json, assembly: Json): Operation[] {
  return listAt(assembly, "operations").map((written, index) => {
    const mate = listAt(cell, "mates").find((mate) => textAt(mate, "name") === textAt(written, "mate"));
    const [part, partner] = mate ? partsOfMate(cell, mate) : [partOf(cell, textAt(written, "part"))];
    const name = textAt(written, "name");
    return { index, name, written, mate, part, partner, isTemporary: getIn(mate, ["temporary"]) === true };
  });
}

export function treeOf(cell: Json, assembly: Json): Tree {
  const operations = operationsOf(cell, assembly);
  const carriers = new Map(namesIn(cell, "parts").map((part) => [part, carrierOf(cell, part)]));
  const leaf = (name: string, id = `part/${name}`): Piece => ({
    id,
    name,
    parts: [name, ...[...carriers].flatMap(([part, carrier]) => (carrier === name && part !== name ? part : []))],
  });
  const pieces: Piece[] = [];
  let products: Piece[] = [];
  function holding(part: string | undefined): Piece | undefined {
    if (part === undefined) return undefined;
    const found = products.find(({ parts }) => parts.includes(part));
    if (found) return found;
    const made = leaf(carriers.get(part) ?? part);
    pieces.push(made);
    products.push(made);
    return made;
  }

  for (const operation of operations) {
    const { index, name, part, partner, isTemporary } = operation;
    const moving = holding(part);
    let [main, side] = [moving, undefined as Piece | undefined];
    if (moving && partner !== undefined && isTemporary) {
      side = { ...leaf(partner, `fixture/${index}`), isFixture: true };
      pieces.push(side);
    } else if (moving && partner !== undefined && !moving.parts.includes(partner)) {
      [main, side] = [holding(partner), moving];
    }
    const parts = [...(main?.parts ?? []), ...(side && !side.isFixture ? side.parts : [])];
    const made = { id: `operation/${index}`, name, operation, parts, main, side };
    pieces.push(made);
    products = [...products.filter((piece) => piece !== main && piece !== side), made];
  }

  const used = new Set(pieces.flatMap(({ parts }) => parts));
  const spare = [...new Set(carriers.values())].filter((part) => !used.has(part) && !isSupport(cell, part));
  return { operations, pieces, products, spare: spare.map((part) => leaf(part)) };
}

/** All that a part has been joined with once every operation is done, itself first. */
export function joinedWith({ products }: Tree, part: string): string[] {
  return [...new Set([part, ...(products.find(({ parts }) => parts.includes(part))?.parts ?? [])])];
}
