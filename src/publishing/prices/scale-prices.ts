import { withEachObject } from '../../catalog/prices.js';
import type { Edition } from '../../edition/edition.js';
import { kindOfFile, withFile, type EditionFiles } from '../../edition/files.js';
import { InputError } from '../../errors/errors.js';
import { Decimal, moneyText, roundMoney } from '../../pricing/money.js';
import { isMember, type Member } from '../../rules/facts-used.js';
import { readNumbers } from '../../tables/read-numbers.js';

/** Many prices at once: by a percentage, or into another currency. Samples stay samples. */

const PRICES = /^(?:price|machiningPrice|mountPrice)(?:Sample)?$/;
const ALL_MONEY = /^(?:price|cost|amount|\w+(?:Price|Cost))(?:Sample)?$/;

/** An amount times a factor, rounded as the currency that it ends in is. */
export function scaledPrice(price: string, factor: Decimal, from: string, to = from): string {
  const exact = new Decimal(price).times(factor);
  // A price finer than the smallest coin, as one per millimetre may be, keeps its digits.
  const isFine = !roundMoney(new Decimal(price), from).equals(price);
  return moneyText(isFine ? exact.toDecimalPlaces(6) : roundMoney(exact, to), to);
}

const withScaled = <T>(json: T, keys: RegExp, scale: (price: string) => string): T =>
  withEachObject(json, (object) =>
    Object.fromEntries(
      Object.entries(object).map(([key, value]) => [
        key,
        keys.test(key) && typeof value === 'string' && Number(value) > 0 ? scale(value) : value,
      ]),
    ),
  );

/** `tables` are the names of a line's files. Without `line`, the options and the ends of future lines go along. */
export function withPricesScaled(
  { files, seller }: Edition,
  tables: readonly string[],
  factor: Decimal,
  line?: string,
): EditionFiles {
  const shared: Partial<Record<string, string>> = {
    'rules/options.json': 'accessories',
    'rules/new-line.json': 'ends',
  };
  return Object.fromEntries(
    Object.entries(files).map(([path, file]) => {
      const isMeant =
        tables.includes(shared[path] ?? kindOfFile(path) ?? '') && (!line || path.startsWith(`catalog/${line}/`));
      return [path, isMeant ? withScaled(file, PRICES, (price) => scaledPrice(price, factor, seller.currency)) : file];
    }),
  );
}

/** Prices, costs, and every amount that a rule, a parameter or an example names. */
export function inCurrency({ files, seller, book }: Edition, currency: string, rate: Decimal): EditionFiles {
  const convert = (price: string): string => scaledPrice(price, rate, seller.currency, currency);
  const isMoney = (name: unknown): boolean => book.facts.get(String(name))?.type === 'money';
  // Not rounded, so that an example a cent from its limit stays on its side of it.
  const exactly = (value: unknown): unknown =>
    (typeof value === 'string' || typeof value === 'number') && Number.isFinite(Number(value))
      ? rate.times(value).toFixed()
      : value;
  const inRules = (object: Member): Member => ({
    ...object,
    ...(isMoney(object.fact ?? object.name) && 'value' in object && { value: exactly(object.value) }),
    ...(isMember(object.facts) && {
      facts: Object.fromEntries(
        Object.entries(object.facts).map(([name, value]) => [name, isMoney(name) ? exactly(value) : value]),
      ),
    }),
  });
  const converted = Object.entries(files).map(([path, file]) => {
    const kind = kindOfFile(path) ?? '';
    if (kind === 'pricing')
      return [path, withScaled(withEachObject(file, inRules), /^amount(?:Sample)?$/, convert)] as const;
    if (['selection', 'approval', 'parameters', 'advice'].includes(kind))
      return [path, withEachObject(file, inRules)] as const;
    const hasPrices = path.startsWith('catalog/') || kind === 'options' || kind === 'new-line';
    return [path, hasPrices ? withScaled(file, ALL_MONEY, convert) : file] as const;
  });
  return withFile(Object.fromEntries(converted), 'rules/seller.json', { ...seller, currency });
}

/** How many of one currency buy one of another, as typed. */
export function readExchangeRate(text: string): Decimal {
  const [reading] = readNumbers([text]);
  if (reading?.kind === 'ambiguous') {
    const [small = '', large = ''] = Object.values(reading.readings).sort((one, other) => Number(one) - Number(other));
    throw InputError.of(
      '',
      `"${text}" could be ${small} or ${large}. Write ${new Decimal(small).toFixed(4)} or ${large}.`,
    );
  }
  if (reading?.kind === 'number' && Number(reading.value) > 0 && Number(reading.value) < 1e6)
    return new Decimal(reading.value);
  throw InputError.of('', `"${text}" is no rate. Give a number above zero, such as 0.92.`);
}
