import type { Edition } from '../../../edition/edition.js';
import { withFile } from '../../../edition/files.js';
import { linePath, tablesOf } from '../../../importing/line-tables.js';
import type { DraftVisit } from '../frame.js';
import { gridPages, type GridPage } from './grid-page.js';
import { CODE_COLUMN, FIT_COLUMNS, lineLinks, owned, sizesOf } from './line-grids.js';
import { column, figureColumns, listGrid } from './list-grid.js';

function gradesPage(edition: Edition, { param, path }: DraftVisit): GridPage {
  const { id, line, currency } = tablesOf(edition, param('line'));
  const [options, { grades = [], reference, ...rest }] = [{ system: line.system, currency }, line];
  const list = listGrid(
    {
      name: 'grades',
      title: 'Accuracy grades',
      about:
        'The first is supplied unless another is chosen. Leave its code empty, and the references that the line has written so far still read. A grade’s surcharge is a price rule.',
      isOrdered: true,
    },
    grades,
    [
      column('name', 'Name'),
      CODE_COLUMN,
      column('leadAccuracy', 'Lead accuracy', 'figure', { kind: 'leadAccuracy', mayBeZero: true, width: 'wide' }),
    ],
    options,
  );
  const made = grades.flatMap((grade) => owned(grade.name, grade.sizes));
  const sizes = listGrid(
    { name: 'sizes', title: 'Sizes that are made in each', about: 'A grade without a row here is made in all sizes.' },
    made,
    [
      column('owner', 'Grade'),
      ...FIT_COLUMNS,
      ...figureColumns(edition, ({ name }) => name === 'maxLength' || made.some((size) => name in size)),
    ],
    options,
  );
  return {
    title: `${line.name}: grades`,
    links: lineLinks(id, path),
    grids: [list.grid, sizes.grid],
    propose(rowsOf) {
      const shown = new Map<unknown, string>();
      const read = list.read(rowsOf('grades'), shown, ({ sizes: old, ...row }) => ({ code: '', ...row }));
      const owners = read.map(({ name }, at) => ({ is: name, was: grades[rowsOf('grades')[at]?.from ?? -1]?.name }));
      sizesOf(
        owners,
        sizes.read(rowsOf('sizes'), shown),
        grades.map(({ name }) => name),
        shown,
      ).forEach((own, at) => own.length > 0 && Object.assign(read[at] ?? {}, { sizes: own }));
      // The format and the grades each need the other, so they change together.
      const pattern =
        read.length === 0
          ? reference.pattern.replace(/\[[^[\]{}]*\{grade\}\]|[^[\]{}]*\{grade\}/, '')
          : read.length > 1 && !reference.pattern.includes('{grade}')
            ? `${reference.pattern}[/{grade}]`
            : reference.pattern;
      const file = { ...rest, ...(read.length > 0 && { grades: read }), reference: { ...reference, pattern } };
      return { files: withFile(edition.files, linePath(id, 'line'), file), shown };
    },
  };
}

export const GRADES_PAGES = gridPages(gradesPage);
