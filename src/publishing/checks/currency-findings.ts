import type { ProductLine } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { screwId } from '../../edition/items.js';
import type { Finding } from './finding.js';

const pricesOf = ({ screws, nuts }: ProductLine): Map<string, string | undefined> =>
  new Map([
    ...screws.map(({ document }) => [screwId(document), document.price] as const),
    ...nuts.map(({ name, document }) => [`nut ${name}`, document.price] as const),
  ]);

/** Prices that keep their figures under another currency's name are the costliest mistake that an edition can make. */
export function currencyFindings(before: Edition, after: Edition): Finding[] {
  const [from, to] = [before.seller.currency, after.seller.currency];
  if (from === to) return [];
  const kept = after.lines.flatMap((line) => {
    const old = before.allLines.find(({ id }) => id === line.id);
    const was = old && pricesOf(old);
    return [...pricesOf(line)].filter(([name, price]) => Number(price) > 0 && Number(was?.get(name)) === Number(price));
  });
  const prices =
    kept.length > 0
      ? `The prices of ${kept.length} screws and nuts are not converted: what cost 100 ${from} will cost 100 ${to}.`
      : 'No screw or nut keeps its old figure.';
  const message = `Quotes will be in ${to}, not ${from}. ${prices} Amounts typed into open drafts are not converted.`;
  return [{ blocks: false, about: 'settings', id: 'currency', title: 'Currency', message }];
}
