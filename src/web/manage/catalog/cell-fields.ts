import type { LineDocument } from '../../../catalog/documents.js';
import { Problems } from '../../../errors/problems.js';
import { cellOf, withCells, type RowDocument } from '../../../importing/cells.js';
import { PROVENANCE, type Column, type Table } from '../../../importing/columns.js';
import type { LineTables } from '../../../importing/line-tables.js';
import { readMoney } from '../../../pricing/read-money.js';
import { headingOf } from '../../../publishing/compare/rule-words.js';
import { KINDS } from '../../../units/kinds.js';
import { showUnit } from '../../../units/show-quantity.js';
import type { UnitSystem } from '../../../units/unit-table.js';
import type { Field, FieldSpec } from '../../core/fields.js';
import type { EditedForm, Values } from '../forms/edited-form.js';

/** The cells of a catalog row as the fields of a form. */

const USUAL: Readonly<Record<string, string>> = {
  hand: 'Right',
  preload: 'None',
  basis: 'Published',
  option: 'None: sold by part number',
};

export function specOf(
  { key, label, type, kind, choices, help }: Column,
  { system, pricedPer }: LineDocument,
  table: Table,
): FieldSpec {
  const options = type === 'switch' ? ['yes', 'no'] : choices;
  const usual = type === 'switch' ? 'No' : USUAL[key.replace(/.*\./, '')];
  return {
    name: key,
    label: key === 'price' && table === 'screws' ? `Price per ${pricedPer}` : label,
    help,
    unit: kind && showUnit(KINDS[kind][system]),
    options: options && [
      { value: '', label: usual ?? '' },
      ...options.map((value) => ({ value, label: headingOf(value) })).filter((each) => each.label !== usual),
    ],
  };
}

export const valuesOfRow = (row: RowDocument, columns: readonly Column[], prefix = ''): [string, string][] =>
  columns.map((column) => [prefix + column.key, cellOf(row, column)]);

/** A bare number takes the unit that stood beside its field. */
export function withTypedCells(
  row: RowDocument,
  columns: readonly Column[],
  { system, currency }: { system: UnitSystem; currency: string },
  textOf: (key: string) => string | undefined,
): RowDocument {
  const problems = new Problems();
  const cells = columns.flatMap((column): [string, string][] => {
    const { key, kind, type } = column;
    const text = textOf(key);
    if (text === undefined) return [];
    if (type === 'money' && text !== '')
      return problems.attempt(key, () => [[key, readMoney(text, currency, cellOf(row, column))]]) ?? [];
    if (type === 'number') return [[key, text.replace(/,(?!\d{3}$)/, '.')]];
    const isShare = kind === 'ratio' && Number(text) <= 1;
    return [
      [
        key,
        kind && !isShare && /^[-\d\s.,/]+$/.test(text) ? `${text} ${KINDS[kind][system]}`.replace(' %', '%') : text,
      ],
    ];
  });
  const changed = problems.attempt('', () => withCells(row, columns, new Map(cells)));
  problems.throwIfAny();
  return changed ?? row;
}

export const withTyped = (
  row: RowDocument,
  table: Table,
  { line: { system }, columns, currency }: LineTables,
  edits: Values,
  prefix = '',
): RowDocument => withTypedCells(row, columns[table], { system, currency }, (key) => edits.get(prefix + key));

/** The view of pages/manage/figures: each figure with its basis, method and source. */
export function figuresView(
  edited: EditedForm,
  { line, ...tables }: LineTables,
  table: Table,
  leftOut: readonly string[] = [],
): { value: Field; provenance: Field[]; basis: string; isOpen: boolean }[] {
  const columns = tables.columns[table];
  return columns
    .filter(({ type, key }) => type === 'figure' && !leftOut.includes(key))
    .map((figure) => {
      const value = edited.field(specOf(figure, line, table));
      const provenance = columns
        .filter(({ key }) => PROVENANCE.some((part) => key === `${figure.key}.${part}`))
        .map((column) => edited.field(specOf(column, line, table)));
      return {
        value,
        provenance,
        basis: headingOf(provenance[0]?.value || 'published'),
        isOpen: provenance.some(({ error }) => error !== ''),
      };
    });
}
