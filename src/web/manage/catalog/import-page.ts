import type { Edition } from '../../../edition/edition.js';
import { differences } from '../../../edition/items.js';
import { ConflictError, describeProblem, InputError, type PitchlineError } from '../../../errors/errors.js';
import { Problems } from '../../../errors/problems.js';
import { columnsFor } from '../../../importing/columns.js';
import { encodingNotes } from '../../../importing/encoding-notes.js';
import { layoutsOf } from '../../../importing/find-tables.js';
import { importLine, type Imported, type ImportOptions } from '../../../importing/import-line.js';
import type { FileColumn } from '../../../importing/layout.js';
import { lineFindings } from '../../../publishing/checks/line-findings.js';
import { changesBetween } from '../../../publishing/compare/comparison.js';
import { capital } from '../../../rules/fact.js';
import type { Collection } from '../../../store/store.js';
import { TABLE_LIMITS } from '../../../tables/limits.js';
import { readTable } from '../../../tables/read-table.js';
import type { Sheet } from '../../../tables/sheet.js';
import { KINDS, type Kind } from '../../../units/kinds.js';
import {
  fieldOf,
  labelledOptions,
  lineOptions,
  unplaced,
  type Field,
  type FieldOption,
  type FieldSpec,
} from '../../core/fields.js';
import { Form } from '../../core/form.js';
import type { Reply, Upload } from '../../core/route.js';
import { fingerprint, save } from '../forms/proposal.js';
import { lineLink, managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { changesView } from '../publish/changes-view.js';
import { freeLineId, TYPE_SPEC } from './line-form.js';

/** Choose a file, answer what is unclear, see every change, and only then add it to the draft. */

const SHOWN_ROWS = 5;
const MORE_UNITS: Partial<Record<Kind, string[]>> = { force: ['kN', 'kgf', 'daN'], length: ['µm'] };
const targetOptions = ({ declared }: Edition): FieldOption[] =>
  [...columnsFor(declared).targets.values()]
    .filter(({ key }) => !key.includes('.'))
    .map(({ key, label }) => ({ value: key, label }))
    .sort((one, other) => one.label.localeCompare(other.label, 'en'));

/** Each person's latest file, so that any server can show its preview again. */
const uploadsOf = ({ services }: DraftVisit): Collection<{ name: string; bytes: string }> =>
  services.store.collection({ name: 'uploads' });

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
    columns: new Map(answers('column')),
    units: answers('unit'),
    retire: form.has('retire'),
  };
}

export function showUpload(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, form, query } = visit;
  const { fileBytes, unpackedBytes, rows } = TABLE_LIMITS;
  const specs: FieldSpec[] = [
    {
      name: 'file',
      label: 'File',
      type: 'file',
      help: `CSV or xlsx, up to ${fileBytes / 2 ** 20} MB (${unpackedBytes / 2 ** 20} MB unpacked) and ${rows.toLocaleString('en-US')} rows.`,
    },
    {
      name: 'line',
      label: 'Into',
      options: [{ value: '', label: 'A new line' }, ...lineOptions(next.lines)],
    },
    { name: 'name', label: 'Name of the new line' },
  ];
  const fields = specs.map((spec) => fieldOf(spec, (error ? form : query).text(spec.name), error?.errors));
  return managePage(
    visit,
    'upload',
    { title: 'Import a table', fields, messages: unplaced(error?.errors ?? [], fields) },
    error,
  );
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

const seenOf = (base: Edition, { edition }: Imported): string => fingerprint(differences(base.files, edition.files));

function showPreview(visit: DraftVisit, file: Upload, sheets: Sheet[], error?: PitchlineError): Promise<Reply> {
  const { next, form } = visit;
  const options = optionsOf(form, next);
  const problems = new Problems();
  const imported = problems.attempt('', () => importLine(next, sheets, options));
  const changes = imported ? changesBetween(next, imported.edition.files, imported.edition) : [];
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
    into: next.lines.find(({ id }) => id === options.line)?.document.name ?? `the new line ${form.text('name')}`,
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
      findings: imported.edition.lines.filter(({ id }) => id === options.line).flatMap(lineFindings),
      seen: seenOf(next, imported),
    },
    areas: changesView(changes),
    messages: error instanceof ConflictError ? error.errors.map(({ message }) => message) : [],
  };
  return managePage(visit, 'import', view, error);
}

export function upload(visit: DraftVisit): Promise<Reply> {
  const { form, uploads, staff, next } = visit;
  const step = async (): Promise<Reply> => {
    const file = uploads.get('file');
    if (!file) throw InputError.of('file', 'Choose a file.');
    const sheets = await readTable(file.bytes);
    await uploadsOf(visit).remove(staff.id);
    await uploadsOf(visit).create(staff.id, { name: file.name, bytes: Buffer.from(file.bytes).toString('base64') });
    const name = form.optional('name') ?? file.name.replace(/\.\w+$/, '');
    if (!form.optional('line') && next.lines.some(({ document }) => document.name === name))
      throw InputError.of('name', `There is a line “${name}” already. Import into it, or give another name.`);
    return showPreview(
      {
        ...visit,
        form: new Form([
          ['csrf', ''],
          ['line', form.text('line')],
          ['name', name],
        ]),
      },
      file,
      sheets,
    );
  };
  return orShowAgain(visit, step, showUpload);
}

export async function postImport(visit: DraftVisit): Promise<Reply> {
  const { form, staff } = visit;
  const kept = (await uploadsOf(visit).get(staff.id))?.value;
  const file = kept && { name: kept.name, bytes: Buffer.from(kept.bytes, 'base64') };
  if (!file)
    return showUpload(
      visit,
      InputError.of('file', 'That file has been imported already, or is no longer here. Choose it again.'),
    );
  const sheets = await readTable(file.bytes);
  if (form.text('do') !== 'apply') return showPreview(visit, file, sheets);
  const step = async (): Promise<Reply> => {
    let line = '';
    await save(visit, (edition) => {
      const options = optionsOf(form, edition);
      const imported = importLine(edition, sheets, options);
      if (seenOf(edition, imported) !== form.text('seen'))
        throw ConflictError.of(
          '',
          'The changes are no longer those that you saw. Nothing was imported. Look at them again.',
        );
      line = options.line;
      return { files: imported.edition.files };
    });
    await uploadsOf(visit).remove(staff.id);
    return savedAt(lineLink(line));
  };
  return orShowAgain(visit, step, (again, error) => showPreview(again, file, sheets, error));
}
