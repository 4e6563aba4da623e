import type { ListedPart } from '../catalog/configuration.js';
import type { Seller } from '../edition/seller.js';
import { ConflictError } from '../errors/errors.js';
import { Decimal, moneyText } from '../pricing/money.js';
import type { Totals } from '../pricing/totals.js';
import { orderedOn, type Offer } from './choices.js';
import { deliveryAddressOf, leadTimeOf } from './delivery.js';
import { latestOf, type QuoteRecord } from './record.js';
import type { Customer } from './request.js';

type OrderLine = Pick<
  Offer,
  'line' | 'reference' | 'partNumber' | 'description' | 'note' | 'quantity' | 'unitPrice' | 'discount' | 'total'
>;

/** An accepted quote as an order system wants it: only what was picked, in lines that add up to its subtotal. */
export interface Order extends Omit<Totals, 'discount'> {
  number: string;
  revision: number;
  poNumber: string;
  rfqNumber: string;
  acceptedAt: string;
  currency: string;
  customer: Customer;
  deliveryAddress: string;
  leadTime: string;
  lines: OrderLine[];
  /** Every part of every line, in the quantity that the whole line needs. */
  parts: (ListedPart & { line: number })[];
}

export const USUAL_NEXT_STEPS = [
  'We check your order, and confirm it with a delivery date.',
  'If anything in it is wrong, tell us at once, and name the quote’s number.',
];

export function nextStepsOf({ afterAccepting = '' }: Pick<Seller, 'afterAccepting'>): string[] {
  const own = afterAccepting.split('\n').filter((step) => step.trim() !== '');
  return own.length > 0 ? own : USUAL_NEXT_STEPS;
}

export function orderOf(record: QuoteRecord): Order {
  const accepted = latestOf(record);
  const { revision, status, request, priced, answer } = accepted;
  if (status !== 'accepted' || !answer)
    throw ConflictError.of('', `${record.number} has not been accepted, so it is not an order yet.`);
  const { currency } = priced.seller;
  const { lines: offers, discount: off, subtotal, ...totals } = orderedOn(accepted);
  const lines = offers.map(
    ({ line, reference, partNumber, description, note, quantity, unitPrice, discount, total }): OrderLine => {
      return { line, reference, partNumber, description, note, quantity, unitPrice, discount, total };
    },
  );
  const credit = moneyText(new Decimal(off?.amount ?? 0).negated(), currency);
  // As a line, a discount on the whole quote reaches an order system that knows only lines.
  if (off)
    lines.push({
      line: priced.lines.length + 1,
      reference: null,
      partNumber: null,
      description: `Discount ${off.rate}`,
      note: '',
      quantity: 1,
      unitPrice: credit,
      discount: null,
      total: credit,
    });
  return {
    number: record.number,
    revision,
    poNumber: answer.poNumber ?? '',
    rfqNumber: request.rfqNumber ?? '',
    acceptedAt: answer.at,
    currency,
    customer: request.customer,
    deliveryAddress: deliveryAddressOf(accepted),
    leadTime: leadTimeOf(accepted, offers),
    lines,
    parts: offers.flatMap(({ line, item, parts, partNumber, description, quantity }) =>
      (item === 'part' ? [{ partNumber, description, quantity: 1 }] : parts).map((part) => ({
        line,
        ...part,
        quantity: part.quantity * quantity,
      })),
    ),
    subtotal: moneyText(new Decimal(subtotal).plus(credit), currency),
    ...totals,
  };
}
