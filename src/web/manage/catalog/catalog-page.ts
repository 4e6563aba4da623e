import type { Edition } from '../../../edition/edition.js';
import { withFile, type EditionFiles } from '../../../edition/files.js';
import { ConflictError, InputError, NotFoundError, type PitchlineError } from '../../../errors/errors.js';
import { TABLE_WORDS, TABLES } from '../../../importing/columns.js';
import { exportLine, FORMATS } from '../../../importing/export-line.js';
import { linePath, tablesOf } from '../../../importing/line-tables.js';
import { Decimal } from '../../../pricing/money.js';
import { lineFindings } from '../../../publishing/checks/line-findings.js';
import { withPricesScaled } from '../../../publishing/prices/scale-prices.js';
import { fieldOf, lineOptions, unplaced } from '../../core/fields.js';
import { Form } from '../../core/form.js';
import { download } from '../../core/replies.js';
import type { Reply } from '../../core/route.js';
import { fingerprint, save } from '../forms/proposal.js';
import { lineLink, managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { samplesView } from '../grids/samples-page.js';

/** So that a second click, or a second manager, cannot raise the same prices twice unawares. */
const seenOf = ({ files }: Edition): string =>
  fingerprint(Object.fromEntries(Object.entries(files).filter(([path]) => path.startsWith('catalog/'))));

export function showCatalog(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, draft, form } = visit;
  const lines = next.allLines.map((line) => {
    const { id, document, screws, nuts } = line;
    const isChanged = draft.edits.some(({ key }) => key.startsWith(`catalog/${id}/`));
    return {
      ...document,
      id,
      isOffered: document.offered !== false,
      href: lineLink(id),
      screws: screws.length,
      nuts: nuts.length,
      mark: !draft.live.allLines.some((each) => each.id === id) ? 'New' : isChanged ? 'Changed' : '',
      findings: document.offered === false ? [] : lineFindings(line),
    };
  });
  const fields = [
    {
      name: 'line',
      label: 'Line',
      options: [{ value: '', label: 'All lines' }, ...lineOptions(next.allLines)],
    },
    {
      name: 'table',
      label: 'Prices of',
      options: [
        { value: '', label: 'Everything' },
        ...TABLES.map((value) => ({ value, label: value === 'ends' ? 'Ends and mounts' : TABLE_WORDS[value].title })),
      ],
    },
    { name: 'change', label: 'Change', unit: '%', help: '4 raises them. -4 lowers them.' },
  ].map((spec) => fieldOf(spec, form.text(spec.name), error?.errors));
  return managePage(
    visit,
    'catalog',
    {
      title: 'Catalog and prices',
      lines,
      samples: samplesView(next),
      fields,
      seen: seenOf(next),
      messages: unplaced(error?.errors ?? [], fields),
    },
    error,
  );
}

export function changePrices(visit: DraftVisit): Promise<Reply> {
  const { form } = visit;
  const step = async (): Promise<Reply> => {
    const [, percent] =
      /^([+-]?\d{1,3}(?:\.\d{1,4})?) ?%?$/.exec(
        form
          .text('change')
          .replace('−', '-')
          .replace(/,(?!\d{3})/, '.'),
      ) ?? [];
    if (percent === undefined || Number(percent) <= -100)
      throw InputError.of('change', 'Give a percentage such as 4 or -2.5.');
    const which = TABLES.filter((table) => [table, ''].includes(form.text('table')));
    await save(visit, (edition) => {
      if (form.text('seen') !== seenOf(edition))
        throw ConflictError.of(
          '',
          'The catalog has changed since you opened this page, perhaps by this very step. Look at the draft, then try again.',
        );
      const factor = new Decimal(percent).dividedBy(100).plus(1);
      return {
        files: withPricesScaled(
          edition,
          which,
          factor,
          form.optional('line') && tablesOf(edition, form.text('line')).id,
        ),
      };
    });
    return savedAt('/manage/catalog');
  };
  return orShowAgain(visit, step, showCatalog);
}

/** Only the lines that the form showed are switched, so that one added meanwhile stays as it is. */
export const withOffered = ({ files, allLines }: Edition, form: Form): EditionFiles =>
  allLines
    .filter(({ id }) => form.all('lines').includes(id))
    .reduce(
      (sofar, { id, document: { offered, ...line } }) =>
        withFile(sofar, linePath(id, 'line'), form.all('offered').includes(id) ? line : { ...line, offered: false }),
      files,
    );

export function saveOffered(visit: DraftVisit): Promise<Reply> {
  const step = async (): Promise<Reply> => {
    await save(visit, (edition) => ({ files: withOffered(edition, visit.form) }));
    return savedAt('/manage/catalog');
  };
  return orShowAgain(visit, step, showCatalog);
}

export async function downloadLine({ next, param }: DraftVisit): Promise<Reply> {
  const format = FORMATS.find((each) => each === param('format'));
  if (!format) throw NotFoundError.of('', 'A line can be exported as xlsx or csv.');
  return download(param('line'), format, await exportLine(tablesOf(next, param('line')), format));
}
