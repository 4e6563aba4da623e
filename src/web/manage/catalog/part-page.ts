import { ConflictError, NotFoundError, type PitchlineError } from '../../../errors/errors.js';
import type { RowDocument } from '../../../importing/cells.js';
import { TABLE_WORDS } from '../../../importing/columns.js';
import { idsOf, tablesOf, withoutStrays, withTables, type LineTables } from '../../../importing/line-tables.js';
import { urlOf } from '../../core/form.js';
import type { Reply } from '../../core/route.js';
import { EditedForm, editsIn } from '../forms/edited-form.js';
import { save } from '../forms/proposal.js';
import { managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { figuresView, specOf, valuesOfRow, withTyped } from './cell-fields.js';
import { tableIn, tableLink } from './table-page.js';

/** One screw, nut or accessory with all of its columns. */

function rowIn(visit: DraftVisit, tables: LineTables): RowDocument | undefined {
  const table = tableIn(visit);
  if (table === 'ends') throw NotFoundError.of('', 'Ends have no page of their own.');
  return tables[table][idsOf(table, tables[table]).indexOf(visit.query.raw('row'))];
}

export function showPart(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, query, form, param, path } = visit;
  const [tables, table] = [tablesOf(next, param('line')), tableIn(visit)];
  const row = rowIn(visit, tables);
  if (query.optional('row') && !row && !error)
    throw NotFoundError.of('', 'There is no such part. It may have been retired or renamed.');
  // For a part that was retired meanwhile, every field counts as typed, so that saving again adds it back.
  const current = new Map(
    row || !query.optional('row')
      ? valuesOfRow(row ?? {}, tables.columns[table])
      : tables.columns[table].map(({ key }) => [key, form.text(key)]),
  );
  const edited = new EditedForm(form, current, error);
  const view = {
    title: row ? query.text('row') : `New ${TABLE_WORDS[table].one}`,
    action: urlOf(path, [
      ['table', table],
      ['row', row && query.raw('row')],
    ]),
    back: { href: tableLink(tables.id, table), label: tables.line.name },
    isNew: !row,
    fields: tables.columns[table]
      .filter(({ type, key }) => type !== 'figure' && !key.includes('.'))
      .map((column) => edited.field(specOf(column, tables.line, table))),
    figures: figuresView(edited, tables, table),
  };
  return managePage(visit, 'part', { ...view, ...edited.view() }, error);
}

export function savePart(visit: DraftVisit): Promise<Reply> {
  const { form, query, param } = visit;
  const table = tableIn(visit);
  const step = async (): Promise<Reply> => {
    await save(visit, (edition) => {
      const { files } = edition;
      const tables = tablesOf(edition, param('line'));
      const old = rowIn(visit, tables);
      if (form.text('do') === 'retire')
        return {
          files: withTables(
            files,
            withoutStrays(tables, { ...tables, [table]: tables[table].filter((row) => row !== old) }),
          ),
        };
      if (query.optional('row') && !old)
        throw ConflictError.of(
          '',
          'Someone else retired or renamed this part while you were editing. Save again to add it as a new one.',
        );
      const edits = old
        ? editsIn(form, new Map(valuesOfRow(old, tables.columns[table])))
        : new Map(tables.columns[table].map(({ key }) => [key, form.text(key)]));
      const row = withTyped(old ?? {}, table, tables, edits);
      const rows = old ? tables[table].map((each) => (each === old ? row : each)) : [...tables[table], row];
      return { files: withTables(files, { ...tables, [table]: rows }), shown: new Map([[row, '']]) };
    });
    return savedAt(tableLink(param('line'), table));
  };
  return orShowAgain(visit, step, showPart);
}
