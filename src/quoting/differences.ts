import { showMoney } from '../pricing/money.js';
import { leadTimeOf } from './delivery.js';
import { listOf, QUOTE_FIELDS, type QuoteFieldName } from './fields.js';
import type { PriceBreak, QuoteLine, Revision } from './record.js';

type Version = Pick<Revision, 'request' | 'priced'>;

export const nameOfLine = ({ reference, partNumber, description }: QuoteLine): string =>
  reference ?? partNumber ?? description;

function changed(label: string, before: string | number | null | undefined, after: typeof before): string[] {
  const [was, is] = [before, after].map((value) =>
    value === undefined || value === null || value === '' ? 'none' : String(value),
  );
  return was === is ? [] : [`${label} ${was ?? ''} → ${is ?? ''}`];
}

/** "1 / 10 / 50" for a line with several quantities. */
const atEachBreak = (line: QuoteLine, show: (at: PriceBreak) => string | number): string =>
  (line.breaks ?? [line]).map(show).join(' / ');
const quantitiesIn = (line: QuoteLine): string => atEachBreak(line, ({ quantity }) => quantity);
const pricesIn = (line: QuoteLine): string => atEachBreak(line, ({ unitPrice }) => showMoney(unitPrice));

function lineDifferences(before: readonly QuoteLine[], after: readonly QuoteLine[]): string[] {
  const unmatched = [...before];
  const places: number[] = [];
  const differences = after.flatMap((line, index) => {
    const name = `Line ${index + 1}${nameOfLine(line) && `, ${nameOfLine(line)}`}`;
    const at = unmatched.findIndex((old) => nameOfLine(old) === nameOfLine(line));
    const [old] = at < 0 ? [] : unmatched.splice(at, 1);
    if (old) places.push(before.indexOf(old));
    if (line.problems.length > 0)
      return `${name}: cannot be priced. ${line.problems.map(({ message }) => message).join(' ')}`;
    if (!old)
      return `${name}: added${line.alternative ? ' as an alternative' : ''}, ${quantitiesIn(line)} at ${pricesIn(line)}`;
    const changes = [
      ...changed('quantity', quantitiesIn(old), quantitiesIn(line)),
      ...changed('unit price', pricesIn(old), pricesIn(line)),
      ...changed('discount', old.discount, line.discount),
      ...changed('lead time', old.leadTime, line.leadTime),
      ...changed('verdict', old.sizing?.verdict, line.sizing?.verdict),
      ...(old.alternative === line.alternative ? [] : [`${line.alternative ? 'now' : 'no longer'} an alternative`]),
      ...(old.note === line.note ? [] : ['note changed']),
    ];
    return changes.length > 0 ? `${name}: ${changes.join('; ')}` : [];
  });
  const isReordered = places.some((place, index) => place < (places[index - 1] ?? 0));
  return [
    ...differences,
    ...(isReordered ? ['The order of the lines changed'] : []),
    ...unmatched.map((line) => `Removed: ${nameOfLine(line)}`),
  ];
}

/** A field as the quote states it, which for a lead time left blank is the catalog's or the seller's usual one. */
function textOf(version: Version, name: QuoteFieldName): string | undefined {
  if (name === 'validityDays') return String(version.priced.seller.validityDays);
  if (name === 'discount') return version.priced.discount?.rate;
  return name === 'leadTime' ? leadTimeOf(version) : version.request[name]?.toString();
}

/** What differs between two versions of a quote, in words that the customer may read. */
export function differencesBetween(before: Version, after: Version): string[] {
  const taxes = ({ priced }: Version): string => priced.taxes.map(({ name, rate }) => `${name} ${rate}`).join(', ');
  const differs = (read: (version: Version) => unknown): boolean =>
    JSON.stringify(read(before) ?? '') !== JSON.stringify(read(after) ?? '');
  const listed = listOf(QUOTE_FIELDS).flatMap(({ name, type, changeLabel }) =>
    changeLabel ? { name, type, label: changeLabel } : [],
  );
  return [
    ...lineDifferences(before.priced.lines, after.priced.lines),
    ...changed('Currency', before.priced.seller.currency, after.priced.seller.currency),
    ...changed('Freight', showMoney(before.priced.freight), showMoney(after.priced.freight)),
    ...changed('Taxes', taxes(before), taxes(after)),
    ...listed.flatMap(({ name, type, label }) =>
      type === 'textarea' ? [] : changed(label, textOf(before, name), textOf(after, name)),
    ),
    ...(differs(({ request }) =>
      Object.entries(request.customer)
        .filter(([, value]) => value)
        .sort(),
    )
      ? ['Customer details changed']
      : []),
    ...listed.flatMap(({ name, type, label }) =>
      type === 'textarea' && differs((version) => textOf(version, name)) ? `${label} changed` : [],
    ),
    ...(differs(({ priced }) => priced.seller.terms) ? ['Terms changed'] : []),
    ...changed('Total', showMoney(before.priced.total), showMoney(after.priced.total)),
  ];
}
