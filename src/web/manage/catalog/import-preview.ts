import type { Edition } from '../../../edition/edition.js';
import type { EditionFiles } from '../../../edition/files.js';
import { differences } from '../../../edition/items.js';
import { describeProblem, type Problem } from '../../../errors/errors.js';
import { Problems } from '../../../errors/problems.js';
import { columnsFor } from '../../../importing/columns.js';
import { encodingNotes } from '../../../importing/encoding-notes.js';
import { layoutsOf } from '../../../importing/find-tables.js';
import { importLine, type ImportOptions } from '../../../importing/import-line.js';
import type { FileColumn } from '../../../importing/layout.js';
import { lineFindings } from '../../../publishing/checks/line-findings.js';
import { changesBetween } from '../../../publishing/compare/comparison.js';
import { capital } from '../../../rules/fact.js';
import { readTable } from '../../../tables/read-table.js';
import { KINDS, type Kind } from '../../../units/kinds.js';
import { fieldOf, labelledOptions, type Field, type FieldOption, type FieldSpec } from '../../core/fields.js';
import type { Form } from '../../core/form.js';
import type { PageView } from '../../core/page.js';
import type { Upload } from '../../core/route.js';
import { fingerprint } from '../forms/proposal.js';
import { changesView } from '../publish/changes-view.js';
import { freeLineId, TYPE_SPEC } from './line-form.js';

/** What a file would do to the draft. It is plain data, so that a worker can hand it over. */
export interface ImportPreview {
  view: PageView;
  line: string;
  /** What must be settled first. */
  problems: Problem[];
  /** Tells whether the changes are still those that were shown. */
  seen?: string;
  /** The draft's files with the import in them, if the form asks to apply it. */
  files?: EditionFiles;
}

const SHOWN_ROWS = 5;
const MORE_UNITS: Partial<Record<Kind, string[]>> = { force: ['kN', 'kgf', 'daN'], length: ['µm'] };
const targetOptions = ({ declared }: Edition): FieldOption[] =>
  [...columnsFor(declared).targets.values()]
    .filter(({ key }) => !key.includes('.'))
    .map(({ key, label }) => ({ value: key, label }))
    .sort((one, other) => one.label.localeCompare(other.label, 'en'));

function optionsOf(form: Form, edition: Edition): ImportOptions {
  const answers = (what: string): [string, string][] =>
    form
      .all('columns')
      .flatMap((id) => (form.optional(`${what} ${id}`) ? [[id, form.text(`${what} ${id}`)] as [string, string]] : []));
  const name = form.optional('name');
  return {
    line: form.optional('line') ?? freeLineId(name ?? '', edition),
    newLine: { name, type: form.text('type') === 'acme' ? 'acme' : 'ball', ratingBasis: form.optional('ratingBasis') },
    decimalMark: ({ point: '.', comma: ',' } as const)[form.text('decimalMark')],
    rate: form.optional('rate'),
    columns: new Map(answers('column')),
    units: answers('unit'),
    retire: form.has('retire'),
  };
}

function columnView(
  { id, heading, texts, target, unit, isGiven }: FileColumn,
  form: Form,
  index: number,
  next: Edition,
): object {
  const field = (what: string, label: string, options: FieldSpec['options']): Field => ({
    ...fieldOf(
      { name: `${what} ${id}`, label: `${label} ${heading || id}`, hideLabel: true, options },
      form.text(`${what} ${id}`),
    ),
    id: `${what}-${index}`,
  });
  const kind = target?.kind;
  const units = kind ? [...new Set([KINDS[kind].metric, ...(MORE_UNITS[kind] ?? []), KINDS[kind].inch])] : [];
  const isAsked = kind !== undefined && (unit === undefined || form.optional(`unit ${id}`) !== undefined);
  return {
    id,
    heading: heading || `Column ${id.replace(/.*!/s, '')}`,
    isLeftOut: !target,
    target: field('column', 'Meaning of', [
      { value: '', label: isGiven ? 'As its heading says' : (target?.label ?? 'Not known: left out') },
      { value: 'ignore', label: 'Leave it out' },
      ...targetOptions(next),
    ]),
    unit: unit ?? '',
    unitField: isAsked
      ? field('unit', 'Unit of', [
          { value: '', label: texts.some((text) => /\d\s*[a-z"%]/i.test(text)) ? 'As in its cells' : 'Choose…' },
          ...units.map((value) => ({ value, label: value })),
        ])
      : null,
  };
}

/** Throws an InputError if the file is not a table. */
export async function previewImport(next: Edition, form: Form, file: Upload): Promise<ImportPreview> {
  const sheets = await readTable(file.bytes);
  const options = optionsOf(form, next);
  const problems = new Problems();
  const imported = problems.attempt('', () => importLine(next, sheets, options));
  const changes = imported ? changesBetween(next, imported.edition.files, imported.edition) : [];
  const seen = imported && fingerprint(differences(next.files, imported.edition.files));
  const specs: FieldSpec[] = [
    {
      name: 'decimalMark',
      label: 'Decimal mark',
      options: labelledOptions({
        '': 'As the file shows',
        point: 'Point: 1,250 is a thousand and more',
        comma: 'Comma: 1,250 is one and a quarter',
      }),
    },
    ...((form.optional('rate') ?? problems.list.some(({ field }) => field === 'rate'))
      ? [{ name: 'rate', label: 'Exchange rate', help: `Into ${next.seller.currency}. Press Enter to see the prices.` }]
      : []),
    ...(form.optional('line')
      ? [{ name: 'retire', label: 'Retire the parts that the file does not list', type: 'checkbox' } as const]
      : [
          TYPE_SPEC,
          {
            name: 'ratingBasis',
            label: 'Dynamic ratings are for',
            options: labelledOptions({
              '': 'As usual for the table’s units',
              '1e6 rev': 'A million revolutions',
              '1e6 in': 'A million inches',
            }),
          },
        ]),
  ];
  const layouts = new Problems().attempt('', () => layoutsOf(sheets, options, next)) ?? [];
  let index = 0;
  const view = {
    title: `Import ${file.name}`,
    line: form.text('line'),
    name: form.text('name'),
    into: next.allLines.find(({ id }) => id === options.line)?.document.name ?? `the new line ${form.text('name')}`,
    fields: specs.map((spec) => fieldOf(spec, form.text(spec.name))),
    sheets: layouts.map(({ sheet, headerRow, columns: all }) => {
      const columns = all.filter(({ heading, texts }) => heading || texts.some(Boolean));
      return {
        sheet,
        headerRow,
        isOpen: !imported || !columns.some(({ target }) => target?.key === 'kind'),
        columns: columns.map((column) => columnView(column, form, index++, next)),
        rows: (columns[0]?.texts ?? [])
          .slice(0, SHOWN_ROWS)
          .map((_, row) => columns.map(({ texts, target }) => ({ text: texts[row] ?? '', isLeftOut: !target }))),
      };
    }),
    questions: problems.list.map(describeProblem).map(capital),
    result: imported && {
      rows: imported.rows.length,
      changes: changes.length,
      notes: [...imported.notes, ...encodingNotes(file.bytes)],
      findings: imported.edition.allLines.filter(({ id }) => id === options.line).flatMap(lineFindings),
      seen,
    },
    areas: changesView(changes),
  };
  const files = form.text('do') === 'apply' ? imported?.edition.files : undefined;
  return { view, line: options.line, problems: problems.list, seen, files };
}
