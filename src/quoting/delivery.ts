import { longestOf } from '../catalog/lead-time.js';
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

export function postalLines({ address, city, state, postalCode, country }: Customer): string[] {
  const town = [city, state, postalCode].filter(Boolean).join(' ');
  return [address, town, country].flatMap((line) => (line?.trim() ? line : []));
}

/** The one given on accepting, or on asking, or else the customer's own. Empty if there is none. */
export function deliveryAddressOf({ answer, request: { deliveryAddress, customer } }: Revision): string {
  const own = customer.address?.trim() ? [customer.company ?? customer.name, ...postalLines(customer)] : [];
  return answer?.deliveryAddress ?? deliveryAddress ?? own.join('\n');
}
