import type { Row } from './journal.js';

/** Least first, so that the usual new row goes on the end. */
export function compareRows(a: Row, b: Row): number {
  if (a.sort !== b.sort) return a.sort < b.sort ? -1 : 1;
  return a.id < b.id ? -1 : Number(a.id > b.id);
}

export const byField =
  (field: string): typeof compareRows =>
  (a, b) => {
    const one = a.fields[field] ?? '';
    const other = b.fields[field] ?? '';
    return one === other ? compareRows(a, b) : one < other ? -1 : 1;
  };

/** The first position whose item is not `isBefore`. */
export function bisect<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function positionOf(rows: readonly Row[], row: Row, compare: typeof compareRows): number {
  return bisect(rows, (other) => compare(other, row) < 0);
}

export function insertRow(rows: Row[], row: Row, compare = compareRows): void {
  rows.splice(positionOf(rows, row, compare), 0, row);
}

export function removeRow(rows: Row[], row: Row, compare = compareRows): void {
  rows.splice(positionOf(rows, row, compare), 1);
}
