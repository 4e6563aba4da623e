import type { Edition } from '../../../edition/edition.js';
import { isSame } from '../../../edition/items.js';
import { ConflictError, PitchlineError, type Problem } from '../../../errors/errors.js';
import { fieldOf, type FieldSpec } from '../../core/fields.js';
import { Form } from '../../core/form.js';
import type { Reply } from '../../core/route.js';
import { fingerprint, save, type Proposal } from '../forms/proposal.js';
import { managePage, orShowAgain, savedAt, type DraftVisit, type Handler } from '../frame.js';

/** A page of tables that are edited as in a spreadsheet, and saved together. */

export type Cells = Readonly<Record<string, string>>;

export interface GridColumn extends Pick<FieldSpec, 'label' | 'options' | 'unit' | 'placeholder'> {
  key: string;
  /** A `heading` names its row, and cannot be changed. */
  type?: 'checkbox' | 'heading';
  width?: 'narrow' | 'wide';
}

export interface Grid {
  name: string;
  title: string;
  about?: string;
  columns: GridColumn[];
  rows: Cells[];
  /** A word under some cells, by row. */
  marks?: Cells[];
  /** No row can be added or removed. */
  isFixed?: boolean;
  isOrdered?: boolean;
}

export interface TypedRow {
  /** What the names of its fields start with. */
  prefix: string;
  /** Its place in the grid as that was shown. Absent for a new row. */
  from?: number;
  cells: Cells;
}

export interface GridPage {
  title: string;
  about?: string;
  links?: { href: string; label: string; isCurrent?: boolean }[];
  grids: Grid[];
  /** Another way to save, beside the usual button. */
  action?: { label: string; confirm: string };
  /** The view of what else the page shows. */
  more?: object;
  propose(rowsOf: (grid: string) => TypedRow[], isAction: boolean): Proposal;
  /** Where saving leads, if not back to this page. */
  then?: string;
}

export type GridPageOf = (edition: Edition, visit: DraftVisit) => GridPage;

const blankOf = ({ columns }: Grid): Cells =>
  Object.fromEntries(columns.map(({ key, options }) => [key, options?.[0]?.value ?? '']));

const seenOf = ({ grids }: GridPage): string => fingerprint(grids.map(({ rows }) => rows));

function typedRows(form: Form, grid: Grid): TypedRow[] {
  return form.indexes(grid.name).map((index) => {
    const prefix = `${grid.name}[${index}].`;
    const from = form.count(`${prefix}from`);
    const cells = Object.fromEntries(grid.columns.map(({ key }) => [key, form.text(prefix + key)]));
    return { prefix, cells, ...(from < grid.rows.length && { from }) };
  });
}

/** The rows after a press of one of their buttons. */
function pressed(rows: TypedRow[], form: Form, grid: Grid): Omit<TypedRow, 'prefix'>[] {
  const [action, target] = form.text('do').split(' ');
  const at = rows.findIndex(({ prefix }) => prefix === target);
  if (action === 'more' && target === grid.name) return [...rows, { cells: blankOf(grid) }];
  if (action === 'remove' && at >= 0) return rows.toSpliced(at, 1);
  return action === 'up' && at > 0 ? rows.toSpliced(at - 1, 2, ...rows.slice(at - 1, at + 1).reverse()) : rows;
}

function gridView(grid: Grid, form: Form, problems: readonly Problem[], named: Set<string>): object {
  const { name, title, columns, isFixed = false, isOrdered = false } = grid;
  const stored = grid.rows.map((cells, from): Omit<TypedRow, 'prefix'> => ({ cells, from }));
  const rows = form.has('seen')
    ? pressed(typedRows(form, grid), form, grid)
    : stored.length > 0 || isFixed
      ? stored
      : [{ cells: blankOf(grid) }];
  return {
    name,
    title,
    about: grid.about ?? '',
    isFixed,
    headings: columns.map(({ label, unit, width = 'usual' }) => ({ label, unit: unit ?? '', width })),
    rows: rows.map(({ cells, from }, index) => {
      const prefix = `${name}[${index}].`;
      const heading = columns.find(({ type }) => type === 'heading');
      const called = (heading && grid.rows[from ?? -1]?.[heading.key]) ?? `${title}, row ${index + 1}`;
      return {
        prefix,
        from: from ?? '',
        called,
        canRise: isOrdered && index > 0,
        cells: columns.map(({ key, label, type, options, placeholder }) => {
          if (type === 'heading') return null;
          named.add(prefix + key);
          const help = cells[key] === grid.rows[from ?? -1]?.[key] ? grid.marks?.[from ?? -1]?.[key] : undefined;
          const spec = {
            name: prefix + key,
            label: `${label} of ${called}`,
            hideLabel: true,
            type,
            options,
            placeholder,
            help,
          };
          return fieldOf(spec, cells[key], problems);
        }),
      };
    }),
  };
}

export function gridPages(pageOf: GridPageOf, template = 'grids'): [show: Handler, post: Handler] {
  const show = (visit: DraftVisit, error?: PitchlineError): Promise<Reply> => {
    const { form, path, next } = visit;
    const page = pageOf(next, visit);
    // After someone else's change, the rows that were typed no longer have their places.
    const isStale = form.has('seen') && form.text('seen') !== seenOf(page);
    const [problems, named] = [error?.errors ?? [], new Set<string>()];
    const grids = page.grids.map((grid) => gridView(grid, form, problems, named));
    const messages = problems.filter(({ field }) => !named.has(field)).map(({ message }) => message);
    const view = {
      title: page.title,
      about: page.about ?? '',
      links: page.links ?? [],
      action: page.action ?? null,
      path,
      seen: isStale ? form.text('seen') : seenOf(page),
      grids,
      messages: error && messages.length === 0 ? ['Nothing was saved. See the marked fields.'] : messages,
    };
    return managePage(visit, template, { ...view, ...page.more }, error);
  };

  const post: Handler = (visit) => {
    const { form, path } = visit;
    if (!['save', 'action'].includes(form.text('do'))) return show(visit);
    const step = async (): Promise<Reply> => {
      let then = path;
      await save(visit, (edition) => {
        const page = pageOf(edition, visit);
        if (form.text('seen') !== seenOf(page))
          throw ConflictError.of(
            '',
            'Someone else changed these tables while you were editing. What you typed is still below, but cannot be saved. Open the page again in another tab, and copy it over.',
          );
        then = page.then ?? path;
        const rowsOf = (name: string): TypedRow[] =>
          page.grids
            .filter((grid) => grid.name === name)
            .flatMap((grid) =>
              typedRows(form, grid).filter(({ from, cells }) => from !== undefined || !isSame(cells, blankOf(grid))),
            );
        return page.propose(rowsOf, form.text('do') === 'action');
      });
      return savedAt(then);
    };
    return orShowAgain(visit, step, show);
  };
  return [(visit) => show(visit), post];
}
