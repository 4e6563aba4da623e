import { FIXITIES } from '../catalog/documents.js';
import { fold } from '../catalog/fold.js';
import type { ProductLine } from '../catalog/model.js';
import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { readRegExp } from '../schema/read-regexp.js';

export const FIELD_LABELS = {
  screw: 'Screw',
  thread: 'Thread',
  driveEnd: 'Drive end',
  otherEnd: 'Other end',
  span: 'Thread length',
  overallLength: 'Overall length',
  nut: 'Nut',
  flange: 'Flange',
  modified: 'Version',
  grade: 'Accuracy grade',
  options: 'Options',
} as const;
export type Field = keyof typeof FIELD_LABELS;

/** One field of a reference number, with the punctuation in front of it. */
export interface Segment {
  before: string;
  field: Field;
  /** Left out, with its punctuation, when the field's code is empty. */
  optional: boolean;
}

const SEGMENT = /^(?:([^{}[\]]*)\{(\w+)\}|\[([^{}[\]]+)\{(\w+)\}\])/;

function readPattern(pattern: string): Segment[] {
  const segments: Segment[] = [];
  for (let rest = pattern; rest !== '';) {
    const match = SEGMENT.exec(rest);
    if (!match)
      throw InputError.of(
        '',
        `"${rest}" is no field. Write fields in braces, as in /{nut}, or [/{options}] if it may be empty.`,
      );
    const field = match[2] ?? match[4] ?? '';
    if (!Object.hasOwn(FIELD_LABELS, field))
      throw InputError.of('', `There is no field {${field}}. ${suggest(field, Object.keys(FIELD_LABELS))}`);
    if (segments.some((segment) => segment.field === field))
      throw InputError.of('', `{${field}} stands twice. Remove one.`);
    segments.push({ before: match[1] ?? match[3] ?? '', field: field as Field, optional: match[4] !== undefined });
    rest = rest.slice(match[0].length);
  }
  return segments;
}

/** Each field that a reference needs in order to tell this line's assemblies apart, with the reason. */
function neededFields(line: ProductLine): [Field, string][] {
  const options = new Set(line.accessories.flatMap(({ document }) => document.option ?? []));
  const mountings = new Set(FIXITIES.map((fixity) => JSON.stringify(line.mountings[fixity])));
  const needs: [Field, boolean, string][] = [
    ['nut', true, 'every assembly has one'],
    ['overallLength', true, 'every assembly has one'],
    ['modified', true, 'any assembly may be modified'],
    [
      'screw',
      line.nuts.some(({ document }) => document.screws.length > 1) ||
        new Set(line.nuts.map(({ document: { code, name } }) => code ?? name)).size < line.nuts.length,
      'a nut alone does not say which screw',
    ],
    ['driveEnd', mountings.size > 1, 'the ends differ by fixity'],
    ['otherEnd', mountings.size > 1, 'the ends differ by fixity'],
    ['flange', options.has('flange'), 'the line offers flanges'],
    ['options', [...options].some((option) => option !== 'flange'), 'the line offers options'],
    ['grade', line.grades.length > 1, 'the line has several grades'],
  ];
  return needs.filter(([, isNeeded]) => isNeeded).map(([field, , reason]) => [field, reason]);
}

const formats = new WeakMap<ProductLine, Segment[]>();

/** The segments of a line's reference numbers: the one definition that building and reading both follow. */
export function formatOf(line: ProductLine): Segment[] {
  let segments = formats.get(line);
  if (!segments) {
    segments = readPattern(line.document.reference.pattern);
    // An option that is declared for many lines at once must not make each of them change its pattern.
    const needsPlace =
      line.accessories.some(({ isOfOption }) => isOfOption) && !segments.some(({ field }) => field === 'options');
    if (needsPlace) segments.push({ before: '/', field: 'options', optional: true });
    formats.set(line, segments);
  }
  return segments;
}

export function hasField(line: ProductLine, field: Field): boolean {
  return formatOf(line).some((segment) => segment.field === field);
}

/** Refuses a format that could not carry all of this line's choices. */
export function checkFormat(line: ProductLine): void {
  const { threads, flange } = line.document.reference;
  for (const [field, reason] of neededFields(line)) {
    if (!hasField(line, field)) throw InputError.of('', `The pattern needs {${field}}, since ${reason}.`);
  }
  if (hasField(line, 'flange') && !flange)
    throw InputError.of('', 'The pattern has {flange}, so give the flange codes.');
  if (hasField(line, 'grade') && line.grades.length === 0)
    throw InputError.of('', 'The pattern has {grade}, but the line has no grades.');
  for (const { pattern } of line.document.reference.respellings ?? []) readRegExp(pattern);
  const written = new Set<string>();
  for (const { screw, nut } of line.parts) {
    const thread = hasField(line, 'thread') ? `${screw.hand} ${screw.material}` : '';
    const key = fold(`${screw.name}|${thread}|${nut.document.code ?? nut.name}`);
    if (written.has(key))
      throw InputError.of('', `${nut.name} on ${screw.name} would be written like another part. Give it its own code.`);
    written.add(key);
  }
  const uncoded = line.screws.find(
    (screw) =>
      !threads?.some(({ hand, material = screw.material }) => hand === screw.hand && material === screw.material),
  );
  if (hasField(line, 'thread') && uncoded) {
    throw InputError.of(
      '',
      `The pattern has {thread}, but no thread code stands for ${uncoded.hand}-hand ${uncoded.material}.`,
    );
  }
}
