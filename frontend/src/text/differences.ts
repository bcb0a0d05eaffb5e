export interface Replacement {
  from: number;
  to: number;
  insert: string;
}

/** Beyond this many pairs of lines, all that lies between the first and last difference is replaced. */
const MOST_PAIRS = 4_000_000;

/** Small replacements that turn one text into another, so that a cursor between them stays where it is. */
export function differences(before: string, after: string): Replacement[] {
  const [a = [], b = []] = [before, after].map((text) => text.split(/(?<=\n)/));
  if (a.length * b.length > MOST_PAIRS) return [trimmed(0, before, after)];
  // The length of the longest common subsequence of the lines from i and j on.
  const table = new Uint16Array((a.length + 1) * (b.length + 1));
  const common = (i: number, j: number) => table[i * (b.length + 1) + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      table[i * (b.length + 1) + j] =
        a[i] === b[j] ? common(i + 1, j + 1) + 1 : Math.max(common(i + 1, j), common(i, j + 1));
    }
  }
  const found: Replacement[] = [];
  let [i, j, at] = [0, 0, 0];
  while (i < a.length || j < b.length) {
    const [firstGone, firstCome] = [i, j];
    while (a[i] !== b[j]) {
      if (j === b.length || (i < a.length && common(i + 1, j) >= common(i, j + 1))) i++;
      else j++;
    }
    const [gone, come] = [a.slice(firstGone, i), b.slice(firstCome, j)];
    for (let line = 0; line < Math.max(gone.length, come.length); line++) {
      found.push(trimmed(at, gone[line] ?? "", come[line] ?? ""));
      at += gone[line]?.length ?? 0;
    }
    at += a[i]?.length ?? 0;
    [i, j] = [i + 1, j + 1];
  }
  return found;
}

function trimmed(at: number, gone: string, come: string): Replacement {
  const most = Math.min(gone.length, come.length);
  let [head, tail] = [0, 0];
  while (head < most && gone[head] === come[head]) head++;
  while (head + tail < most && gone.at(-1 - tail) === come.at(-1 - tail)) tail++;
  return { from: at + head, to: at + gone.length - tail, insert: come.slice(head, come.length - tail) };
}
