import type { LineDocument } from '../../../catalog/documents.js';
import { DESCRIBED_LINE } from '../../../catalog/part-facts.js';
import type { Edition } from '../../../edition/edition.js';
import { InputError } from '../../../errors/errors.js';
import { Problems } from '../../../errors/problems.js';
import { hasLine, linePath, tablesOf, withTables, type LineTables } from '../../../importing/line-tables.js';
import { freeSlug } from '../../../publishing/edit-rules.js';
import { FIELD_LABELS } from '../../../reference/format.js';
import { mergePatch } from '../../../schema/merge-patch.js';
import { configurationOf, referenceOf } from '../../../sizing/check/candidate.js';
import { readSizing } from '../../../sizing/check/sizing.js';
import { decode } from '../../../sizing/describe/assembly.js';
import { bestEvaluation } from '../../../sizing/select/best.js';
import { optionsOf, type FieldSpec } from '../../core/fields.js';
import type { Values } from '../forms/edited-form.js';
import type { Proposal } from '../forms/proposal.js';
import { valuesOfRow, withTyped } from './cell-fields.js';

/** A line's settings as the text of their form, and back. */

export const TYPE_SPEC: FieldSpec = {
  name: 'type',
  label: 'Screw type',
  options: [
    { value: 'ball', label: 'Ball' },
    { value: 'acme', label: 'Acme' },
  ],
};
export const NAME: FieldSpec = { name: 'name', label: 'Name', required: true };
export const MAKER: FieldSpec = { name: 'maker', label: 'Maker' };
export const ABOUT: FieldSpec[] = [
  NAME,
  MAKER,
  { name: 'material', label: 'Usual material' },
  { name: 'source', label: 'Source of its figures' },
  { name: 'ratingBasis', label: 'Dynamic ratings are for', help: '1e6 in or 1e6 rev.' },
  { name: 'pricedPer', label: 'A screw’s price buys', help: 'A length, such as 1 m.' },
  { name: 'notes', label: 'Notes on its quotes', type: 'textarea', help: 'One on each line.' },
];
export const NOT_DEFAULTED = ['diameter', 'lead', 'rootDiameter'];

/** Any light application will do to show how a reference is written. */
const LIGHT_APPLICATION = { thrust: '1 N', stroke: '500 mm', speed: '1 mm/s', fixity: 'fixed-simple' };

export const freeLineId = (name: string, { files }: Edition): string =>
  freeSlug(name, (id) => hasLine(files, id) || id === DESCRIBED_LINE, 'line');

const relabel = (pattern: string, pairs: [string, string][]): string =>
  pattern.replace(/\{([^{}]*)\}/g, (whole, name: string) => {
    const found = pairs.find(([from]) => from.toLowerCase() === name.trim().toLowerCase());
    return found ? `{${found[1]}}` : whole;
  });

export function formatSpecs({ reference: { threads = [] } }: LineDocument): FieldSpec[] {
  return [
    { name: 'reference.decimals', label: 'Decimals of a length', options: optionsOf(['0', '1', '2', '3', '4']) },
    ...threads.map(({ hand, material = '' }, index) => ({
      name: `reference.threads[${index}].code`,
      label: `Code for ${hand} hand ${material}`.trim(),
    })),
    ...Object.entries({ none: 'no flange', fitted: 'a flange', reversed: 'a reversed flange' }).map(([key, words]) => ({
      name: `reference.flange.${key}`,
      label: `Code for ${words}`,
    })),
    { name: 'reference.modified.no', label: 'Code for standard' },
    { name: 'reference.modified.yes', label: 'Code for modified' },
  ];
}

export function valuesOf({ line, columns }: LineTables): Values {
  const { reference, notes = [], defaults = {} } = line;
  const at = (name: string): string =>
    String(
      (name
        .split(/[.[\]]+/)
        .reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], line) as
        string | number | undefined) ?? '',
    );
  return new Map([
    ...valuesOfRow(defaults, columns.screws),
    ...valuesOfRow(defaults, columns.nuts),
    ...[...ABOUT, ...formatSpecs(line)].map(({ name }) => [name, at(name)] as const),
    ['notes', notes.join('\n')],
    ['reference.pattern', relabel(reference.pattern, Object.entries(FIELD_LABELS))],
  ]);
}

function patchOf({ newLine }: Edition, line: LineDocument, name: string, text: string): object {
  const { threads, flange } = line.reference;
  if (name === 'notes')
    return {
      notes: text
        ? text
            .split('\n')
            .map((note) => note.trim())
            .filter(Boolean)
        : null,
    };
  const [, key, index, inner = ''] = /^reference\.(\w+)(?:\[(\d+)\])?\.?(\w*)$/.exec(name) ?? [];
  if (key === undefined) return { [name]: text };
  if (key === 'pattern')
    return {
      reference: {
        pattern: relabel(
          text,
          Object.entries(FIELD_LABELS).map(([field, label]) => [label, field]),
        ),
      },
    };
  if (key === 'threads')
    return {
      reference: { threads: threads?.map((thread, at) => (at === Number(index) ? { ...thread, code: text } : thread)) },
    };
  return {
    reference: {
      [key]: inner ? { ...(key === 'flange' && (flange ?? newLine.reference.flange)), [inner]: text } : Number(text),
    },
  };
}

export function propose(edition: Edition, id: string, edits: Values): Proposal {
  const tables = tablesOf(edition, id);
  const isOwn = (name: string): boolean => name.startsWith('reference.') || ABOUT.some((spec) => spec.name === name);
  const figures = new Map([...edits].filter(([name]) => !isOwn(name)));
  let line = [...edits]
    .filter(([name]) => isOwn(name))
    .reduce((sofar, [name, text]) => mergePatch(sofar, patchOf(edition, sofar, name, text)), tables.line);
  if (figures.size > 0)
    line = {
      ...line,
      defaults: withTyped(
        withTyped(line.defaults ?? {}, 'screws', tables, figures),
        'nuts',
        tables,
        figures,
      ) as LineDocument['defaults'],
    };
  return { files: withTables(edition.files, { ...tables, line }), shown: new Map([[linePath(id, 'line'), '']]) };
}

/** A reference as the line would write it. Throws if the format cannot read its own references back. */
export function sampleOf(edition: Edition, id: string): { reference: string; segments: unknown[] } | undefined {
  if (!edition.lines.some((line) => line.id === id && line.parts.length > 0)) return undefined;
  const reference = referenceOf(
    configurationOf(bestEvaluation(readSizing(edition, { ...LIGHT_APPLICATION, choose: { line: id } }))),
  );
  if (!reference) return undefined;
  const read = new Problems().attempt('', () => decode(edition, reference));
  if (read?.reference !== reference || read.line !== id)
    throw InputError.of(
      'reference.pattern',
      `A reference such as ${reference} could not be read back. Put a mark such as / between its fields.`,
    );
  return { reference, segments: read.segments };
}
