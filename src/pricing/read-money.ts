import { InputError } from '../errors/errors.js';
import { readNumbers } from '../tables/read-numbers.js';
import { Decimal, moneyText, showMoney } from './money.js';

const MARKED = /^(-?) ?([^\d.,-]*)(-?[\d.,' ]*\d(?:[.,]-{0,2})?)([^\d.,-]*\.?)$/;
const LAKHS = /^[1-9]\d?(,\d\d)+,\d{3}(\.\d+)?$/;

/** What people write for a currency, in lower case: `eur`, `€`, `euro`, `euros`. */
function namesOf(currency: string): string[] {
  const names = (['symbol', 'narrowSymbol', 'name'] as const).flatMap((currencyDisplay) =>
    new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay })
      .formatToParts(2)
      .flatMap(({ type, value }) => (type === 'currency' ? value.slice(value.lastIndexOf(' ') + 1) : [])),
  );
  return [currency, `${currency.slice(0, 2)}$`, ...names].flatMap((name) =>
    [name, name.replace(/s$/, '')].map((each) => each.toLowerCase()),
  );
}

/** A fourth decimal is the way to write three that cannot be taken for thousands. */
function beyondDoubt(amount: string): string {
  const exact = new Decimal(amount);
  return exact.toFixed(exact.decimalPlaces() === 3 ? 4 : 2);
}

/** A stored amount as a field shows it, in a way that reads back the same. */
export const moneyField = (amount: string): string => (/\.\d{3}$/.test(amount) ? `${amount}0` : amount);

/**
 * An amount as people type it (`70,50`, `1.200,00 €`, `$1,200.50`, `45,-`) as decimal text, with its sign. `1.200` and
 * `1,200` are asked about, except where that is how amounts in this currency are printed: 1,200 yen, 1.200 dinars.
 * `shown` is the stored value that the field held: left as it is, it is never asked about or respelled.
 */
export function readMoney(text: string, currency: string, shown?: string): string {
  const typed = text.trim();
  if (typed === shown) return shown;
  const plain = typed
    .normalize('NFKC')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[’ʼ]/g, "'")
    .replace(/\s+/g, ' ');
  const [, sign = '', before = '', figures = '', after = ''] = MARKED.exec(plain) ?? [];
  const digits = figures.trim().replace(/[.,]-*$/, '');
  const [reading] = readNumbers([sign + (LAKHS.test(digits) ? digits.replaceAll(',', '') : digits)]);
  if (reading?.kind !== 'number' && reading?.kind !== 'ambiguous')
    throw InputError.of('', `"${typed}" is no amount of money. Write it like 1250, 70.50 or 70,50.`);

  const mark = [before, after]
    .map((each) => each.trim().replace(/\.$/, ''))
    .find((each) => each !== '' && !namesOf(currency).includes(each.toLowerCase()));
  if (mark !== undefined)
    throw InputError.of('', `Amounts here are in ${currency}, and "${typed}" says "${mark}". Give it in ${currency}.`);

  if (reading.kind === 'number') return moneyText(reading.value, currency);
  const asPrinted = moneyText(reading.readings['.'], currency);
  const [small = '', large = ''] = Object.values(reading.readings).sort(
    (one, other) => Math.abs(Number(one)) - Math.abs(Number(other)),
  );
  const coinDigits = moneyText(0, currency).split('.')[1]?.length ?? 0;
  if (coinDigits === (digits.includes(',') ? 0 : 3)) return asPrinted;
  const meanings = [large, small].map((amount) => showMoney(moneyText(amount, currency))).join(' or ');
  throw InputError.of(
    '',
    `"${typed}" could mean ${meanings} ${currency}. Write ${large} for the first, or ${beyondDoubt(small)} for the second.`,
  );
}
