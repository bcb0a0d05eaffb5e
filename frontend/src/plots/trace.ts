/** One arm's wrench and pose over time, in memory of a fixed size. */

/** Ticks in the order of time. */
export interface Ticks {
  t: readonly number[];
  wrench: readonly (readonly number[])[];
  pose: readonly (readonly number[])[];
}

export const SIGNALS = ["fx", "fy", "fz", "tx", "ty", "tz", "x", "y", "z", "rx", "ry", "rz"] as const;
export type Signal = (typeof SIGNALS)[number];

const WIDTH = 1 + SIGNALS.length;
const WRENCH = 6;
// A span keeps 12 ticks at most, so thinning always frees a quarter of the room.
const TICKS_A_SPAN = 16;

/**
 * When it is full, it divides the axis into at most `spans` equal spans. Of each it keeps the ticks at which a force
 * or torque is least or greatest. The spans only ever double, so thinning twice loses no more than thinning once.
 */
export class Trace {
  length = 0;
  thinned = false;
  private readonly capacity: number;
  private readonly cells: Float64Array;

  constructor(
    private readonly axis: (t: number) => number = (t) => t,
    private readonly spans = 1024,
  ) {
    this.capacity = TICKS_A_SPAN * spans;
    this.cells = new Float64Array(WIDTH * this.capacity);
  }

  /** A view, good until more is added. */
  column(name: Signal | "t"): Float64Array {
    const start = this.capacity * (name === "t" ? 0 : 1 + SIGNALS.indexOf(name));
    return this.cells.subarray(start, start + this.length);
  }

  /** That of the first tick at or after this time. */
  indexAt(t: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.at(middle, 0) < t) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** They may lie anywhere in time. One that is here already is not doubled. */
  add({ t, wrench, pose }: Ticks): void {
    const first = this.indexAt(t[0] ?? Number.POSITIVE_INFINITY);
    const later = Array.from({ length: this.length - first }, (_, row) => this.row(first + row));
    this.length = first;
    const rows = t.map((time, row) => [time, ...(wrench[row] ?? []), ...(pose[row] ?? [])]);
    for (const row of [...later, ...rows].sort(([a = 0], [b = 0]) => a - b)) this.push(row);
  }

  private at(row: number, column: number): number {
    return this.cells[column * this.capacity + row] ?? 0;
  }

  private row(row: number): number[] {
    return Array.from({ length: WIDTH }, (_, column) => this.at(row, column));
  }

  private push(row: number[]): void {
    if (this.length > 0 && row[0] === this.at(this.length - 1, 0)) return;
    if (this.length === this.capacity) this.thin();
    for (const [column, value] of row.entries()) this.cells[column * this.capacity + this.length] = value;
    this.length++;
  }

  private thin(): void {
    const places = this.column("t").map(this.axis);
    const extent = (places.at(-1) ?? 0) - (places[0] ?? 0);
    const width = 2 ** Math.ceil(Math.log2(extent / (this.spans - 2)));
    const spanOf = (row: number) => Math.floor((places[row] ?? 0) / width);
    const kept = new Uint8Array(this.length);
    kept[0] = kept[this.length - 1] = 1;
    for (let first = 0, beyond = 1; first < this.length; first = beyond++) {
      while (beyond < this.length && spanOf(beyond) === spanOf(first)) beyond++;
      for (let column = 1; column <= WRENCH; column++) {
        let [least, greatest] = [first, first];
        for (let row = first + 1; row < beyond; row++) {
          if (this.at(row, column) < this.at(least, column)) least = row;
          if (this.at(row, column) > this.at(greatest, column)) greatest = row;
        }
        kept[least] = kept[greatest] = 1;
      }
    }
    this.length = 0;
    for (const [row, keep] of kept.entries()) {
      if (!keep) continue;
      for (let column = 0; column < WIDTH; column++) {
        this.cells[column * this.capacity + this.length] = this.at(row, column);
      }
      this.length++;
    }
    this.thinned = true;
  }
}
