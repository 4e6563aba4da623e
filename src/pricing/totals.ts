import { Decimal, moneyText, readRate, roundMoney, sum } from './money.js';

export interface Tax {
  name: string;
  rate: string;
}

export interface Totals {
  subtotal: string;
  /** On the whole quote, if it has one. */
  discount?: { rate: string; amount: string };
  freight: string;
  taxes: (Tax & { amount: string })[];
  tax: string;
  total: string;
}

/** Rounded once, after the quantity and the discount. */
export function lineTotal(unitPrice: string, quantity: number, discount: string | undefined, currency: string): string {
  const kept = new Decimal(1).minus(discount === undefined ? 0 : readRate(discount));
  return moneyText(roundMoney(kept.times(unitPrice).times(quantity), currency), currency);
}

/**
 * A discount on the whole quote is on the lines, and not the freight. Each tax is on what is left of the lines and the
 * freight together, never on another tax. Each of these is rounded once.
 */
export function totalsOf(
  lineTotals: readonly string[],
  freightText: string,
  rates: readonly Tax[],
  currency: string,
  discountRate?: string,
): Totals {
  const text = (amount: Decimal): string => moneyText(roundMoney(amount, currency), currency);
  const [subtotal, freight] = [text(sum(lineTotals)), text(new Decimal(freightText))];
  const discount =
    discountRate === undefined
      ? undefined
      : { rate: discountRate, amount: text(readRate(discountRate).times(subtotal)) };
  const taxable = sum([subtotal, freight]).minus(discount?.amount ?? 0);
  const taxes = rates.map(({ name, rate }) => ({ name, rate, amount: text(taxable.times(readRate(rate))) }));
  const tax = text(sum(taxes.map(({ amount }) => amount)));
  return { subtotal, ...(discount && { discount }), freight, taxes, tax, total: text(taxable.plus(tax)) };
}
