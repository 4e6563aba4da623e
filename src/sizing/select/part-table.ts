import type { Nut, Part, ProductLine, Screw } from '../../catalog/model.js';
import { readersOf, type PartReaders } from '../../catalog/part-facts.js';
import type { Edition } from '../../edition/edition.js';
import type { Columns } from '../../rules/compile/lane.js';
import { bearingAllowance } from '../advise/allowance.js';
import { fittingOf, type FittingPins, type Mounting } from '../configure/fitting.js';
import { PartColumns, type Readers } from './part-columns.js';

/** The column of what a part's bearings would add to its price. No fact can have this name. */
export const ALLOWANCE = 'Bearing allowance';

function rowsByOwner(parts: readonly Part[]): Map<ProductLine | Screw | Nut, number[]> {
  const byOwner = new Map<ProductLine | Screw | Nut, number[]>();
  parts.forEach(({ line, screw, nut }, row) => {
    for (const owner of [line, screw, nut]) if (!byOwner.get(owner)?.push(row)) byOwner.set(owner, [row]);
  });
  return byOwner;
}

function groupsOf(parts: readonly Part[]): Int32Array {
  const numbers = new Map<string, number>();
  return Int32Array.from(parts, ({ line, screw, figures: { diameter, lead } }, row) => {
    const key = [line.id, screw.hand, diameter?.value.toPrecision(9), lead?.value.toPrecision(9)].join();
    if (!numbers.has(key)) numbers.set(key, row);
    return numbers.get(key) ?? row;
  });
}

/** The facts that a grade changes. */
export function gradedFacts(lines: readonly ProductLine[]): Set<string> {
  const figures = lines.flatMap(({ grades }) =>
    grades.flatMap(({ sizes = [] }) => sizes.flatMap(({ figures }) => Object.keys(figures))),
  );
  return new Set([
    'grade',
    'gradeOffered',
    'gradeIsUsual',
    ...['leadAccuracy', ...figures].flatMap((name) => [name, `${name}Estimated`]),
  ]);
}

const USUAL: Mounting = { fixity: 'fixed-simple', isHeavy: false };

/** Parts as columns of plain numbers, which is what makes a sweep fast. */
export class PartTable {
  private readonly ofParts: PartColumns;
  private readonly byEnds = new Map<string, PartColumns>();
  private readonly byGrade = new Map<number, PartColumns>();
  private byOwner?: Map<ProductLine | Screw | Nut, number[]>;
  private screws?: Int32Array;

  /** `lines` are all of the edition's, whose mounts price the bearings that a part comes without. */
  constructor(
    readonly parts: readonly Part[],
    private readonly lines: readonly ProductLine[],
    private readonly pins: FittingPins = {},
  ) {
    this.ofParts = this.columnsOf(this.readers('ofPart'), USUAL);
  }

  /** Variants of one screw share a number: one line, diameter, lead and hand. */
  get groups(): Int32Array {
    return (this.screws ??= groupsOf(this.parts));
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

  /** Only `rows` are sure to be filled, here and in `columns`. */
  column(fact: string, rows: Int32Array): Float64Array {
    const column = this.ofParts.include(rows).get(fact);
    if (!column && this.parts.length > 0) throw new TypeError(`${fact} is not a fact of a part`);
    return column ?? new Float64Array();
  }

  columns({ fixity, isHeavy, finer = 0 }: Mounting, rows: Int32Array): Columns {
    const ofParts = this.ofParts.include(rows);
    const ofEnds = this.endColumns({ fixity, isHeavy }).include(rows);
    const ofGrade = finer > 0 ? this.gradeColumns(finer).include(rows) : undefined;
    return { get: (fact) => ofGrade?.get(fact) ?? ofParts.get(fact) ?? ofEnds.get(fact) };
  }

  private endColumns(mounting: Mounting): PartColumns {
    const key = `${mounting.fixity} ${mounting.isHeavy}`;
    let columns = this.byEnds.get(key);
    if (!columns) {
      columns = this.columnsOf(
        new Map(this.readers('ofEnds')).set(ALLOWANCE, (fitting) => bearingAllowance(this.lines, fitting)),
        mounting,
      );
      this.byEnds.set(key, columns);
    }
    return columns;
  }

  private gradeColumns(finer: number): PartColumns {
    let columns = this.byGrade.get(finer);
    if (!columns) {
      const graded = gradedFacts(this.lines);
      const readers = new Map([...this.readers('all')].filter(([name]) => graded.has(name)));
      columns = this.columnsOf(readers, { ...USUAL, finer });
      this.byGrade.set(finer, columns);
    }
    return columns;
  }

  private readers(which: keyof PartReaders): Readers {
    return this.parts[0] ? readersOf(this.parts[0].line.declared)[which] : new Map();
  }

  private columnsOf(readers: Readers, mounting: Mounting): PartColumns {
    return new PartColumns(this.parts, readers, (part) => fittingOf(part, mounting.fixity, this.pins, mounting));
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
