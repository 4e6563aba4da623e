import type { Fixity } from '../../catalog/documents.js';
import type { Nut, Part, ProductLine, Screw } from '../../catalog/model.js';
import { FITTING_READERS, PART_READERS } from '../../catalog/part-facts.js';
import type { Edition } from '../../edition/edition.js';
import { encode, type Columns } from '../../rules/compile/lane.js';
import type { FactValue } from '../../rules/fact.js';
import { fittingOf, type FittingPins } from '../configure/fitting.js';

function columnsOf<T>(
  parts: readonly Part[],
  from: (part: Part) => T,
  readers: readonly (readonly [string, (from: T) => FactValue | undefined])[],
): [string, Float64Array][] {
  const columns = readers.map(([name, read]) => ({ name, read, values: new Float64Array(parts.length) }));
  parts.forEach((part, row) => {
    const source = from(part);
    for (const { read, values } of columns) values[row] = encode(read(source));
  });
  return columns.map(({ name, values }) => [name, values]);
}

function rowsByOwner(parts: readonly Part[]): Map<ProductLine | Screw | Nut, number[]> {
  const byOwner = new Map<ProductLine | Screw | Nut, number[]>();
  parts.forEach(({ line, screw, nut }, row) => {
    for (const owner of [line, screw, nut]) if (!byOwner.get(owner)?.push(row)) byOwner.set(owner, [row]);
  });
  return byOwner;
}

/** Parts as columns of plain numbers, which is what makes a sweep fast. */
export class PartTable {
  readonly parts: readonly Part[];
  /** Variants of one screw share a number: one line, diameter, lead and hand. */
  readonly groups: Int32Array;
  private readonly pins: FittingPins;
  private readonly partColumns: Map<string, Float64Array>;
  private readonly byFixity = new Map<Fixity, Columns>();
  private byOwner?: Map<ProductLine | Screw | Nut, number[]>;

  constructor(parts: readonly Part[], pins: FittingPins = {}) {
    this.parts = parts;
    this.pins = pins;
    this.partColumns = new Map(columnsOf(parts, (part) => part, PART_READERS));
    const numbers = new Map<string, number>();
    this.groups = Int32Array.from(parts, ({ line, screw, figures: { diameter, lead } }, row) => {
      const key = [line.id, screw.hand, diameter?.value.toPrecision(9), lead?.value.toPrecision(9)].join();
      if (!numbers.has(key)) numbers.set(key, row);
      return numbers.get(key) ?? row;
    });
  }

  /** The rows, in order, of the parts that belong to any of these lines, or screws, or nuts. */
  rowsOf(owners: readonly (ProductLine | Screw | Nut)[]): Int32Array {
    const byOwner = (this.byOwner ??= rowsByOwner(this.parts));
    const lists = [...new Set(owners)].map((owner) => byOwner.get(owner) ?? []);
    const rows = new Int32Array(lists.reduce((sum, { length }) => sum + length, 0));
    let filled = 0;
    for (const list of lists) {
      rows.set(list, filled);
      filled += list.length;
    }
    return rows.sort();
  }

  column(fact: string): Float64Array {
    const column = this.partColumns.get(fact);
    if (!column) throw new TypeError(`${fact} is not a fact of a part`);
    return column;
  }

  columns(fixity: Fixity): Columns {
    let columns = this.byFixity.get(fixity);
    if (!columns) {
      const fitted = columnsOf(this.parts, (part) => fittingOf(part, fixity, this.pins), FITTING_READERS);
      columns = new Map([...this.partColumns, ...fitted]);
      this.byFixity.set(fixity, columns);
    }
    return columns;
  }
}

const tables = new WeakMap<Edition, PartTable>();

/** The whole catalog with its usual ends, built once for each edition. */
export function tableOf(edition: Edition): PartTable {
  let table = tables.get(edition);
  if (!table) {
    table = new PartTable(edition.parts);
    tables.set(edition, table);
  }
  return table;
}
