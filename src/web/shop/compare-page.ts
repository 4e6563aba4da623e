import { newSecret } from '../../accounts/secrets.js';
import { checkRows, resultRows } from '../../documents/check-rows.js';
import { InputError } from '../../errors/errors.js';
import { check, type Checked } from '../../sizing/select/select.js';
import { page } from '../core/page.js';
import type { Reply, Visit } from '../core/route.js';
import { linkFor } from './application-form.js';
import { askedIn, hiddenFields, type Asked } from './asked.js';
import {
  candidateView,
  marginView,
  pinsOfPick,
  portraitFor,
  remindersOf,
  withPins,
  type MarginView,
} from './candidate-view.js';
import { catalogFigure, workingFigures, type KeyFigure } from './key-figures.js';

const MOST = 3;
const RATINGS = [
  'dynamicRating',
  'staticRating',
  'leadAccuracy',
  'rootDiameter',
  'nutDiameter',
  'nutLength',
  'boltCircle',
];

/** A limit on which every screw has this share in hand decides nothing. */
const AMPLE = 75;

type Cell = KeyFigure & { status?: string; bar?: MarginView };

interface Row {
  label: string;
  cells: Cell[];
  isSame: boolean;
}

/** A row for each label that any column has, in the order first met. */
function rowsOf(columns: Cell[][]): Row[] {
  return [...new Set(columns.flat().map(({ label }) => label))].map((label) => {
    const cells = columns.map((column) => column.find((cell) => cell.label === label) ?? { label, value: '–' });
    return { label, cells, isSame: new Set(cells.map(({ value, note }) => `${value} ${note ?? ''}`)).size === 1 };
  });
}

function groupsOf({ edition, system }: Asked, checked: Checked[]): { title: string; rows: Row[]; isFolded?: true }[] {
  const rows = (cellsOf: (one: Checked) => Cell[]): Row[] => rowsOf(checked.map(cellsOf));
  const limits = rows(({ candidate: { checks } }) =>
    checks.flatMap((each) =>
      checkRows([each]).flatMap(({ title: label, status, word, margin }): Cell | [] => {
        if (status !== 'pass') return { label, value: word, note: margin, status };
        return margin === ''
          ? []
          : { label, value: margin, bar: each.margin === undefined ? undefined : marginView(each) };
      }),
    ),
  );
  const isAmple = ({ cells }: Row): boolean =>
    cells.every(({ bar, status }) => !status && (bar?.inHand ?? AMPLE) >= AMPLE);
  return [
    {
      title: 'Under your load',
      rows: rows(({ candidate }) => [...workingFigures(candidate), { label: 'Ends', value: candidate.fixity }]),
    },
    {
      title: 'Ratings and sizes',
      rows: rows(({ evaluation }) => RATINGS.flatMap((name) => catalogFigure(evaluation.fitting, name, system) ?? [])),
    },
    { title: 'In hand on the tighter limits', rows: limits.filter((row) => !isAmple(row)) },
    { title: 'Limits that are far off', rows: limits.filter(isAmple), isFolded: true },
    { title: 'Other results', rows: rows(({ candidate }) => resultRows(candidate, edition)), isFolded: true },
  ];
}

export async function showCompare(visit: Visit): Promise<Reply> {
  const asked = await askedIn(visit);
  const { edition, document, system } = asked;
  const picks = [...new Set(visit.query.all('pick'))];
  if (picks.length < 2 || picks.length > MOST)
    throw InputError.of('pick', 'Tick two or three screws to compare them. Go back to the list to do so.');

  const checked: Checked[] = [];
  for (const pick of picks) checked.push(await check(edition, withPins(document, pinsOfPick(pick)), system));
  const groups = groupsOf(asked, checked);
  const columns = checked.map(({ candidate }) => ({
    ...candidateView(asked, candidate, '/'),
    portrait: portraitFor(asked, candidate),
  }));
  return page(visit, 'shop/compare', {
    title: 'Compare screws',
    styles: ['shop'],
    backHref: linkFor('/', edition, document, system),
    columns,
    reminders: remindersOf(asked),
    hasCautions: columns.some(({ cautions }) => cautions.length > 0),
    groups: groups
      .map(({ title, rows, isFolded = false }) => ({ title, isFolded, rows: rows.filter(({ isSame }) => !isSame) }))
      .filter(({ rows }) => rows.length > 0),
    same: groups.flatMap(({ rows }) => rows.flatMap(({ cells, isSame }) => (isSame ? cells.slice(0, 1) : []))),
    hidden: hiddenFields(asked),
    key: newSecret(),
  });
}
