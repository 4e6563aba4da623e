type Run = [first: number, last: number];

/** Code points as the value of CSS `unicode-range`. */
export function formatRange(codes: Iterable<number>): string {
  const runs: Run[] = [];
  for (const code of [...codes].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === code - 1) run[1] = code;
    else runs.push([code, code]);
  }
  return runs.map((run) => `U+${[...new Set(run)].map((code) => code.toString(16)).join('-')}`).join(',');
}

/** The code points in a value of CSS `unicode-range`. */
export function* parseRange(range: string): Generator<number> {
  for (const [, first = '', last = first] of range.matchAll(/U\+(\w+)(?:-(\w+))?/g)) {
    for (let code = parseInt(first, 16); code <= parseInt(last, 16); code++) yield code;
  }
}
