import { Decimal, moneyText, readRate, roundMoney, sum } from './money.js';

export interface Tax {
  name: string;
  rate: string;
}

export interface Totals {
  subtotal: string;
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

/** Each tax is on the lines and the freight together, never on another tax, and is rounded once. */
export function totalsOf(
  lineTotals: readonly string[],
  freightText: string,
  rates: readonly Tax[],
  currency: string,
): Totals {
  const text = (amount: Decimal): string => moneyText(roundMoney(amount, currency), currency);
  const [subtotal, freight] = [text(sum(lineTotals)), text(new Decimal(freightText))];
  const taxable = sum([subtotal, freight]);
  const taxes = rates.map(({ name, rate }) => ({ name, rate, amount: text(taxable.times(readRate(rate))) }));
  const tax = text(sum(taxes.map(({ amount }) => amount)));
  return { subtotal, freight, taxes, tax, total: text(taxable.plus(tax)) };
}
