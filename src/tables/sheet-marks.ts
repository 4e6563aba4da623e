import { TABLE_LIMITS } from './limits.js';
import { attribute, columnNumber, withoutPrefixes } from './sheet-xml.js';
import type { Row, Sheet } from './sheet.js';

/** What a workbook shows beyond its cells' values: which are merged, and which rows and sheets are hidden. */

export interface SheetMarks {
  isHidden: boolean;
  hiddenRows: Set<number>;
  /** Only those that reach over several rows. Columns count from 0, and rows from 1. */
  merges: { column: number; first: number; last: number }[];
}

const tagsIn = (xml: string, element: string): string[] => xml.match(new RegExp(`<${element}\\s[^<>]*`, 'g')) ?? [];

function marksIn(xml: string): Omit<SheetMarks, 'isHidden'> {
  const hidden = tagsIn(xml, 'row').filter((tag) => /^(1|true)$/.test(attribute(tag, 'hidden')));
  const merges = tagsIn(xml, 'mergeCell').flatMap((tag) => {
    const [, letters = '', first, last] = /^([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)$/.exec(attribute(tag, 'ref')) ?? [];
    const merge = { column: columnNumber(letters) - 1, first: Number(first), last: Number(last) };
    return merge.last > merge.first && merge.column < TABLE_LIMITS.columns ? merge : [];
  });
  return { hiddenRows: new Set(hidden.map((tag) => Number(attribute(tag, 'r')))), merges };
}

/** For each of a workbook's tabs, in their order. */
export function marksOf(files: ReadonlyMap<string, Buffer>): SheetMarks[] {
  const xmlOf = (path: string): string => withoutPrefixes(files.get(path)?.toString() ?? '');
  const paths = new Map(
    tagsIn(xmlOf('xl/_rels/workbook.xml.rels'), 'Relationship').map((tag) => [
      attribute(tag, 'Id'),
      `xl/${attribute(tag, 'Target').replace(/^\/?(xl\/)?/, '')}`,
    ]),
  );
  // A workbook can list one sheet's file under many names.
  const read = new Map<string, ReturnType<typeof marksIn>>();
  return tagsIn(xmlOf('xl/workbook.xml'), 'sheet').map((tag) => {
    const path = paths.get(/\s\w+:id=["']([^"']*)/.exec(tag)?.[1] ?? '') ?? '';
    const marks = read.get(path) ?? marksIn(xmlOf(path));
    read.set(path, marks);
    return { ...marks, isHidden: /hidden/i.test(attribute(tag, 'state')) };
  });
}

/** A merged cell holds for each of its rows that has anything else in it. */
export function withMarks({ name, rows }: Sheet, { isHidden, hiddenRows, merges }: SheetMarks): Sheet {
  const marked = new Map(
    rows.map(({ number, cells }): [number, Row] => [
      number,
      { number, cells: [...cells], ...(hiddenRows.has(number) && { isHidden: true }) },
    ]),
  );
  const end = rows.at(-1)?.number ?? 0;
  // Merges cannot overlap in a sound workbook. Taking each column's in order keeps a damaged one from costing more.
  const filledTo = new Map<number, number>();
  for (const { column, first, last } of merges.toSorted((one, other) => one.first - other.first)) {
    const cell = marked.get(first)?.cells[column];
    if (!cell?.text || first <= (filledTo.get(column) ?? 0)) continue;
    filledTo.set(column, last);
    for (let number = first + 1; number <= Math.min(last, end); number++) {
      const cells = marked.get(number)?.cells;
      while (cells && cells.length <= column) cells.push({ text: '' });
      cells?.splice(column, 1, cell);
    }
  }
  return { name, rows: [...marked.values()], ...(isHidden && { isHidden }) };
}
