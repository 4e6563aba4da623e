import type { Problems } from '../errors/problems.js';
import { Decimal } from '../pricing/money.js';
import type { TradeName } from '../reference/trade-names.js';
import { readQuantity } from '../units/read-quantity.js';
import { convert, show } from '../units/show-quantity.js';
import { isLeftByName } from './hands.js';
import type { FileColumn, Layout } from './layout.js';
import { nameOfRow } from './makers-rows.js';
import type { FileRow } from './read-rows.js';
import { isAsNamed, isInProportion, sizeInName, type NamedSize } from './sense.js';

/** Completes each row's diameter and lead from its size or name, and questions figures that no screw could have. */

/** Sentences for the notes, each with the names of the parts that it is about. */
export type RowNotes = Map<string, string[]>;

const SIZE = /^(?:tr ?)?([\d.,/ -]*\d)"? ?[x×] ?([\d.,/]*\d)"? ?(L\b)?/i;
const PITCH = /\bpitch\b|^pitch_|^p\b/i;
const MOST_STARTS = 12;

const valueIn = ({ cells }: FileRow, key: string, kind: 'length' | 'force' = 'length'): number =>
  /^[\d.]+ [^×x*]/.test(cells.get(key) ?? '') ? readQuantity(cells.get(key) ?? '', kind).value : NaN;

const spelled = (length: number): string =>
  Object.values(
    convert(length, 'length', Number.isInteger(Number((length * 1e4).toFixed(6))) ? 'metric' : 'inch'),
  ).join(' ');

function splitSize(row: FileRow, { unit }: FileColumn, problems: Problems): void {
  const [, diameter, lead, left] = SIZE.exec(row.cells.get('size') ?? '') ?? [];
  if (!diameter || !lead) return;
  for (const [key, number] of Object.entries({ diameter, lead })) {
    const length = problems.attempt(row.place('size'), () =>
      readQuantity(`${number.replace(',', '.')} ${unit ?? ''}`, 'length'),
    );
    if (length && !row.cells.get(key))
      row.cells.set(key, Object.values(convert(length.value, 'length', length.system ?? 'metric')).join(' '));
  }
  if (left && !row.cells.get('hand')) row.cells.set('hand', 'left');
}

/** With several starts the lead is a multiple of the pitch. Some makers write "pitch" for the lead, which the name shows. */
function leadFromPitch(row: FileRow, size: NamedSize | undefined): string | undefined {
  const [pitch, starts] = [valueIn(row, 'lead'), Number(row.cells.get('starts') || NaN)];
  const implied = (size?.lead ?? NaN) / pitch;
  const isWhole = Math.abs(implied - Math.round(implied)) < 0.01 && implied <= MOST_STARTS;
  const times = isWhole && (size?.isSure === true || Math.round(implied) === 1) ? Math.round(implied) : starts;
  const [number = '', unit = ''] = row.cells.get('lead')?.split(' ') ?? [];
  return times > 1 && pitch > 0 ? `${new Decimal(number).times(times).toFixed()} ${unit}` : undefined;
}

function complete(
  row: FileRow,
  above: FileRow | undefined,
  size: NamedSize | undefined,
  isNew: boolean,
  remark: (what: string) => void,
): void {
  const [starts, threads] = ['starts', 'threadsPerInch'].map((key) => row.cells.get(key));
  if (!row.cells.get('lead') && starts && Number(threads) > 0)
    row.cells.set(
      'lead',
      `${new Decimal(starts)
        .div(threads ?? 1)
        .toDecimalPlaces(6)
        .toFixed()} in`,
    );
  for (const key of isNew && size ? (['diameter', 'lead'] as const) : []) {
    const named = size?.[key];
    if (row.cells.get(key) || !size || named === undefined) continue;
    // A merged cell is blank below its first row once it is saved as text.
    const isAsAbove = above && isAsNamed(valueIn(above, key), size, key);
    if (!isAsAbove && !size.isSure) continue;
    row.cells.set(key, isAsAbove ? (above.cells.get(key) ?? '') : spelled(named));
    remark(`The ${key} was taken from the ${isAsAbove ? 'row above, as the name bears out' : 'name'}`);
  }
  const isNamedLeft = isNew && (size?.isLeft === true || isLeftByName(nameOfRow(row)));
  if ((isNamedLeft || row.isLeft) && !row.cells.has('hand')) {
    row.cells.set('hand', 'left');
    remark(`Taken as left-handed by ${isNamedLeft ? 'the name' : 'a sub-heading or another column'}`);
  }
}

/** A column that a person has vouched for is only remarked on. */
function question(
  rows: readonly FileRow[],
  column: FileColumn,
  sizes: (NamedSize | undefined)[],
  problems: Problems,
  remark: (what: string, row: FileRow) => void,
): void {
  const { target, isGiven } = column;
  if (target?.type !== 'figure' || (target.kind !== 'length' && target.kind !== 'force')) return;
  const { key, kind, label } = target;
  const isSize = key === 'diameter' || key === 'lead';
  const judged = rows.flatMap((row, at) => {
    const [value, diameter, size] = [valueIn(row, key, kind), valueIn(row, 'diameter'), sizes[at]];
    // The catalog's own checks say more about a zero, and about a root that is too large.
    if (!(value > 0) || (key === 'rootDiameter' && value >= diameter)) return [];
    const [text, system] = [row.cells.get(key) ?? '', readQuantity(row.cells.get(key) ?? '', kind).system ?? 'metric'];
    if (isSize && size?.isSure && size[key] !== undefined)
      return {
        row,
        isNamed: true,
        fault:
          !isAsNamed(value, size, key) &&
          `${nameOfRow(row)} names a ${key} of ${show(size[key], 'length', system)}, but this is ${text}.`,
      };
    const isOff = diameter > 0 && !isInProportion(target, value, diameter);
    return {
      row,
      isNamed: false,
      fault: isOff && `${label} cannot be ${text} on a screw of ${row.cells.get('diameter') ?? ''}.`,
    };
  });
  const faults = judged.filter(({ fault }) => fault);
  const isWhole = faults.length > judged.length / 2;
  for (const { row, isNamed, fault } of isWhole && !isGiven ? faults.slice(0, 1) : faults) {
    if (isGiven || (isNamed && !isWhole)) remark(`${label} looks wrong${isNamed ? ' for the name' : ''}`, row);
    else
      problems.add(
        row.place(key),
        `${String(fault)} Check the figure and its unit, or say what the column is.`,
        'which-column',
      );
  }
}

/** Changes the rows in place. `isNew` tells a name that the line does not have yet. */
export function settleSizes(
  { columns }: Layout,
  rows: readonly FileRow[],
  patterns: readonly TradeName[],
  isNew: (row: FileRow) => boolean,
  problems: Problems,
  remarks: RowNotes,
): void {
  const remark = (what: string, row: FileRow): void => {
    remarks.set(what, [...(remarks.get(what) ?? []), nameOfRow(row)]);
  };
  const columnOf = (key: string): FileColumn | undefined => columns.find(({ target }) => target?.key === key);
  const [sized, lead] = [columnOf('size'), columnOf('lead')];
  if (sized && !sized.unit) {
    const message = `The size has no unit. Put it in the heading, as in “${sized.heading} (mm)”, or say which it is.`;
    problems.add(rows[0]?.place('size') ?? 'file', message, 'which-unit');
    return;
  }
  const isPitch = lead !== undefined && !lead.isGiven && PITCH.test(lead.heading) && !/lead/i.test(lead.heading);
  const sizes = rows.map((row) => sizeInName(nameOfRow(row), patterns));
  for (const [at, row] of rows.entries()) {
    if (sized) splitSize(row, sized, problems);
    const multiple = isPitch ? leadFromPitch(row, sizes[at]) : undefined;
    if (multiple) {
      row.cells.set('lead', multiple);
      remark('The lead is a multiple of the pitch, by the name or the starts', row);
    }
    complete(row, rows[at - 1], sizes[at], isNew(row), (what) => remark(what, row));
  }
  for (const column of columns) question(rows, column, sizes, problems, remark);
}
