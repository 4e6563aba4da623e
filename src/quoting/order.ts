import type { ListedPart } from '../catalog/configuration.js';
import { ConflictError } from '../errors/errors.js';
import type { Totals } from '../pricing/totals.js';
import { latestOf, type QuoteLine, type QuoteRecord } from './record.js';
import type { Customer } from './request.js';

type OrderLine = { line: number } & Pick<
  QuoteLine,
  'reference' | 'partNumber' | 'description' | 'note' | 'quantity' | 'unitPrice' | 'discount' | 'total'
>;

/** An accepted quote as an order system wants it. */
export interface Order extends Totals {
  number: string;
  revision: number;
  poNumber: string;
  acceptedAt: string;
  currency: string;
  customer: Customer;
  lines: OrderLine[];
  /** Every part of every line, in the quantity that the whole line needs. */
  parts: (ListedPart & { line: number })[];
}

export function orderOf(record: QuoteRecord): Order {
  const { revision, status, request, priced, answer } = latestOf(record);
  if (status !== 'accepted' || !answer)
    throw ConflictError.of('', `${record.number} has not been accepted, so it is not an order yet.`);
  const { subtotal, freight, taxes, tax, total, seller, lines } = priced;
  return {
    number: record.number,
    revision,
    poNumber: answer.poNumber ?? '',
    acceptedAt: answer.at,
    currency: seller.currency,
    customer: request.customer,
    lines: lines.map(
      ({ reference, partNumber, description, note, quantity, unitPrice, discount, total: amount }, index) => {
        return {
          line: index + 1,
          reference,
          partNumber,
          description,
          note,
          quantity,
          unitPrice,
          discount,
          total: amount,
        };
      },
    ),
    parts: lines.flatMap(({ item, parts, partNumber, description, quantity }, index) =>
      (item === 'part' ? [{ partNumber, description, quantity: 1 }] : parts).map((part) => ({
        line: index + 1,
        ...part,
        quantity: part.quantity * quantity,
      })),
    ),
    subtotal,
    freight,
    taxes,
    tax,
    total,
  };
}
