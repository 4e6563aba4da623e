import { checkRows, resultRows } from '../../documents/check-rows.js';
import { InputError } from '../../errors/errors.js';
import { check } from '../../sizing/select/select.js';
import { page } from '../core/page.js';
import type { Reply, Visit } from '../core/route.js';
import { linkFor } from './application-form.js';
import { candidateView, pinsOfPick, withPins } from './candidate-view.js';
import { askedIn } from './sizing-page.js';

const MOST = 3;

interface Cell {
  text: string;
  status: string;
}

/** A row for each name that any column has, in the order first met. */
function rowsOf(columns: Map<string, Cell>[]): { label: string; cells: Cell[] }[] {
  const labels = [...new Set(columns.flatMap((column) => [...column.keys()]))];
  return labels.map((label) => ({
    label,
    cells: columns.map((column) => column.get(label) ?? { text: '–', status: '' }),
  }));
}

export async function showCompare(visit: Visit): Promise<Reply> {
  const asked = await askedIn(visit);
  const { edition, document, system } = asked;
  const picks = [...new Set(visit.query.all('pick'))];
  if (picks.length < 2 || picks.length > MOST)
    throw InputError.of('pick', 'Tick two or three screws to compare them. Go back to the list to do so.');

  const candidates = [];
  for (const pick of picks)
    candidates.push((await check(edition, withPins(document, pinsOfPick(pick)), system)).candidate);
  const margins = candidates.map(({ checks }) => {
    const telling = checkRows(checks).filter(({ margin, status }) => margin !== '' || status !== 'pass');
    return new Map(
      telling.map(({ title, word, margin, status }) => [
        title,
        { text: [word, margin].filter(Boolean).join(', '), status },
      ]),
    );
  });
  const results = candidates.map(
    (each) => new Map(resultRows(each, edition).map(({ label, value }) => [label, { text: value, status: '' }])),
  );
  return page(visit, 'shop/compare', {
    title: 'Compare screws',
    backHref: linkFor('/', edition, document, system),
    columns: candidates.map((candidate) => candidateView(asked, candidate, '/')),
    width: candidates.length + 1,
    groups: [
      { title: 'Checks and their margins', rows: rowsOf(margins) },
      { title: 'Results', rows: rowsOf(results) },
    ],
  });
}
