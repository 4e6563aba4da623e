import type { Edition } from '../edition/edition.js';
import { InputError, type Problem } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { Problems } from '../errors/problems.js';
import type { Sheet } from '../tables/sheet.js';
import type { Targets } from './columns.js';
import { layoutOf, type Answers, type Layout } from './layout.js';
import { placeIn } from './read-rows.js';

/** Which sheets of a file hold tables, and whether their columns make sense. */

const MOST_PROBLEMS = 50;
const NAMING = ['name', 'partNumber', 'screw', 'nut', 'size', 'description'];

export function refuse(problems: readonly Problem[]): void {
  const rest = problems.length - MOST_PROBLEMS;
  if (problems.length > 0)
    throw new InputError([
      ...problems.slice(0, MOST_PROBLEMS),
      ...(rest > 0 ? [{ field: 'file', message: `There are ${rest} more problems.` }] : []),
    ]);
}

const isTable = ({ columns }: Layout): boolean =>
  columns.filter(({ target }) => target).length > 1 && columns.some(({ target }) => NAMING.includes(target?.key ?? ''));

/** The sheets that hold a table of parts, or else the likeliest one, so that its columns can be asked about. */
export function layoutsOf(sheets: readonly Sheet[], answers: Answers, edition: Edition): Layout[] {
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  if (shown.length === 0)
    throw InputError.of('file', 'Every sheet that holds anything is hidden. Unhide the one to import.');
  const all = shown.map((sheet) => layoutOf(sheet, answers, edition));
  return all.some(isTable)
    ? all.filter(isTable)
    : all.sort((one, other) => other.rows.length - one.rows.length).slice(0, 1);
}

export function checkLayouts(
  layouts: Layout[],
  { columns: given = new Map<string, string>() }: Answers,
  targets: Targets,
): void {
  const problems = new Problems();
  const all = layouts.flatMap(({ columns }) => columns);
  for (const [name, key] of given) {
    if (key !== 'ignore' && !targets.has(key))
      problems.add('column', `A column cannot be "${key}". ${suggest(key, targets.keys())}`);
    if (!all.some(({ isCalled }) => isCalled(name)))
      problems.add(
        'column',
        `The file has no column "${name}". ${suggest(
          name,
          all.map(({ heading }) => heading),
        )}`,
      );
  }
  for (const layout of layouts) {
    const { columns, headerRow } = layout;
    if (!isTable(layout))
      problems.add(
        placeIn(layout, headerRow),
        `A table needs a column of names or part numbers, and one of figures or prices. Say what these columns are: ${
          columns
            .filter(({ target, heading }) => !target && heading)
            .map(({ heading }) => `“${heading}”`)
            .slice(0, 12)
            .join(', ') || 'none has a heading'
        }.`,
        'which-column',
      );
    for (const column of columns) {
      const twin = columns.find(({ target }) => target && target === column.target);
      if (twin && twin !== column)
        problems.add(
          placeIn(layout, headerRow, column, layouts.length > 1),
          `This and “${twin.heading}” both look like ${column.target?.label.toLowerCase() ?? ''}. Say which to ignore, or what else it is.`,
          'which-column',
        );
    }
  }
  refuse(problems.list);
}
