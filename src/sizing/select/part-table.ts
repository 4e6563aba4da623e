import type { Nut, Part, ProductLine, Screw } from '../../catalog/model.js';
import { readersOf, type Fitting, type PartReaders } from '../../catalog/part-facts.js';
import type { Edition } from '../../edition/edition.js';
import { encode } from '../../rules/compile/lane.js';
import { bearingAllowance } from '../advise/allowance.js';
import { fittingOf, type FittingPins, type Mounting } from '../configure/fitting.js';

function columnsOf(
  fittings: readonly Fitting[],
  which: keyof PartReaders,
  only?: ReadonlySet<string>,
): [string, Float64Array][] {
  const readers = fittings[0] ? readersOf(fittings[0].part.line.declared)[which] : [];
  return [...readers]
    .filter(([name]) => only?.has(name) ?? true)
    .map(([name, read]) => {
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
  private readonly byMounting = new Map<string, Map<string, Float64Array>>();
  private readonly byGrade = new Map<number, [string, Float64Array][]>();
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

  columns({ fixity, isHeavy, finer = 0 }: Mounting): ReadonlyMap<string, Float64Array> {
    const key = `${fixity} ${isHeavy} ${finer}`;
    let columns = this.byMounting.get(key);
    if (!columns) {
      columns = new Map(
        finer > 0
          ? [...this.columns({ fixity, isHeavy }), ...this.gradeColumns(finer)]
          : [...this.partColumns, ...this.endColumns({ fixity, isHeavy })],
      );
      this.byMounting.set(key, columns);
    }
    return columns;
  }

  private endColumns(mounting: Mounting): [string, Float64Array][] {
    const fittings = this.fittings(mounting);
    return [
      ...columnsOf(fittings, 'ofEnds'),
      [ALLOWANCE, Float64Array.from(fittings, (fitting) => bearingAllowance(this.lines, fitting))],
    ];
  }

  /** Only the facts that a grade changes. */
  private gradeColumns(finer: number): [string, Float64Array][] {
    let columns = this.byGrade.get(finer);
    if (!columns) {
      const graded = this.lines.flatMap(({ grades }) =>
        grades.flatMap(({ sizes = [] }) => sizes.flatMap(({ figures }) => Object.keys(figures))),
      );
      const names = new Set([
        'grade',
        'gradeOffered',
        'gradeIsUsual',
        ...['leadAccuracy', ...graded].flatMap((name) => [name, `${name}Estimated`]),
      ]);
      columns = columnsOf(this.fittings({ fixity: 'fixed-simple', isHeavy: false, finer }), 'all', names);
      this.byGrade.set(finer, columns);
    }
    return columns;
  }

  private fittings(mounting: Mounting): Fitting[] {
    return this.parts.map((part) => fittingOf(part, mounting.fixity, this.pins, mounting));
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
