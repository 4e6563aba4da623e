import type { Part } from '../../catalog/model.js';
import type { Fitting } from '../../catalog/part-facts.js';
import { encode, type Columns } from '../../rules/compile/lane.js';
import type { FactValue } from '../../rules/fact.js';

export type Readers = ReadonlyMap<string, (fitting: Fitting) => FactValue | undefined>;

/** Some facts of a list of parts. Only the rows and facts that are asked for are read, each once. */
export class PartColumns implements Columns {
  private readonly columns = new Map<string, { values: Float64Array; filled: number }>();
  private readonly wanted: { row: number; fitting: Fitting }[] = [];
  private readonly isWanted: Uint8Array;

  constructor(
    private readonly parts: readonly Part[],
    private readonly readers: Readers,
    private readonly fit: (part: Part) => Fitting,
  ) {
    this.isWanted = new Uint8Array(parts.length);
  }

  /** From now on, each column holds these rows too. */
  include(rows: Int32Array): this {
    for (const row of rows) {
      const part = this.isWanted[row] ? undefined : this.parts[row];
      if (!part) continue;
      this.wanted.push({ row, fitting: this.fit(part) });
      this.isWanted[row] = 1;
    }
    return this;
  }

  get(fact: string): Float64Array | undefined {
    let column = this.columns.get(fact);
    if (column?.filled === this.wanted.length) return column.values;
    const read = this.readers.get(fact);
    if (!read) return undefined;
    column ??= { values: new Float64Array(this.parts.length), filled: 0 };
    const { values, filled } = column;
    this.wanted.slice(filled).forEach(({ row, fitting }) => (values[row] = encode(read(fitting))));
    this.columns.set(fact, { values, filled: this.wanted.length });
    return values;
  }
}
