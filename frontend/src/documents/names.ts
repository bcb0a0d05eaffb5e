/** `wanted`, or the first of `wanted-2`, `wanted-3` and so on that is free. */
export function freshName(wanted: string, taken: Iterable<string>, joint = "-"): string {
  const names = new Set(taken);
  const stem = wanted.replace(new RegExp(`${joint}\\d+$`), "");
  let name = wanted;
  for (let number = 2; names.has(name); number++) name = `${stem}${joint}${number}`;
  return name;
}
