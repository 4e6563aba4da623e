import type { Edition } from '../../../edition/edition.js';
import { ConflictError, InputError, NotFoundError, type PitchlineError } from '../../../errors/errors.js';
import { TABLE_WORDS, TABLES } from '../../../importing/columns.js';
import { exportLine, FORMATS } from '../../../importing/export-line.js';
import { tablesOf, withPricesScaled, withSharedPricesScaled, withTables } from '../../../importing/line-tables.js';
import { Decimal } from '../../../pricing/money.js';
import { priceFindings } from '../../../publishing/checks/price-findings.js';
import { fieldOf, lineOptions, unplaced } from '../../core/fields.js';
import { download } from '../../core/replies.js';
import type { Reply } from '../../core/route.js';
import { fingerprint, save } from '../forms/proposal.js';
import { lineLink, managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';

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
      href: lineLink(id),
      screws: screws.length,
      nuts: nuts.length,
      mark: !draft.live.allLines.some((each) => each.id === id) ? 'New' : isChanged ? 'Changed' : '',
      findings: priceFindings(line),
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
    { title: 'Catalog and prices', lines, fields, seen: seenOf(next), messages: unplaced(error?.errors ?? [], fields) },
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
      const ids = form.optional('line') ? [form.text('line')] : edition.allLines.map(({ id }) => id);
      const factor = new Decimal(percent).dividedBy(100).plus(1);
      return {
        files: ids.reduce(
          (files, id) =>
            withTables(files, withPricesScaled(tablesOf(edition, id), which, factor, edition.seller.currency)),
          form.optional('line') ? edition.files : withSharedPricesScaled(edition, which, factor),
        ),
      };
    });
    return savedAt('/manage/catalog');
  };
  return orShowAgain(visit, step, showCatalog);
}

export async function downloadLine({ next, param }: DraftVisit): Promise<Reply> {
  const format = FORMATS.find((each) => each === param('format'));
  if (!format) throw NotFoundError.of('', 'A line can be exported as xlsx or csv.');
  return download(param('line'), format, await exportLine(tablesOf(next, param('line')), format));
}
