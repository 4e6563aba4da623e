import type { Nut, Part, ProductLine, Screw } from '../../catalog/model.js';
import { readersOf, type Fitting, type PartReaders } from '../../catalog/part-facts.js';
import type { Edition } from '../../edition/edition.js';
import { encode, type Columns } from '../../rules/compile/lane.js';
import { bearingAllowance } from '../advise/allowance.js';
import { fittingOf, type FittingPins, type Mounting } from '../configure/fitting.js';

function columnsOf(fittings: readonly Fitting[], which: keyof PartReaders): [string, Float64Array][] {
  const readers = fittings[0] ? readersOf(fittings[0].part.line.declared)[which] : [];
  return Array.from(readers, ([name, read]) => {
    const values = new Float64Array(fittings.length);
    fittings.forEach((fitting, row) => (values[row] = encode(read(fitting))));
    return [name, values];
  });
}

/** The column of what a part's bearings would add to its price. No fact can have this name. */
export const ALLOWANCE = 'Bearing allowance';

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
  private readonly byMounting = new Map<string, Columns>();
  private byOwner?: Map<ProductLine | Screw | Nut, number[]>;

  /** `lines` are all of the edition's, whose mounts price the bearings that a part comes without. */
  constructor(
    parts: readonly Part[],
    private readonly lines: readonly ProductLine[],
    pins: FittingPins = {},
  ) {
    this.parts = parts;
    this.pins = pins;
    this.partColumns = new Map(columnsOf(this.fittings({ fixity: 'fixed-simple', isHeavy: false }), 'ofPart'));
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
    if (!column && this.parts.length > 0) throw new TypeError(`${fact} is not a fact of a part`);
    return column ?? new Float64Array();
  }

  columns(mounting: Mounting): Columns {
    const key = `${mounting.fixity} ${mounting.isHeavy}`;
    let columns = this.byMounting.get(key);
    if (!columns) {
      const fittings = this.fittings(mounting);
      const allowances = Float64Array.from(fittings, (fitting) => bearingAllowance(this.lines, fitting));
      columns = new Map([...this.partColumns, ...columnsOf(fittings, 'ofEnds'), [ALLOWANCE, allowances]]);
      this.byMounting.set(key, columns);
    }
    return columns;
  }

  private fittings({ fixity, isHeavy }: Mounting): Fitting[] {
    return this.parts.map((part) => fittingOf(part, fixity, this.pins, isHeavy));
  }
}

const tables = new WeakMap<Edition, PartTable>();

/** The whole catalog with its usual ends, built once for each edition. */
export function tableOf(edition: Edition): PartTable {
  let table = tables.get(edition);
  if (!table) {
    table = new PartTable(edition.parts, edition.lines);
    tables.set(edition, table);
  }
  return table;
}
