/** Columns padded to line up. Those named in `figures` are set to the right. */
export function table(rows: readonly (readonly string[])[], figures: readonly number[] = [], indent = ''): string {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    figures.includes(column) ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0);
  return rows.map((row) => (indent + row.map(pad).join('  ')).trimEnd()).join('\n');
}

/** Blocks with a blank line between them; empty ones are left out. */
export const paragraphs = (...blocks: (string | false | undefined)[]): string => blocks.filter(Boolean).join('\n\n');

export const section = (heading: string, lines: readonly string[]): string =>
  lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)].join('\n') : '';
