import { longestOf } from '../catalog/lead-time.js';
import { placeLines } from '../countries/customs.js';
import type { QuoteLine, Revision } from './record.js';
import type { Customer } from './request.js';

/** When and where a quote's goods are to arrive. */

/** What staff typed; or else the longest of the lines', if each has one; or else the seller's usual words. */
export function leadTimeOf(
  { request, priced }: Pick<Revision, 'request' | 'priced'>,
  lines: readonly Pick<QuoteLine, 'leadTime'>[] = priced.lines,
): string {
  return request.leadTime ?? longestOf(lines.map(({ leadTime }) => leadTime)) ?? priced.seller.leadTime;
}

/** `home` is the seller's country. */
export const postalLines = (customer: Customer, home?: string): string[] =>
  [customer.address, ...placeLines(customer, home)].flatMap((line) => (line?.trim() ? line : []));

/** The one given on accepting, or on asking, or else the customer's own. Empty if there is none. */
export function deliveryAddressOf({ answer, priced, request: { deliveryAddress, customer } }: Revision): string {
  const own = customer.address?.trim()
    ? [customer.company ?? customer.name, ...postalLines(customer, priced.seller.country)]
    : [];
  return answer?.deliveryAddress ?? deliveryAddress ?? own.join('\n');
}
