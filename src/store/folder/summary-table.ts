import type { Filter } from '../backend.js';
import type { Page } from '../store.js';
import type { Row } from './journal.js';
import { Postings } from './postings.js';
import { byField, compareRows, insertRow, removeRow } from './sorted.js';

type Test = (row: Row) => boolean;

/** Rows that may match, in sorted lists that do not overlap. All are known to pass `passed`, so it need not be run. */
interface Candidates {
  lists: Row[][];
  passed?: Test;
}

/** The rows that meet several conditions, kept up to date. */
interface View {
  rows: Row[];
  test: Test;
  compare: typeof compareRows;
}

const MOST_VIEWS = 64;

/** Starts each query from the condition with the fewest rows, so its cost does not grow with the collection. */
export class SummaryTable {
  readonly #byField = new Map<string, Postings>();
  readonly #views = new Map<string, View>();
  #byWord: Postings | undefined;

  constructor(private readonly rows: Row[]) {
    rows.sort(compareRows);
  }

  add(row: Row): void {
    insertRow(this.rows, row);
    for (const postings of [this.#byWord, ...this.#byField.values()]) postings?.add(row);
    for (const { rows, test, compare } of this.#views.values()) if (test(row)) insertRow(rows, row, compare);
  }

  remove(row: Row): void {
    removeRow(this.rows, row);
    for (const postings of [this.#byWord, ...this.#byField.values()]) postings?.remove(row);
    for (const { rows, test, compare } of this.#views.values()) if (test(row)) removeRow(rows, row, compare);
  }

  list(filter: Filter): Page {
    const { words, where, range, order, countBy, offset, limit } = filter;
    const isStanding = words.length === 0 && (range.length > 0 || where.length > 1 || order !== undefined);
    let lists = isStanding ? [this.#view(filter).rows] : this.#matches(filter);
    if (order && !isStanding) lists = [lists.flat().sort(byField(order.field))];
    const rows = order?.isAscending ? (lists[0] ?? []).slice(offset, offset + limit) : pageOf(lists, offset, limit);
    const items = rows.map(({ id, fields }) => ({ id, fields: { ...fields } }));
    return { total: sizeOf(lists), items, ...(countBy && { groups: groupsOf(lists, countBy) }) };
  }

  /** Lists such as "issued and still valid" are asked for all day, and counting them afresh takes a pass each time. */
  #view(filter: Filter): View {
    const { where, range, order } = filter;
    const key = JSON.stringify([where, range, order?.field]);
    const compare = order ? byField(order.field) : compareRows;
    const tests = [...where.map((each) => oneOf(...each)), ...range.map((each) => within(...each))];
    const view = this.#views.get(key) ?? {
      rows: this.#matches(filter).flat().sort(compare),
      compare,
      test: (row) => tests.every((test) => test(row)),
    };
    // The least recently used goes first.
    this.#views.delete(key);
    this.#views.set(key, view);
    for (const old of [...this.#views.keys()].slice(0, -MOST_VIEWS)) this.#views.delete(old);
    return view;
  }

  #matches({ words, where, range }: Filter): Row[][] {
    const tests = range.map(([field, bounds]) => within(field, bounds));
    let best: Candidates = { lists: [this.rows] };

    for (const [field, values] of where) {
      const passed = oneOf(field, values);
      const lists = values.map((value) => this.#field(field).exactly(value));
      if (sizeOf(lists) <= sizeOf(best.lists)) best = { lists, passed };
      tests.push(passed);
    }
    // Try the most selective first: once a short list is found, counting a longer one can stop early.
    const searched = words.map((word) => ({ word, breadth: this.#words().breadth(word) }));
    for (const { word, breadth } of searched.sort((a, b) => a.breadth - b.breadth)) {
      const passed = hasWord(word);
      // Merging many lists costs more for each row than testing it does.
      const lists = this.#words().beginning(word, sizeOf(best.lists) / (breadth > 1 ? 4 : 1));
      if (lists) best = { lists: lists.length > 1 ? [[...new Set(lists.flat())].sort(compareRows)] : lists, passed };
      tests.push(passed);
    }

    let { lists } = best;
    for (const test of tests) if (test !== best.passed) lists = lists.map((rows) => rows.filter(test));
    return lists;
  }

  #field(field: string): Postings {
    const termsOf = ({ fields }: Row) => (typeof fields[field] === 'string' ? [fields[field]] : []);
    const postings = this.#byField.get(field) ?? new Postings(this.rows, termsOf);
    this.#byField.set(field, postings);
    return postings;
  }

  #words(): Postings {
    return (this.#byWord ??= new Postings(this.rows, ({ words }) => words.split(' ').slice(1)));
  }
}

function sizeOf(lists: readonly Row[][]): number {
  return lists.reduce((sum, rows) => sum + rows.length, 0);
}

function pageOf(lists: readonly Row[][], offset: number, limit: number): Row[] {
  const greatest = (rows: Row[], skip: number) =>
    rows.slice(Math.max(0, rows.length - offset - limit), Math.max(0, rows.length - skip));
  const [only] = lists;
  if (only && lists.length === 1) return greatest(only, offset).reverse();
  return greatest(lists.flatMap((rows) => greatest(rows, 0)).sort(compareRows), offset).reverse();
}

function groupsOf(lists: readonly Row[][], by: readonly string[]): Page['groups'] {
  const groups = new Map<string, { values: string[]; count: number }>();
  for (const rows of lists) {
    for (const { fields } of rows) {
      const values = by.map((field) => fields[field] ?? '');
      const key = JSON.stringify(values);
      const group = groups.get(key);
      if (group) group.count++;
      else groups.set(key, { values, count: 1 });
    }
  }
  return [...groups.values()];
}

function hasWord(word: string): Test {
  const start = ` ${word}`;
  return ({ words }) => words.includes(start);
}

function oneOf(field: string, values: readonly string[]): Test {
  const allowed = new Set(values);
  return ({ fields }) => typeof fields[field] === 'string' && allowed.has(fields[field]);
}

function within(field: string, { from = '', below }: { from?: string; below?: string }): Test {
  return ({ fields }) => {
    const value = fields[field];
    return typeof value === 'string' && value >= from && (below === undefined || value < below);
  };
}
