import { FIXITIES } from '../catalog/documents.js';
import { fold } from '../catalog/fold.js';
import type { Part, ProductLine } from '../catalog/model.js';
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
  /** The pattern leaves it out, so it is written only where it is not as usual. */
  isImplied?: true;
}

const SEGMENT = /^(?:([^{}[\]]*)\{([^{}]*)\}|\[([^{}[\]]+)\{([^{}]*)\}\])/;

const named = (field: Field): string => `{${FIELD_LABELS[field]}}`;

/** A file may name a field by its key, or by its label as a page does. */
const fieldCalled = (name: string): Field | undefined =>
  (Object.keys(FIELD_LABELS) as Field[]).find((field) =>
    [field, FIELD_LABELS[field]].some((each) => each.toLowerCase() === name.trim().toLowerCase()),
  );

function readPattern(pattern: string): { segments: Segment[]; faults: string[] } {
  const [segments, faults]: [Segment[], string[]] = [[], []];
  for (let rest = pattern; rest !== '';) {
    const match = SEGMENT.exec(rest);
    if (!match) {
      faults.push(`"${rest}" is no field. Write fields in braces, as in /{Nut}, or [/{Options}] if it may be empty.`);
      break;
    }
    const name = match[2] ?? match[4] ?? '';
    const field = fieldCalled(name);
    if (!field) faults.push(`There is no field {${name}}. ${suggest(name, Object.values(FIELD_LABELS))}`);
    else if (segments.some((segment) => segment.field === field))
      faults.push(`${named(field)} stands twice. Remove one.`);
    else segments.push({ before: match[1] ?? match[3] ?? '', field, optional: match[4] !== undefined });
    rest = rest.slice(match[0].length);
  }
  return { segments, faults };
}

/** Each field that a reference needs in order to tell this line's assemblies apart, with the reason. */
function neededFields(line: ProductLine): [Field, string][] {
  const options = new Set(line.accessories.flatMap(({ document }) => document.option ?? []));
  const varies = (side: 'driveEnd' | 'otherEnd'): boolean =>
    new Set(
      FIXITIES.map((fixity) => line.mountings[fixity][side]).flatMap((code) => [code, line.heavier[code] ?? code]),
    ).size > 1;
  const screws = new Set(line.parts.map(({ screw }) => (hasField(line, 'thread') ? screw : screw.name)));
  const needs: [Field, boolean, string][] = [
    ['nut', !hasField(line, 'screw') || screws.size < line.parts.length, 'a screw’s name alone does not say which nut'],
    ['overallLength', true, 'every assembly has one'],
    [
      'screw',
      line.nuts.some(({ document }) => document.screws.length > 1) ||
        new Set(line.nuts.map(({ document: { code, name } }) => code ?? name)).size < line.nuts.length,
      'a nut alone does not say which screw',
    ],
    ['driveEnd', varies('driveEnd'), 'the ends differ by fixity or load'],
    ['otherEnd', varies('otherEnd'), 'the ends differ by fixity or load'],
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
    ({ segments } = readPattern(line.document.reference.pattern));
    // A standard assembly need not say that it is one.
    if (!segments.some(({ field }) => field === 'modified'))
      segments.push({ before: '-', field: 'modified', optional: true, isImplied: true });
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

function twinIn(line: ProductLine): Part | undefined {
  const written = new Set<string>();
  return line.parts.find(({ screw, nut }) => {
    const thread = hasField(line, 'thread') ? `${screw.hand} ${screw.material}` : '';
    const key = fold(`${screw.name}|${thread}|${nut.document.code ?? nut.name}`);
    return written.size === written.add(key).size;
  });
}

/** Refuses a format that could not carry all of this line's choices, with all of its faults. */
export function checkFormat(line: ProductLine): void {
  const { pattern, threads, flange, respellings = [] } = line.document.reference;
  const twin = twinIn(line);
  const uncoded = line.screws.find(
    (screw) =>
      !threads?.some(({ hand, material = screw.material }) => hand === screw.hand && material === screw.material),
  );
  const faults = [
    ...readPattern(pattern).faults,
    ...neededFields(line).map(
      ([field, reason]) => !hasField(line, field) && `The format needs ${named(field)}, since ${reason}.`,
    ),
    hasField(line, 'flange') && !flange && `The format has ${named('flange')}, so give the flange codes.`,
    hasField(line, 'grade') &&
      line.grades.length === 0 &&
      `The format has ${named('grade')}, but the line has no grades.`,
    twin && `${twin.nut.name} on ${twin.screw.name} would be written like another part. Give it its own code.`,
    hasField(line, 'thread') &&
      uncoded &&
      `The format has ${named('thread')}, but no thread code stands for ${uncoded.hand}-hand ${uncoded.material}.`,
  ].filter((fault) => typeof fault === 'string');
  if (faults.length > 0) throw new InputError(faults.map((message) => ({ field: '', message })));
  for (const respelling of respellings) readRegExp(respelling.pattern);
}

/** The code of an assembly that is not modified. */
export const standardCode = (line: ProductLine): string =>
  formatOf(line).some(({ field, isImplied }) => field === 'modified' && isImplied)
    ? ''
    : line.document.reference.modified.no;
