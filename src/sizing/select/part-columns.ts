import type { Part } from '../../catalog/model.js';
import type { Fitting } from '../../catalog/part-facts.js';
import { encode } from '../../rules/compile/lane.js';
import type { FactValue } from '../../rules/fact.js';

export type Readers = readonly (readonly [fact: string, read: (fitting: Fitting) => FactValue | undefined])[];

/** Some facts of a list of parts. A row is read when it is first wanted, so checking one part does not cost a catalog. */
export class PartColumns {
  private readonly columns: Map<string, Float64Array>;
  private readonly isRead: Uint8Array;

  constructor(
    private readonly parts: readonly Part[],
    private readonly readers: Readers,
    private readonly fit: (part: Part) => Fitting,
  ) {
    this.columns = new Map(readers.map(([fact]) => [fact, new Float64Array(parts.length)]));
    this.isRead = new Uint8Array(parts.length);
  }

  /** The columns, with at least these rows filled. */
  with(rows: Iterable<number>): ReadonlyMap<string, Float64Array> {
    if (!this.isRead.includes(0)) return this.columns;
    const wanted: [row: number, fitting: Fitting][] = [];
    for (const row of rows) {
      const part = this.parts[row];
      if (part && !this.isRead[row]) wanted.push([row, this.fit(part)]);
    }
    if (wanted.length === 0) return this.columns;
    for (const [fact, read] of this.readers) {
      const column = this.columns.get(fact) ?? [];
      wanted.forEach((each) => (column[each[0]] = encode(read(each[1]))));
    }
    for (const [row] of wanted) this.isRead[row] = 1;
    return this.columns;
  }
}
