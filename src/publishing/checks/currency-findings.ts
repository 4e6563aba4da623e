import type { ProductLine } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { readFile } from '../../edition/files.js';
import { shippedFiles } from '../../edition/folder.js';
import { isSame, screwId } from '../../edition/items.js';
import type { Finding } from './finding.js';

const pricesOf = ({ screws, nuts }: ProductLine): Map<string, string | undefined> =>
  new Map([
    ...screws.map(({ document }) => [screwId(document), document.price] as const),
    ...nuts.map(({ name, document }) => [`nut ${name}`, document.price] as const),
  ]);

/** A shipped line that is taken brings its prices as they are shipped, whatever the seller's currency. */
function unconvertedLines(before: Edition, after: Edition): Finding[] {
  const shipped = shippedFiles();
  const [from, to] = [readFile(shipped, 'seller').currency, after.seller.currency];
  return after.lines.flatMap(({ id, document }) => {
    const path = `catalog/${id}/screws.json`;
    if (from === to || before.lines.some((line) => line.id === id) || !isSame(after.files[path], shipped[path]))
      return [];
    const message = `Its sample prices are not converted: what Pitchline ships as 100 ${from} will cost 100 ${to}. Give your own prices, or hide the line.`;
    return { blocks: false, about: 'line', id, title: document.name, message };
  });
}

/** Prices that keep their figures under another currency's name are the costliest mistake that an edition can make. */
export function currencyFindings(before: Edition, after: Edition): Finding[] {
  const [from, to] = [before.seller.currency, after.seller.currency];
  if (from === to) return unconvertedLines(before, after);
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
