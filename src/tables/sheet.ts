export interface Cell {
  /** Trimmed. A numeric xlsx cell has the 15 digits that Excel keeps, a decimal point, and its leading zeros or "%". */
  text: string;
  /** Only for a numeric xlsx cell. A cell that shows 90% holds 0.9. */
  number?: number;
}

export interface Row {
  /** As a spreadsheet shows it: from 1, with blank rows counted. */
  number: number;
  /** From column A to the last cell that holds something. */
  cells: Cell[];
  isHidden?: true;
}

export interface Sheet {
  /** Empty for a CSV file. */
  name: string;
  rows: Row[];
  isHidden?: true;
}

export type CellValue = string | number | undefined;

/** Rows to write. The first is the header. */
export type TableRows = readonly (readonly CellValue[])[];

/** The letters that a spreadsheet puts over a column: A for index 0, AA for 26. */
export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}

export function withoutTrailingBlanks(cells: readonly Cell[]): Cell[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell.text !== '') + 1);
}

export function assertFinite(value: number): void {
  if (!Number.isFinite(value)) throw new RangeError(`A table cannot hold the number ${value}.`);
}
