import { isSample } from '../../../catalog/prices.js';
import { countryChoices } from '../../../countries/country.js';
import type { Edition } from '../../../edition/edition.js';
import { readFile, withFile } from '../../../edition/files.js';
import { InputError } from '../../../errors/errors.js';
import { listWords } from '../../../errors/nearest.js';
import { at, Problems } from '../../../errors/problems.js';
import { readRate } from '../../../pricing/money.js';
import type { PriceEvent } from '../../../pricing/price-rule.js';
import { freeSlug } from '../../../publishing/edit-rules.js';
import { asBreak, asTax, asTier, withBreaks, withTaxes, withTiers } from '../../../publishing/prices/rule-tables.js';
import type { RuleDocument } from '../../../rules/documents.js';
import { labelledOptions, lineOptions, type FieldOption } from '../../core/fields.js';
import type { DraftVisit } from '../frame.js';
import { gridPages, type Cells, type Grid, type GridColumn, type GridPage, type TypedRow } from './grid-page.js';

/** Quantity breaks, tiers and taxes. */

const RATE: GridColumn = { key: 'rate', label: 'Discount', unit: '%', width: 'narrow' };

const placeOptions = (): FieldOption[] => [
  ...labelledOptions({
    anywhere: 'Always',
    home: 'In your own country',
    abroad: 'In any other country',
    'eu-business': 'Elsewhere in the EU, with a VAT number',
    'outside-eu': 'Outside the EU',
  }),
  ...countryChoices().map(({ value, label }) => ({ value, label: `In ${label}` })),
];

/** "19" and "7,5 %" as "19%" and "7.5%". */
export function typedRate(text = '', most = 100): string {
  const rate = `${text.replace(/\s*%$/, '').replace(',', '.')}%`;
  if (text === '') throw InputError.of('', 'Give a percentage, such as 7.5.');
  readRate(rate, most);
  return rate;
}

/** Reads each row, with what is wrong at its own cell. */
function readRows<Row>(rows: readonly TypedRow[], problems: Problems, read: (cells: Cells) => Row): Row[] {
  return rows.flatMap(({ prefix, cells }) => problems.attempt(prefix.slice(0, -1), () => [read(cells)]) ?? []);
}

function pricesPage(edition: Edition, { staff }: DraftVisit): GridPage {
  const { files, seller, allLines } = edition;
  const { rules } = readFile(files, 'pricing');
  const bare = (rate = ''): string => rate.replace('%', '').trim();
  const markOfRule = (rule?: RuleDocument<PriceEvent>): Cells => ({
    rate: isSample(rule?.event.params, 'rate') ? 'sample' : '',
  });
  const ofTiers = seller.tiers.map((tier) => rules.find((rule) => asTier(rule) === tier));
  const others = rules.filter(
    (rule) =>
      ['quantity-breaks', 'tiers', 'tax'].includes(rule.topic) && !asBreak(rule) && !asTier(rule) && !asTax(rule),
  );
  const grids: Grid[] = [
    {
      name: 'breaks',
      title: 'Quantity breaks',
      about: 'Each holds up to the next. A line’s own breaks come before those for all.',
      columns: [
        { key: 'least', label: 'From quantity', width: 'narrow' },
        RATE,
        {
          key: 'line',
          label: 'Line',
          width: 'wide',
          options: [{ value: '', label: 'All lines and parts' }, ...lineOptions(allLines)],
        },
      ],
      rows: rules
        .flatMap((rule) => asBreak(rule) ?? [])
        .map(({ from, rate, line }) => ({ least: String(from), rate: bare(rate), line })),
      marks: rules.filter(asBreak).map(markOfRule),
    },
    {
      name: 'tiers',
      title: 'Price tiers',
      about: 'The first is for customers who have no other. A tier’s discount comes on top of a quantity break.',
      isOrdered: true,
      columns: [{ key: 'name', label: 'Name', width: 'wide' }, RATE],
      rows: seller.tiers.map((name, at) => ({ name, rate: bare(ofTiers[at]?.event.params.rate) })),
      marks: ofTiers.map(markOfRule),
    },
    {
      name: 'taxes',
      title: 'Taxes',
      about:
        'The first row that fits the customer applies, and with it every one that is added on top. A customer who is marked as exempt pays none.',
      isOrdered: true,
      columns: [
        { key: 'name', label: 'Name' },
        { ...RATE, label: 'Rate' },
        { key: 'where', label: 'For customers', width: 'wide', options: placeOptions() },
        { key: 'isAdded', label: 'Added on top', type: 'checkbox', width: 'narrow' },
        { key: 'note', label: 'Note on the quote', width: 'wide' },
      ],
      rows: rules
        .flatMap((rule) => asTax(rule) ?? [])
        .map((tax) => ({ ...tax, rate: bare(tax.rate), isAdded: tax.isAdded ? 'true' : '' })),
    },
  ];
  return {
    title: 'Discounts and tax',
    about:
      others.length > 0
        ? `These have more conditions than a row can hold, and are edited under Rules: ${listWords(
            others.map(({ title }) => title),
            'and',
          )}.`
        : undefined,
    grids,
    propose(rowsOf) {
      const [problems, seen] = [new Problems(), new Set<string>()];
      const once = (field: string, key: string): void => {
        if (seen.size === seen.add(key).size) throw InputError.of(field, 'This stands twice. Remove one.');
      };
      const breaks = readRows(rowsOf('breaks'), problems, ({ least = '', rate, line = '' }) => {
        if (!/^[1-9]\d{0,5}$/.test(least)) throw InputError.of('least', 'Give a whole number of pieces.');
        once('least', `break ${least} ${line}`);
        return { from: Number(least), rate: at('rate', () => typedRate(rate)), line };
      });
      const tiers = readRows(rowsOf('tiers'), problems, ({ name = '', rate }) => {
        const tier = freeSlug(name, () => false, '');
        if (tier === '') throw InputError.of('name', 'Give it a name.');
        once('name', `tier ${tier}`);
        return [tier, rate ? at('rate', () => typedRate(rate)) : ''] as const;
      });
      const taxes = readRows(rowsOf('taxes'), problems, ({ name = '', rate, where = '', isAdded, note = '' }) => {
        if (name === '') throw InputError.of('name', 'Give it the name that quotes show.');
        if (!isAdded) once('where', `tax ${where}`);
        return { name, rate: at('rate', () => typedRate(rate)), where, isAdded: Boolean(isAdded), note };
      });
      problems.throwIfAny();
      const source = `Added by ${staff.name}`;
      const rates = new Map(tiers.filter(([, rate]) => parseFloat(rate) > 0));
      const changed = withTaxes(withTiers(withBreaks(rules, breaks, source), rates, source), taxes, source);
      const withRules = withFile(files, 'rules/pricing.json', { rules: changed });
      return { files: withFile(withRules, 'rules/seller.json', { ...seller, tiers: tiers.map(([tier]) => tier) }) };
    },
  };
}

export const PRICES_PAGES = gridPages(pricesPage);
