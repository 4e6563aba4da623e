import { describeNut, describeSize, type Configuration } from '../../catalog/configuration.js';
import { optionNamesOf } from '../../catalog/declarations.js';
import { endOn, isNotMade } from '../../catalog/ends.js';
import type { Part } from '../../catalog/model.js';
import { accessoryFor } from '../../catalog/part.js';
import type { Edition } from '../../edition/edition.js';
import { hasField } from '../../reference/format.js';
import { accessoriesOffered, keyOfScrew, MEASURES, partPicked, type Picks } from '../../sizing/configure/builder.js';
import { endsOffered, fittingOf, SIDES } from '../../sizing/configure/fitting.js';
import { KINDS } from '../../units/kinds.js';
import { convert } from '../../units/show-quantity.js';
import { lineOptions, optionsOf, type FieldSpec } from '../core/fields.js';
import { Form } from '../core/form.js';
import { withUnit } from '../shop/units.js';

/** The form that builds an assembly without an application, in the catalog and at the desk. */

const MEASURE_LABELS = { overall: 'Overall length', span: 'Span', stroke: 'Stroke' };

export function picksOfForm({ lines, declared }: Edition, form: Form): Picks {
  const named = { line: form.text('line'), screw: form.text('screw'), nut: form.text('nut') };
  // A bare number is in the unit that stood beside the field, even if the line has just been changed.
  const typedIn = form.text('typedIn');
  const system =
    (['inch', 'metric'] as const).find((each) => typedIn === each || typedIn === KINDS.length[each]) ??
    partPicked(lines, named).line.document.system;
  const length = (name: string): string => withUnit(form.text(name), 'length', system);
  return {
    ...named,
    driveEnd: form.text('driveEnd'),
    otherEnd: form.text('otherEnd'),
    grade: form.text('grade'),
    options: Object.fromEntries(
      declared.options.map(({ name, setsLash }) => [
        name,
        // An order code needs its clearance class, so a nut that has one starts with the usual one.
        setsLash && !form.has(`option.${name}`)
          ? accessoryFor(partPicked(lines, named), name)?.document.variant
          : form.text(`option.${name}`),
      ]),
    ),
    modified: form.text('modified') === 'true',
    measure: MEASURES.find((measure) => measure === form.text('measure')) ?? 'overall',
    length: length('length'),
    overallLength: length('overallLength'),
  };
}

export function picksOf({
  part,
  driveEnd,
  otherEnd,
  grade,
  accessories,
  flangeReversed,
  modified,
  span,
  overallLength,
}: Configuration): Picks {
  const spell = (length: number): string =>
    Object.values(convert(length, 'length', part.line.document.system)).join(' ');
  const options = optionNamesOf(part.line.declared).map((option) => [
    option,
    accessories[option] && (accessories[option].document.variant ?? 'yes'),
  ]);
  return {
    line: part.line.id,
    screw: keyOfScrew(part.screw),
    nut: part.nut.name,
    driveEnd: driveEnd.style.code,
    otherEnd: otherEnd.style.code,
    grade: grade?.name ?? '',
    options: { ...(Object.fromEntries(options) as Picks['options']), ...(flangeReversed && { flange: 'reversed' }) },
    modified,
    ...(hasField(part.line, 'span')
      ? { measure: 'span', length: spell(span), overallLength: spell(overallLength) }
      : { measure: 'overall', length: spell(overallLength), overallLength: '' }),
  };
}

/** Only what fits is offered. Each field comes with the value that it has once misfits have given way. */
export function assemblyFields(
  { lines }: Edition,
  part: Part,
  picks: Picks,
  system = part.line.document.system,
): [FieldSpec, string][] {
  const { line } = part;
  const unit = KINDS.length[system];
  const fitting = fittingOf(part, 'fixed-simple', picks);
  const screws = new Map(line.parts.map((each) => [keyOfScrew(each.screw), each]));
  const nuts = line.parts.filter(({ screw }) => screw === part.screw);
  const options = line.declared.options.flatMap(({ name: option, label }): [FieldSpec, string][] => {
    const offered = accessoriesOffered(part, option).map(({ document: { variant } }) => ({
      value: variant ?? 'yes',
      label: variant ?? 'Yes',
    }));
    const choices = [
      { value: '', label: 'No' },
      ...offered,
      ...(option === 'flange' ? [{ value: 'reversed', label: 'Reversed' }] : []),
    ];
    return offered.length > 0
      ? [
          [
            { name: `option.${option}`, label, options: choices },
            choices.find(({ value }) => value === picks.options[option])?.value ?? '',
          ],
        ]
      : [];
  });
  const when = (isShown: boolean, ...fields: [FieldSpec, string][]): [FieldSpec, string][] => (isShown ? fields : []);
  return [
    [
      {
        name: 'line',
        label: 'Line',
        autofocus: true,
        options: lineOptions(lines),
      },
      line.id,
    ],
    [
      {
        name: 'screw',
        label: 'Screw',
        options: [...screws].map(([value, each]) => ({ value, label: `${value} (${describeSize(each)})` })),
      },
      keyOfScrew(part.screw),
    ],
    ...when(
      hasField(line, 'driveEnd'),
      ...SIDES.map((side): [FieldSpec, string] => [
        {
          name: side,
          label: side === 'driveEnd' ? 'Drive end' : 'Other end',
          options: endsOffered(line, side)
            .filter((style) => style === fitting[side].style || !isNotMade(endOn(part, style)))
            .map(({ code, description }) => ({
              value: code,
              label: `${code}: ${description}`,
            })),
        },
        fitting[side].style.code,
      ]),
    ),
    [
      {
        name: 'measure',
        label: 'Measured as',
        options: MEASURES.map((value) => ({ value, label: MEASURE_LABELS[value] })),
      },
      picks.measure,
    ],
    [{ name: 'length', label: 'Length', unit }, picks.length],
    ...when(hasField(line, 'span') && picks.measure !== 'overall', [
      { name: 'overallLength', label: 'Overall length', unit, placeholder: 'worked out' },
      picks.overallLength,
    ]),
    [
      {
        name: 'nut',
        label: 'Nut',
        options: nuts.map((each) => ({ value: each.nut.name, label: `${each.nut.name}: ${describeNut(each)}` })),
      },
      part.nut.name,
    ],
    ...when(line.grades.length > 1, [
      { name: 'grade', label: 'Accuracy grade', options: optionsOf(line.grades.map(({ name }) => name)) },
      (fitting.grade ?? line.grades[0])?.name ?? '',
    ]),
    ...options,
    [{ name: 'modified', label: 'Modified to a drawing', type: 'checkbox' }, picks.modified ? 'true' : ''],
  ];
}
