import type { Edition } from '../../../edition/edition.js';
import { Problems } from '../../../errors/problems.js';
import { readMoney } from '../../../pricing/read-money.js';
import { someOf } from '../../../publishing/checks/price-findings.js';
import { samplesInUse, withOwnPrices } from '../../../publishing/prices/samples-in-use.js';
import type { DraftVisit } from '../frame.js';
import { gridPages, type Grid, type GridPage } from './grid-page.js';
import { typedRate } from './price-grids.js';

/** The sample prices that are still in use, to be typed over. */

const MOST_SAMPLES = 300;

const samplesLink = (id: string): string => `/manage/samples/${id}`;

/** The view of pages/manage/samples. */
export const samplesView = (edition: Edition): object[] =>
  samplesInUse(edition).map(({ id, title, samples }) => ({
    title,
    href: samplesLink(id),
    total: samples.length,
    some: someOf(samples.map(({ name }) => name)),
  }));

function samplesPage(edition: Edition, { param }: DraftVisit): GridPage {
  const groups = samplesInUse(edition);
  const { title = 'None is left here', samples = [] } = groups.find(({ id }) => id === param('of')) ?? {};
  const { currency } = edition.seller;
  const grid: Grid = {
    name: 'samples',
    title,
    about:
      samples.length > MOST_SAMPLES
        ? `The first ${MOST_SAMPLES} of ${samples.length}. For so many, export the line, fill in your prices and import it.`
        : undefined,
    isFixed: true,
    columns: [
      { key: 'name', label: 'What it is for', type: 'heading' },
      { key: 'price', label: 'Price', unit: `${currency} or %` },
      { key: 'isOurs', label: 'Right as it is', type: 'checkbox', width: 'narrow' },
    ],
    rows: samples.slice(0, MOST_SAMPLES).map(({ name, price }) => ({ name, price, isOurs: '' })),
  };
  return {
    title: 'Sample prices',
    about:
      'These are made up, and a quote that rests on any of them says so. Type your own price over each, or tick it if it is right.',
    links: groups.map(({ id, ...group }) => ({
      href: samplesLink(id),
      label: `${group.title} (${group.samples.length})`,
      isCurrent: id === param('of'),
    })),
    grids: samples.length > 0 ? [grid] : [],
    action:
      samples.length > 0
        ? {
            label: `Save, and keep the rest as our own`,
            confirm: 'Quotes will offer these made-up prices as yours. Keep them?',
          }
        : undefined,
    then: '/manage/catalog',
    propose(rowsOf, keepsAll) {
      const prices = new Map((keepsAll ? samples : []).map((sample) => [sample, sample.price]));
      const problems = new Problems();
      for (const {
        prefix,
        from = -1,
        cells: { price = '', isOurs },
      } of rowsOf('samples')) {
        const sample = samples[from];
        if (!sample || (price === sample.price && !isOurs)) continue;
        const read = problems.attempt(`${prefix}price`, () =>
          sample.key === 'rate' ? typedRate(price, Infinity) : readMoney(price, currency, sample.price),
        );
        if (read?.startsWith('-')) problems.add(`${prefix}price`, 'Give zero or more.');
        prices.set(sample, read ?? '');
      }
      problems.throwIfAny();
      return { files: withOwnPrices(edition.files, prices) };
    },
  };
}

export const SAMPLES_PAGES = gridPages(samplesPage);
