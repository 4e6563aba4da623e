import type { PitchlineError } from '../../../errors/errors.js';
import { Problems } from '../../../errors/problems.js';
import { cellOf } from '../../../importing/cells.js';
import { TABLE_WORDS, TABLES, type Table } from '../../../importing/columns.js';
import { idsOf, tablesOf, withTables, type LineTables } from '../../../importing/line-tables.js';
import { priceFindings } from '../../../publishing/checks/price-findings.js';
import { urlOf } from '../../core/form.js';
import type { Reply } from '../../core/route.js';
import { EditedForm, editsIn, typedIn, type Values } from '../forms/edited-form.js';
import { matches } from '../forms/pickers.js';
import { save } from '../forms/proposal.js';
import { lineLink, managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { specOf, valuesOfRow, withTyped } from './cell-fields.js';

/** One of a line's tables, with its main columns open for typing. */

const PAGE = 50;
const SHOWN: Record<Table, string[]> = {
  screws: ['diameter', 'lead', 'rootDiameter', 'price'],
  nuts: ['dynamicRating', 'staticRating', 'nutLength', 'price'],
  accessories: ['price'],
  ends: ['machiningPrice', 'mountPrice'],
};

export const tableIn = ({ query }: DraftVisit): Table =>
  TABLES.find((table) => table === query.text('table')) ?? 'screws';
export const tableLink = (line: string, table: Table): string => urlOf(lineLink(line), [['table', table]]);

/** Only of the rows that are named, since a table may have many thousands. */
function valuesOf(tables: LineTables, table: Table, names: ReadonlySet<string>): Values {
  return new Map(
    idsOf(table, tables[table]).flatMap((id, index) =>
      names.has(id) ? valuesOfRow(tables[table][index] ?? {}, tables.columns[table], `${id}.`) : [],
    ),
  );
}

const urlHere = (visit: DraftVisit, page = visit.query.text('page')): string =>
  urlOf(visit.path, [
    ['table', tableIn(visit)],
    ['q', visit.query.text('q')],
    ['page', page],
  ]);

export function showTable(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, query, form, param } = visit;
  const [tables, table] = [tablesOf(next, param('line')), tableIn(visit)];
  const { id, line } = tables;
  const columns = SHOWN[table].flatMap((key) => tables.columns[table].filter((column) => column.key === key));
  const ids = idsOf(table, tables[table]);
  const found = tables[table]
    .map((row, index) => ({ row, name: ids[index] ?? '', about: (row.description ?? '') as string }))
    .filter(({ row, name, about }) => matches(query.text('q'), name, about, row.partNumber as string | undefined));
  const mounted = tables.endsFile.supports.flatMap(({ code, mount }) => (mount ? code : []));
  const pages = Math.max(1, Math.ceil(found.length / PAGE));
  const page = Math.min(pages, query.count('page') || 1);
  const shown = found.slice((page - 1) * PAGE, page * PAGE);
  const edited = new EditedForm(form, valuesOf(tables, table, new Set(shown.map(({ name }) => name))), error);
  const rows = shown.map(({ row, name, about }) => ({
    name,
    about: name.startsWith(about) ? '' : about,
    href:
      table === 'ends'
        ? ''
        : urlOf(`${lineLink(id)}/part`, [
            ['table', table],
            ['row', name],
          ]),
    cells: columns.map((column) => {
      const { label, unit } = specOf(column, line, table);
      const basis = cellOf(row, { ...column, key: `${column.key}.basis` });
      if (column.key === 'mountPrice' && !mounted.some((code) => name.startsWith(`${code}: `))) return null;
      return edited.field({
        name: `${name}.${column.key}`,
        label: `${label} of ${name}`,
        unit,
        hideLabel: true,
        help: basis === 'published' ? '' : basis,
      });
    }),
  }));
  const view = {
    title: line.name,
    id,
    table,
    action: urlHere(visit),
    search: query.text('q'),
    findings: next.allLines.filter((each) => each.id === id).flatMap(priceFindings),
    tabs: TABLES.map((each) => ({
      href: tableLink(id, each),
      label: TABLE_WORDS[each].title,
      count: tables[each].length,
      isCurrent: each === table,
    })),
    addLabel: table === 'ends' ? '' : `Add ${table === 'accessories' ? 'an' : 'a'} ${TABLE_WORDS[table].one}`,
    headings: columns.map((column) => specOf(column, line, table).label),
    rows,
    paging: pages > 1 && {
      page,
      pages,
      previous: page > 1 ? urlHere(visit, String(page - 1)) : '',
      next: page < pages ? urlHere(visit, String(page + 1)) : '',
    },
  };
  return managePage(visit, 'table', { ...view, ...edited.view() }, error);
}

export function saveTable(visit: DraftVisit): Promise<Reply> {
  const table = tableIn(visit);
  const step = async (): Promise<Reply> => {
    await save(visit, (edition) => {
      const tables = tablesOf(edition, visit.param('line'));
      const touched = new Set([...typedIn(visit.form).keys()].map((name) => name.replace(/\.\w+$/, '')));
      const edits = editsIn(visit.form, valuesOf(tables, table, touched));
      const ids = idsOf(table, tables[table]);
      const problems = new Problems();
      const rows = tables[table].map((row, index) => {
        const id = ids[index] ?? '';
        return (
          (touched.has(id) ? problems.attempt(id, () => withTyped(row, table, tables, edits, `${id}.`)) : row) ?? row
        );
      });
      problems.throwIfAny();
      return {
        files: withTables(edition.files, { ...tables, [table]: rows }),
        shown: new Map(rows.map((row, index) => [row, `${ids[index] ?? ''}.`])),
      };
    });
    return savedAt(urlHere(visit));
  };
  return orShowAgain(visit, step, showTable);
}
