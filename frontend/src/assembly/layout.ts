/** Where the pieces stand: what is worked on runs from left to right, and what is added comes down from above. */

import type { Piece, Tree } from "./tree";

export interface Spot {
  piece: Piece;
  column: number;
  row: number;
}

const shifted = (spots: Spot[], columns: number, rows: number) =>
  spots.map((spot) => ({ ...spot, column: spot.column + columns, row: spot.row + rows }));

/**
 * A piece at column 0 and row 0, with all that leads to it to its left and above. A sub-assembly that is added lies
 * above the earlier steps; or, to keep the graph `low`, after them.
 */
function blockOf(piece: Piece, low: boolean): Spot[] {
  const [before, side] = [piece.main, piece.side].map((input) => (input ? blockOf(input, low) : [])) as [
    Spot[],
    Spot[],
  ];
  const room = low && before.some(({ row }) => row < 0) ? Math.min(0, ...side.map(({ column }) => column)) : 0;
  const main = shifted(before, room - 1, 0);
  // The side clears the top of each column, so it crosses none of the lines that come down there.
  const top = (column: number) => Math.min(0, ...main.filter((spot) => spot.column === column).map(({ row }) => row));
  const rise = Math.min(0, ...side.map(({ column, row }) => top(column) - 1 - row));
  return [...main, ...shifted(side, 0, rise), { piece, column: 0, row: 0 }];
}

/** The products one below the other, and under them the spare parts, in rows of at least `columns`. */
export function spotsOf({ products, spare }: Tree, columns: number, low: boolean): Spot[] {
  const spots: Spot[] = [];
  const below = () => Math.max(-1, ...spots.map(({ row }) => row)) + 1;
  for (const block of products.map((product) => blockOf(product, low))) {
    const [left, top] = [Math.min(...block.map(({ column }) => column)), Math.min(...block.map(({ row }) => row))];
    spots.push(...shifted(block, -left, below() - top));
  }
  const width = Math.max(0, ...spots.map(({ column }) => column + 1));
  // Beside a narrow graph there is room for them, which the low dock lacks below it.
  const isBeside = width > 0 && (columns - width - 1) * below() >= spare.length;
  const [left, top] = isBeside ? [width + 0.5, 0] : [0, below()];
  const across = isBeside ? Math.ceil(spare.length / below()) : Math.max(columns, width);
  const places = spare.map((piece, at) => ({ piece, column: at % across, row: Math.floor(at / across) }));
  return [...spots, ...shifted(places, left, top)];
}
