import { HANDS, SCREW_TYPES } from '../../catalog/documents.js';
import type { Edition } from '../../edition/edition.js';
import { Problems } from '../../errors/problems.js';
import { readRange, type CatalogFilter } from '../../sizing/browse/filter.js';
import { KINDS, type Kind } from '../../units/kinds.js';
import { readQuantity } from '../../units/read-quantity.js';
import { showUnit } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { fieldOf, labelledOptions, lineOptions, type Field, type FieldOption, type FieldSpec } from '../core/fields.js';
import type { Form } from '../core/form.js';
import { unitsBeside, withUnit } from '../shop/units.js';

/** The catalog's filters, as fields and as a query. */

const ANY = { value: '', label: 'Any' };
const MEASURES: Partial<Record<string, Kind>> = {
  diameter: 'length',
  lead: 'length',
  rating: 'force',
  length: 'length',
};
const NAMES = ['q', 'type', 'diameter', 'lead', 'rating', 'grade', 'line', 'hand', 'length'] as const;
const LONGEST_TEXT = 400;

export type Typed = Record<(typeof NAMES)[number], string>;

export function typedFilter(query: Form): Typed {
  const read = (name: string): string => {
    const [text, kind] = [query.text(name).slice(0, LONGEST_TEXT), MEASURES[name]];
    // The last number of a range gives the unit for both.
    return kind ? text.replace(/[\d.,/]+$/, (last) => withUnit(last, kind, unitsBeside(query))) : text;
  };
  return Object.fromEntries(NAMES.map((name) => [name, read(name)])) as Typed;
}

export function readFilter(typed: Typed, problems: Problems): CatalogFilter & { length?: number } {
  const read = <T>(name: keyof Typed, reader: (text: string) => T): T | undefined =>
    typed[name] === '' ? undefined : problems.attempt(name, () => reader(typed[name]));
  return {
    type: SCREW_TYPES.find((type) => type === typed.type),
    hand: HANDS.find((hand) => hand === typed.hand),
    line: typed.line || undefined,
    grade: typed.grade || undefined,
    diameter: read('diameter', (text) => readRange(text, 'diameter')),
    lead: read('lead', (text) => readRange(text, 'lead')),
    leastRating: read('rating', (text) => readQuantity(text, 'force').value),
    length: read('length', (text) => readQuantity(text, 'length').value),
  };
}

/** JIS writes C7 for what ISO calls T7, so the two are one choice. */
function gradeOptions({ lines }: Edition): FieldOption[] {
  const names = lines.flatMap(({ grades }) => grades.map(({ name }) => name.replace(/^T(?=\d+$)/, 'C')));
  return [...new Set(names)]
    .sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
    .map((value) => ({ value, label: value.replace(/^C(\d+)$/, 'C$1 or T$1') }));
}

export function filterFields(
  edition: Edition,
  typed: Typed,
  system: UnitSystem,
  { list }: Problems,
  sample: string,
): Field[] {
  const specs: (FieldSpec & { name: keyof Typed })[] = [
    { name: 'type', label: 'Type', options: [ANY, ...labelledOptions({ ball: 'Ball', acme: 'Acme, trapezoidal' })] },
    { name: 'line', label: 'Line', options: [ANY, ...lineOptions(edition.lines)] },
    { name: 'diameter', label: 'Diameter', placeholder: system === 'metric' ? '16 to 25' : '5/8 to 1' },
    { name: 'lead', label: 'Lead', placeholder: 'any' },
    { name: 'rating', label: 'Least dynamic rating', placeholder: 'any' },
    { name: 'grade', label: 'Accuracy grade', options: [ANY, ...gradeOptions(edition)] },
    { name: 'hand', label: 'Hand', options: [ANY, ...labelledOptions({ right: 'Right', left: 'Left' })] },
    { name: 'length', label: 'Overall length', placeholder: sample },
  ];
  return specs.map((spec) => {
    const kind = MEASURES[spec.name];
    return fieldOf({ ...spec, isLive: true, unit: kind && showUnit(KINDS[kind][system]) }, typed[spec.name], list);
  });
}
