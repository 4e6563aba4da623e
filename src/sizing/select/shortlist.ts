import type { Part } from '../../catalog/model.js';
import { makePart } from '../../catalog/part.js';
import type { Edition } from '../../edition/edition.js';
import { InputError } from '../../errors/errors.js';
import { listWords } from '../../errors/nearest.js';
import { encode } from '../../rules/compile/lane.js';
import { show } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { NEAR } from '../browse/filter.js';
import type { Choice } from '../check/read-choice.js';
import { variantsAskedFor } from '../configure/fitting.js';
import { PartTable, tableOf } from './part-table.js';

/** The parts that an application's pins leave to be checked. */
export interface Shortlist {
  table: PartTable;
  rows: Int32Array;
}

/** Half a thousandth of an inch and a hair: catalogs print 1/16 in as .063. */
const SAME_SIZE = 1.28e-5;

export const allOf = (table: PartTable): Shortlist => ({
  table,
  rows: new Int32Array(table.parts.length).map((_, row) => row),
});

const partsIn = ({ table, rows }: Shortlist): Part[] => Array.from(rows).flatMap((row) => table.parts[row] ?? []);

export function keep({ table, rows }: Shortlist, test: (row: number) => boolean): Shortlist {
  const kept = new Int32Array(rows.length);
  let count = 0;
  for (const row of rows) if (test(row)) kept[count++] = row;
  return { table, rows: kept.subarray(0, count) };
}

/** A wish that nothing meets leaves the list whole, so that the rules can say why each part fails it. */
function prefer(list: Shortlist, test: (row: number) => boolean): Shortlist {
  const kept = keep(list, test);
  return kept.rows.length > 0 ? kept : list;
}

function named(edition: Edition, { lines, screws, nuts }: Choice): Shortlist {
  const table = tableOf(edition);
  const listed = { table, rows: table.rowsOf(nuts ?? screws ?? lines) };
  if (!screws && !nuts) return listed;
  const isNamed = (part: Part | undefined): boolean =>
    !!part && (screws?.includes(part.screw) ?? true) && (nuts?.includes(part.nut) ?? true);
  const sold = keep(listed, (row) => isNamed(table.parts[row]));
  if (sold.rows.length > 0) return sold;
  const mismatched = lines.flatMap((line) =>
    line.screws
      .filter((screw) => screws?.includes(screw))
      .flatMap((screw) => line.nuts.filter((nut) => nuts?.includes(nut)).map((nut) => makePart(line, screw, nut))),
  );
  if (mismatched.length === 0)
    throw InputError.of('choose.screw', 'This screw has no nut in the catalog. Choose another.');
  return allOf(new PartTable(mismatched, edition.lines));
}

function ofSize(list: Shortlist, field: 'diameter' | 'lead', size: number | undefined, system: UnitSystem): Shortlist {
  if (size === undefined) return list;
  const column = list.table.column(field, list.rows);
  const isWithin = (row: number, tolerance: number): boolean => Math.abs((column[row] ?? NaN) - size) <= tolerance;
  const isInch = (row: number): boolean => list.table.parts[row]?.line.document.system === 'inch';
  // Inch screws are also asked for by the nearest millimetre, as 5/16 in is by 8 mm.
  const isRounded = field === 'diameter' && !list.rows.some((row) => isWithin(row, SAME_SIZE) && isInch(row));
  const kept = keep(list, (row) => isWithin(row, isRounded && isInch(row) ? size * NEAR.diameter : SAME_SIZE));
  if (kept.rows.length > 0) return kept;
  const sizes = [...new Set(Array.from(list.rows, (row) => column[row] ?? NaN))];
  const nearest = sizes.sort((one, other) => Math.abs(one - size) - Math.abs(other - size)).slice(0, 3);
  const offered = listWords(
    nearest.map((each) => show(each, 'length', system)),
    'or',
  );
  throw InputError.of(
    `choose.${field}`,
    `None of the chosen screws has a ${field} of ${show(size, 'length', system)}. Choose ${offered}.`,
  );
}

export function shortlistFor(edition: Edition, choice: Choice, system: UnitSystem): Shortlist {
  const { hand = 'right', integralFlange, driveEnd, otherEnd, grade } = choice.document;
  let list = ofSize(ofSize(named(edition, choice), 'diameter', choice.diameter, system), 'lead', choice.lead, system);
  const has = (fact: string, value: string | boolean): ((row: number) => boolean) => {
    const [column, code] = [list.table.column(fact, list.rows), encode(value)];
    return (row) => column[row] === code;
  };

  if (integralFlange !== undefined) list = keep(list, has('flangeBuiltIn', integralFlange));
  if (list.rows.length === 0) {
    throw InputError.of(
      'choose.integralFlange',
      `None of the chosen nuts comes ${integralFlange ? 'with' : 'without'} a flange of its own.`,
    );
  }
  list = prefer(list, has('hand', hand));
  if (choice.material !== undefined) {
    const [inScrew, inNut] = [has('material', choice.material), has('nutMaterial', choice.material)];
    list = prefer(list, (row) => inScrew(row) || inNut(row));
  }
  const isUsual =
    (driveEnd ?? otherEnd ?? grade) === undefined && variantsAskedFor(choice.document, edition.declared).length === 0;
  return isUsual ? list : allOf(new PartTable(partsIn(list), edition.lines, choice.document));
}
