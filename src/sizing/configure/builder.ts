import type { Configuration } from '../../catalog/configuration.js';
import { optionNamesOf } from '../../catalog/declarations.js';
import { isNotMade } from '../../catalog/ends.js';
import type { Accessory, Part, ProductLine, Screw } from '../../catalog/model.js';
import { isBuiltIn } from '../../catalog/part.js';
import { InputError } from '../../errors/errors.js';
import { at } from '../../errors/problems.js';
import { orderedLength } from '../../reference/build.js';
import { hasField } from '../../reference/format.js';
import { lengthFault } from '../../reference/interpret.js';
import { readQuantity } from '../../units/read-quantity.js';
import { fittingOf } from './fitting.js';

/** Building an assembly by hand, without an application. A pick that no longer fits gives way to one that does. */

export const MEASURES = ['overall', 'span', 'stroke'] as const;
export type Measure = (typeof MEASURES)[number];

export interface Picks {
  line: string;
  screw: string;
  nut: string;
  driveEnd: string;
  otherEnd: string;
  grade: string;
  /** The variant, or "yes"; the flange may also be "reversed". */
  options: Partial<Record<string, string>>;
  modified: boolean;
  measure: Measure;
  length: string;
  /** Where a reference carries both lengths: the overall one, beside the span. */
  overallLength: string;
}

export const keyOfScrew = ({ name, hand, material }: Screw): string => `${name}, ${hand} hand, ${material}`;

export function partPicked(lines: readonly ProductLine[], picks: Pick<Picks, 'line' | 'screw' | 'nut'>): Part {
  const line =
    lines.find(({ id, parts }) => id === picks.line && parts.length > 0) ?? lines.find(({ parts }) => parts.length > 0);
  const onScrew = line?.parts.filter(({ screw }) => keyOfScrew(screw) === picks.screw) ?? [];
  const part = onScrew.find(({ nut }) => nut.name === picks.nut) ?? onScrew[0] ?? line?.parts[0];
  if (!part) throw InputError.of('line', 'The catalog has no parts.');
  return part;
}

/** What fits a part for an option, one of each variant. */
export function accessoriesOffered(part: Part, option: string): Accessory[] {
  const fitting = isBuiltIn(part, option)
    ? []
    : part.line.accessories.filter(({ document, fits }) => document.option === option && fits(part));
  return fitting.filter(
    ({ document }, index) => fitting.findIndex((other) => other.document.variant === document.variant) === index,
  );
}

function spanFor(part: Part, measure: Measure, length: number, ends: number): number {
  const { nutLength, usualOverTravel } = part.figures;
  if (measure !== 'stroke') return measure === 'span' ? length : length - ends;
  if (!nutLength)
    throw InputError.of('length', 'The catalog has no length for this nut. Give the span or the overall length.');
  return length + nutLength.value + (usualOverTravel?.value ?? 0);
}

export function assemble(part: Part, picks: Picks): Configuration {
  const { line } = part;
  const { driveEnd, otherEnd, grade = line.grades[0] } = fittingOf(part, 'fixed-simple', picks);
  if (isNotMade(driveEnd) || isNotMade(otherEnd))
    throw InputError.of(
      isNotMade(driveEnd) ? 'driveEnd' : 'otherEnd',
      'This end is not made on a screw of this size. Choose another.',
    );
  const read = (field: 'length' | 'overallLength'): number =>
    at(field, () => readQuantity(picks[field], 'length').value);
  const ends = driveEnd.length.value + otherEnd.length.value;
  const span = spanFor(part, picks.measure, read('length'), ends);
  const hasBoth = hasField(line, 'span');
  const overallLength = orderedLength(
    line,
    hasBoth && picks.measure !== 'overall' && picks.overallLength ? read('overallLength') : span + ends,
  );
  const accessories = optionNamesOf(line.declared).flatMap((option) => {
    const wanted = picks.options[option];
    const accessory =
      wanted &&
      accessoriesOffered(part, option).find(({ document: { variant } }) => variant === undefined || variant === wanted);
    return accessory ? [[option, accessory] as const] : [];
  });
  const configuration = {
    part,
    driveEnd,
    otherEnd,
    grade,
    overallLength,
    span: hasBoth ? orderedLength(line, span) : overallLength - ends,
    accessories: Object.fromEntries(accessories),
    flangeReversed: picks.options.flange === 'reversed' && accessories.some(([option]) => option === 'flange'),
    modified: picks.modified,
  };
  const fault = lengthFault(configuration);
  if (fault) throw InputError.of('length', `The overall length ${fault.reason}.`);
  return configuration;
}
