import { newSecret } from '../../accounts/secrets.js';
import { describeNut, describeSize, type Configuration } from '../../catalog/configuration.js';
import { optionNamesOf } from '../../catalog/declarations.js';
import type { Part } from '../../catalog/model.js';
import { accessoryFor } from '../../catalog/part.js';
import { drawAssembly } from '../../documents/drawing/drawing-svg.js';
import type { Edition } from '../../edition/edition.js';
import { Problems } from '../../errors/problems.js';
import { hasField } from '../../reference/format.js';
import { readReference } from '../../reference/read.js';
import {
  accessoriesOffered,
  assemble,
  keyOfScrew,
  MEASURES,
  partPicked,
  type Picks,
} from '../../sizing/configure/builder.js';
import { endsOffered, fittingOf, SIDES } from '../../sizing/configure/fitting.js';
import { decodeConfiguration } from '../../sizing/describe/assembly.js';
import { outlineOf } from '../../sizing/describe/outline.js';
import { listPrice, quantityBreaks } from '../../sizing/describe/price.js';
import { equivalents } from '../../sizing/equivalents.js';
import { KINDS } from '../../units/kinds.js';
import { convert, showQuantity } from '../../units/show-quantity.js';
import { fieldOf, lineOptions, optionsOf, type Field, type FieldSpec } from '../core/fields.js';
import { urlOf, type Form } from '../core/form.js';
import { page } from '../core/page.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { carried, draftChoice } from './add-to-draft.js';

const MEASURE_LABELS = { overall: 'Overall length', span: 'Span', stroke: 'Stroke' };

function picksOfForm({ lines, declared }: Edition, form: Form): Picks {
  const named = { line: form.text('line'), screw: form.text('screw'), nut: form.text('nut') };
  // A bare number is in the unit that stood beside the field, even if the line has just been changed.
  const unit =
    ['in', 'mm'].find((each) => each === form.text('typedIn')) ??
    KINDS.length[partPicked(lines, named).line.document.system];
  const length = (name: string): string =>
    /^[\d\s.,/]+$/.test(form.text(name)) ? `${form.text(name)} ${unit}` : form.text(name);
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

function picksOf({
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
function fieldsFor({ lines }: Edition, part: Part, picks: Picks): [FieldSpec, string][] {
  const { line } = part;
  const unit = KINDS.length[line.document.system];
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
          options: endsOffered(line, side).map(({ code, description }) => ({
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
        label: 'Length from',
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

function resultOf(edition: Edition, configuration: Configuration): object {
  const decoded = decodeConfiguration(edition, configuration);
  const { reference } = decoded;
  return {
    ...decoded,
    breaks: [1, ...quantityBreaks(edition)].flatMap((quantity) => {
      const price = decoded.price && listPrice(edition, configuration, quantity);
      return price ? { quantity, unitPrice: price.unitPrice } : [];
    }),
    spanText: showQuantity(decoded.span),
    drawing: drawAssembly(outlineOf(configuration)),
    equivalents: equivalents(edition, { reference }).map((each) => ({
      ...each,
      href: urlOf('/desk/builder', [['reference', each.reference ?? undefined]]),
    })),
  };
}

export async function showBuilder(visit: StaffVisit): Promise<Reply> {
  const { query } = visit;
  const edition = await visit.edition();
  const picks = query.has('reference')
    ? picksOf(readReference(query.text('reference'), edition.lines))
    : picksOfForm(edition, query);
  const part = partPicked(edition.lines, picks);
  const problems = new Problems();
  const configuration = picks.length === '' ? undefined : problems.attempt('', () => assemble(part, picks));
  const fields: Field[] = fieldsFor(edition, part, picks).map(([spec, value]) => fieldOf(spec, value, problems.list));
  return page(visit, 'desk/builder', {
    title: 'Reference builder',
    scripts: ['live'],
    styles: ['draft'],
    url: urlOf('/desk/builder', [...fields.map(({ name, value }) => [name, value] as const), ...carried(query)]),
    fields,
    typedIn: KINDS.length[part.line.document.system],
    came: Object.fromEntries(carried(query)),
    result: configuration ? resultOf(edition, configuration) : null,
    draft: await draftChoice(visit),
    key: newSecret(),
  });
}
