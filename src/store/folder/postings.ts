import type { Row } from './journal.js';
import { bisect, insertRow, removeRow } from './sorted.js';

/** The rows that have each term (a word, or the value of one field), in list order. */
export class Postings {
  readonly #rows = new Map<string, Row[]>();
  #terms: string[] | undefined;

  constructor(
    sorted: readonly Row[],
    private readonly termsOf: (row: Row) => string[],
  ) {
    for (const row of sorted) {
      for (const term of termsOf(row)) {
        const rows = this.#rows.get(term);
        if (rows) rows.push(row);
        else this.#rows.set(term, [row]);
      }
    }
  }

  add(row: Row): void {
    for (const term of this.termsOf(row)) {
      const rows = this.#rows.get(term);
      if (rows) insertRow(rows, row);
      else {
        this.#rows.set(term, [row]);
        this.#terms?.splice(this.#positionOf(term), 0, term);
      }
    }
  }

  remove(row: Row): void {
    for (const term of this.termsOf(row)) {
      const rows = this.exactly(term);
      removeRow(rows, row);
      if (rows.length > 0) continue;
      this.#rows.delete(term);
      this.#terms?.splice(this.#positionOf(term), 1);
    }
  }

  exactly(term: string): Row[] {
    return this.#rows.get(term) ?? [];
  }

  /** The rows of each term with this beginning, or nothing if they come to more than `most`. */
  beginning(prefix: string, most: number): Row[][] | undefined {
    const terms = this.#sortedTerms();
    const lists: Row[][] = [];
    let count = 0;
    for (let at = this.#positionOf(prefix); ; at++) {
      const term = terms[at];
      if (!term?.startsWith(prefix)) return lists;
      const rows = this.exactly(term);
      count += rows.length;
      if (count > most) return undefined;
      lists.push(rows);
    }
  }

  /** How many terms have this beginning. */
  breadth(prefix: string): number {
    return this.#positionOf(`${prefix}\uffff`) - this.#positionOf(prefix);
  }

  #sortedTerms(): string[] {
    return (this.#terms ??= [...this.#rows.keys()].sort());
  }

  #positionOf(term: string): number {
    return bisect(this.#sortedTerms(), (other) => other < term);
  }
}
