// At a tie the earlier wins. The comma comes late, since it is the likeliest to be part of a cell's text.
const DELIMITERS = ['\t', ';', '|', ','];
const QUOTED_CELL = /(?<=^|[\t;|,\r\n]) *"[^"]*(?:""[^"]*)*"(?= *(?:[\t;|,\r\n]|$))/g;
const SAMPLE_LENGTH = 200_000;
const ONE_NUMBER = /^[-−]?[\d.]+,\d+$/;

/** The character between the cells of delimited text, by a vote of its lines, so that a title cannot decide it. */
export function detectDelimiter(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(QUOTED_CELL, 'q')
    .split(/[\r\n]+/, 1000)
    .filter((line) => line.trim() !== '');
  const scores = DELIMITERS.map((delimiter) => score(lines, delimiter));
  const best = DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
  return best === ',' && isColumnOfDecimals(lines) ? '\t' : best;
}

/** A point for each line that has the delimiter, and another for each that has the commonest number of them. */
function score(lines: readonly string[], delimiter: string): number {
  const linesByWidth = new Map<number, number>();
  let points = 0;
  for (const line of lines) {
    const width = line.split(delimiter, 1000).length;
    if (width === 1) continue;
    // If another delimiter is possible, a comma between digits may be a decimal mark, so it does not count.
    if (delimiter === ',' && /[\t;|]/.test(line) && !/(?<!\d),|,(?!\d)/.test(line)) continue;
    linesByWidth.set(width, (linesByWidth.get(width) ?? 0) + 1);
    points++;
  }
  return points + Math.max(0, ...linesByWidth.values());
}

/** Under a single heading, 13,75 is one number and not two cells. */
function isColumnOfDecimals([heading = '', ...lines]: readonly string[]): boolean {
  return !heading.includes(',') && lines.every((line) => !line.includes(',') || ONE_NUMBER.test(line.trim()));
}
