import { InputError } from '../errors/errors.js';
import { listWords } from '../errors/nearest.js';
import { at } from '../errors/problems.js';
import { readExchangeRate, scaledPrice } from '../publishing/prices/scale-prices.js';
import type { Targets } from './columns.js';
import type { Reading } from './read-rows.js';

const signOf = (currency: string): string | undefined =>
  new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay: 'narrowSymbol' })
    .formatToParts(1)
    .find(({ type }) => type === 'currency')?.value;

/** Changes the rows' prices in place, and says what it did. A file that is marked in another currency needs a rate. */
export function convertPrices(
  readings: readonly Reading[],
  targets: Targets,
  currency: string,
  typedRate?: string,
): string | false {
  const marks = [...new Set(readings.flatMap(({ currencies }) => [...currencies]))];
  const foreign = marks.filter((mark) => mark !== currency && mark !== signOf(currency));
  const mark = foreign.find((each) => /^[A-Z]{3}$/.test(each)) ?? foreign[0];
  const from = mark && /^[A-Z]{3}$/.test(mark) ? mark : 'USD';
  if (mark && marks.some((other) => other !== mark && other !== signOf(from)))
    throw InputError.of('file', `Prices are marked ${listWords(marks, 'and')}. Import one currency at a time.`);
  if (mark && typedRate === undefined) {
    const message = `Prices are marked ${mark}, but quotes are in ${currency}. Say what 1 ${mark} is in ${currency}, or give 1 to keep the figures.`;
    throw new InputError([{ field: 'rate', message, code: 'which-rate' }]);
  }
  if (typedRate === undefined) return false;
  const rate = at('rate', () => readExchangeRate(typedRate));
  if (rate.equals(1)) return `Prices were taken as ${currency}, without conversion.`;
  for (const { cells } of readings.flatMap(({ rows }) => rows))
    for (const [key, text] of cells)
      if (targets.get(key)?.type === 'money' && Number(text) > 0)
        cells.set(key, scaledPrice(text, rate, from, currency));
  return `Prices were converted to ${currency} at ${rate.toFixed()}.`;
}
