import { InputError } from '../../../errors/errors.js';
import { listWords } from '../../../errors/nearest.js';
import { lineLink } from '../frame.js';
import type { GridPage } from './grid-page.js';
import { column } from './list-grid.js';

/** What the grids of a line's ends and grades share. */

export const CODE_COLUMN = column('code', 'Code', 'text', { width: 'narrow' });

export const lineLinks = (id: string, path: string): NonNullable<GridPage['links']> =>
  Object.entries({
    '': 'Parts and prices',
    '/ends': 'Ends',
    '/grades': 'Grades',
    '/settings': 'Settings and reference format',
  }).map(([page, label]) => ({ href: lineLink(id) + page, label, isCurrent: path === lineLink(id) + page }));

/** The rows of a second grid, each given to the row of the first that it names. One that was renamed or removed takes its own along. */
export function sizesOf<Size extends { owner: string }>(
  owners: readonly { was?: string; is: string }[],
  sizes: readonly Size[],
  known: readonly string[],
  shown: Map<unknown, string>,
): Omit<Size, 'owner'>[][] {
  const lists = owners.map((): Omit<Size, 'owner'>[] => []);
  for (const whole of sizes) {
    const { owner, ...size } = whole;
    const at = Math.max(
      owners.findIndex(({ is }) => is === owner),
      owners.findIndex(({ was }) => was === owner),
    );
    if (at < 0 && !known.includes(owner))
      throw InputError.of(
        `${shown.get(whole) ?? ''}owner`,
        `Name one of ${listWords(
          owners.map(({ is }) => is),
          'or',
        )}.`,
      );
    shown.set(size, shown.get(whole) ?? '');
    lists[at]?.push(size);
  }
  return lists;
}

export const owned = <Size>(owner: string, sizes: readonly Size[] = []): (Size & { owner: string })[] =>
  sizes.map((size) => ({ owner, ...size }));

export const FIT_COLUMNS = [
  column('minDiameter', 'From diameter', 'quantity', { kind: 'length', width: 'narrow' }),
  column('maxDiameter', 'Up to diameter', 'quantity', { kind: 'length', width: 'narrow' }),
  column('screws', 'Only screws', 'list', { placeholder: 'any' }),
];
