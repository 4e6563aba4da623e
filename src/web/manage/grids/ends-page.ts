import { FIXITIES } from '../../../catalog/documents.js';
import type { Edition } from '../../../edition/edition.js';
import { withFile } from '../../../edition/files.js';
import { InputError } from '../../../errors/errors.js';
import { linePath, tablesOf } from '../../../importing/line-tables.js';
import { labelledOptions } from '../../core/fields.js';
import { takeSupportsView } from '../catalog/take-supports.js';
import type { DraftVisit } from '../frame.js';
import { gridPages, type Grid, type GridPage } from './grid-page.js';
import { CODE_COLUMN, FIT_COLUMNS, lineLinks, owned, sizesOf } from './line-grids.js';
import { column, figureColumns, listGrid } from './list-grid.js';

const RIGIDITIES = labelledOptions({ 0: 'None', 1: 'Simple', 2: 'Fixed' });
const LENGTH = column('length', 'Length', 'figure', { kind: 'length', mayBeZero: true });

function endsPage(edition: Edition, visit: DraftVisit): GridPage {
  const { id, line, endsFile: ends, currency } = tablesOf(edition, visit.param('line'));
  const options = { system: line.system, currency };
  const supports = listGrid(
    {
      name: 'supports',
      title: 'Ends',
      about: 'An end’s code is its own followed by its drive’s. One with a mount is supplied with its bearings.',
    },
    ends.supports,
    [
      CODE_COLUMN,
      column('description', 'Description', 'text', { width: 'wide' }),
      column('rigidity', 'Holds', 'number', { options: RIGIDITIES }),
      column('bearing', 'Bearing', 'text', {
        options: labelledOptions({ '': 'As usual', radial: 'Radial', thrust: 'Thrust', heavy: 'Heavy' }),
      }),
      LENGTH,
      column('mount', 'Mount', 'text', { width: 'wide', placeholder: 'none' }),
      column('drives', 'Drives', 'list', { width: 'narrow', placeholder: 'any' }),
      column('usualDrive', 'Unwritten drive', 'text', { width: 'narrow' }),
      column('confirm', 'Why a person confirms it'),
    ],
    options,
  );
  const sizes = listGrid(
    {
      name: 'sizes',
      title: 'Sizes, prices and ratings',
      about: 'A screw gets the first size of its end that fits it.',
    },
    ends.supports.flatMap((support) => owned(support.code, support.sizes)),
    [
      column('owner', 'End', 'text', { width: 'narrow' }),
      ...FIT_COLUMNS,
      column('unit', 'Support unit', 'text', { width: 'narrow' }),
      column('machiningPrice', 'Machining', 'money', { unit: currency, width: 'narrow' }),
      column('mountPrice', 'Mount', 'money', { unit: currency, width: 'narrow' }),
      column('mountPartNumber', 'Mount’s part number'),
      ...figureColumns(edition, ({ of }) => of === 'support'),
    ],
    options,
  );
  const drives = listGrid(
    { name: 'drives', title: 'Drive extensions' },
    ends.drives,
    [
      CODE_COLUMN,
      column('description', 'Description', 'text', { width: 'wide' }),
      LENGTH,
      column('keyway', 'Keyway', 'switch', { width: 'narrow' }),
      column('price', 'Price', 'money', { unit: currency }),
    ],
    options,
  );
  const mountings: Grid = {
    name: 'mountings',
    title: 'Ends for each fixity',
    isFixed: true,
    columns: [
      { key: 'fixity', label: 'Fixity', type: 'heading' },
      { key: 'driveEnd', label: 'Drive end' },
      { key: 'otherEnd', label: 'Other end' },
    ],
    rows: FIXITIES.map((fixity) => ({ fixity, ...ends.mountings[fixity] })),
  };
  const standIns: Grid = {
    name: 'standIns',
    title: 'Ends that stand in',
    columns: [
      { key: 'end', label: 'For end' },
      { key: 'heavier', label: 'If it is too weak' },
      { key: 'otherwise', label: 'If it is not made in the size' },
    ],
    rows: Object.keys({ ...ends.heavier, ...ends.otherwise }).map((end) => ({
      end,
      heavier: ends.heavier?.[end] ?? '',
      otherwise: ends.otherwise?.[end] ?? '',
    })),
  };
  return {
    title: `${line.name}: ends`,
    links: lineLinks(id, visit.path),
    grids: [mountings, supports.grid, sizes.grid, drives.grid, standIns],
    more: takeSupportsView(visit, id),
    propose(rowsOf) {
      const shown = new Map<unknown, string>();
      const read = supports.read(rowsOf('supports'), shown);
      const owners = read.map(({ code }, at) => ({
        is: code,
        was: ends.supports[rowsOf('supports')[at]?.from ?? -1]?.code,
      }));
      const lists = sizesOf(
        owners,
        sizes.read(rowsOf('sizes'), shown),
        ends.supports.map(({ code }) => code),
        shown,
      );
      read.forEach((support, at) => {
        if (!lists[at]?.length)
          throw InputError.of(
            `${shown.get(support) ?? ''}code`,
            'Give this end a size, with its price, in the next table.',
          );
        Object.assign(support, { sizes: lists[at] });
      });
      const codes = (key: 'heavier' | 'otherwise'): object | undefined => {
        const pairs = rowsOf('standIns').flatMap(({ cells }) =>
          cells[key] ? [[cells.end ?? '', cells[key]] as const] : [],
        );
        return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
      };
      const usual = rowsOf('mountings').map(({ from = -1, prefix, cells: { driveEnd, otherEnd } }) => {
        const mounting = { driveEnd, otherEnd };
        shown.set(mounting, prefix);
        return [FIXITIES[from] ?? '', mounting] as const;
      });
      const file = {
        ...ends,
        supports: read,
        drives: drives.read(rowsOf('drives'), shown, (row) => ({ description: '', ...row })),
        mountings: Object.fromEntries(usual),
        heavier: codes('heavier'),
        otherwise: codes('otherwise'),
      };
      return { files: withFile(edition.files, linePath(id, 'ends'), file), shown };
    },
  };
}

export const ENDS_PAGES = gridPages(endsPage, 'ends');
