import type { Revision } from './record.js';

/** A change of the seller's currency converts the edition, but not the prices and freight that staff have typed. */

/** The currency that a revision's typed amounts were meant in, if it is not the one that they now count in. */
export function formerCurrencyOf({ typedIn, request, priced }: Revision, currency: string): string | undefined {
  const former = typedIn ?? priced.seller.currency;
  const amounts = [request.freight, ...request.lines.map(({ unitPrice, unitPrices }) => unitPrice ?? unitPrices)];
  return former !== currency && amounts.some((amount) => amount !== undefined) ? former : undefined;
}

export function unconvertedWarning(revision: Revision, currency: string): string | undefined {
  const former = formerCurrencyOf(revision, currency);
  return (
    former &&
    `Prices or freight were typed in ${former}, and now count as ${currency} without being converted. Check each one.`
  );
}
