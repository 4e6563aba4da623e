import type { Configuration } from '../catalog/configuration.js';
import { fold } from '../catalog/fold.js';
import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { Decimal, moneyText, roundMoney, sum } from '../pricing/money.js';
import { keptAfter } from './approvals.js';
import type { Offer } from './choices.js';
import { readRecentReference } from './recent-references.js';
import type { QuoteLine } from './record.js';

/** Cost and margin, for managers. They are worked out when shown and never stored, so no quote can give them away. */

export interface Cost {
  each: Decimal;
  /** What is charged for but has no cost in the catalog. */
  lacking: string[];
}

export interface Margin {
  cost: string;
  amount: string;
  /** Of what is paid, as in "31.5%". Empty where nothing is. */
  share: string;
  lacking: string[];
}

type Piece = [name: string, price: string | undefined, cost: Decimal | string | undefined];

function piecesOf({ part, overallLength, accessories, driveEnd, otherEnd }: Configuration): Piece[] {
  const [screw, nut] = [part.screw.document, part.nut.document];
  const lengths = new Decimal((overallLength / part.line.pricedPer).toPrecision(12));
  return [
    ['the screw', screw.price, screw.ourCost && lengths.times(screw.ourCost)],
    ['the nut', nut.price, nut.ourCost],
    ...Object.values(accessories).flatMap((accessory): Piece[] =>
      accessory ? [[accessory.document.description, accessory.document.price, accessory.document.ourCost]] : [],
    ),
    ...[driveEnd, otherEnd].flatMap(({ size, style }): Piece[] => [
      ['machining', size?.machiningPrice, size?.machiningCost],
      ['machining', style.drive.price, style.drive.ourCost],
      ...(style.support.mount ? [['mounts', size?.mountPrice, size?.mountCost] satisfies Piece] : []),
    ]),
  ];
}

/** By today's catalog. Undefined where it has no cost for any of the line's parts. */
export function costOf(
  edition: Edition,
  { reference, partNumber }: Pick<QuoteLine, 'reference' | 'partNumber'>,
): Cost | undefined {
  const loose = partNumber === null ? undefined : edition.looseParts.get(fold(partNumber));
  const assembly = reference === null ? undefined : readRecentReference(edition, reference);
  if (assembly instanceof InputError) return undefined;
  const pieces: Piece[] = assembly ? piecesOf(assembly) : [['', loose?.price, loose?.ourCost]];
  const known = pieces.flatMap(([, , cost]) => cost ?? []);
  if (known.length === 0) return undefined;
  const lacking = pieces.flatMap(([name, price, cost]) => (cost === undefined && Number(price) > 0 ? name : []));
  return { each: sum(known), lacking: [...new Set(lacking)] };
}

/** On the offers that have a cost, after `discount` on the whole quote. Undefined if none has. */
export function marginOn(
  offers: readonly Pick<Offer, 'line' | 'quantity' | 'total'>[],
  costs: readonly (Cost | undefined)[],
  currency: string,
  discount?: string,
): Margin | undefined {
  const costed = offers.flatMap((offer) => {
    const cost = costs[offer.line - 1];
    return cost ? { ...offer, ...cost } : [];
  });
  if (costed.length === 0) return undefined;
  const cost = sum(costed.map(({ each, quantity }) => roundMoney(each.times(quantity), currency)));
  const paid = roundMoney(sum(costed.map(({ total }) => total)).times(keptAfter(discount)), currency);
  const amount = paid.minus(cost);
  return {
    cost: moneyText(cost, currency),
    amount: moneyText(amount, currency),
    share: paid.isZero() ? '' : `${amount.dividedBy(paid).times(100).toFixed(1).replace('-', '−')}%`,
    lacking: [...new Set(costed.flatMap(({ lacking }) => lacking))],
  };
}
