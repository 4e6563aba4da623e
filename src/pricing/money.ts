import { Decimal as Base } from 'decimal.js';
import { minorDigits } from '../countries/iso-codes.js';
import { InputError } from '../errors/errors.js';
import { groupThousands } from '../units/show-quantity.js';

/** Enough digits that no product of a price, a quantity and a rate is ever rounded by accident. */
export const Decimal = Base.clone({ precision: 50, rounding: Base.ROUND_HALF_UP });
export type Decimal = Base;

/** The one rounding policy: to the currency's smallest coin, half up. */
export function roundMoney(amount: Decimal, currency: string): Decimal {
  return amount.toDecimalPlaces(minorDigits(currency), Decimal.ROUND_HALF_UP);
}

/** Decimal text such as "160.97". A unit price finer than the smallest coin keeps its digits. */
export function moneyText(amount: Base.Value, currency: string): string {
  const exact = new Decimal(amount);
  return (exact.isZero() ? exact.abs() : exact).toFixed(Math.max(minorDigits(currency), exact.decimalPlaces()));
}

/** Decimal text with thousands marks, for people. It never passes through a binary number. */
export function showMoney(text: string): string {
  return groupThousands(text).replace('-', '−');
}

export const sum = (amounts: readonly Base.Value[]): Decimal =>
  amounts.reduce<Decimal>((total, each) => total.plus(each), new Decimal(0));

/** "9.975%" as an exact fraction. */
export function readRate(text: string, most = 100): Decimal {
  const [, digits] = /^\s*(\d{1,4}(?:\.\d{1,6})?|\.\d{1,6})\s*%\s*$/.exec(text) ?? [];
  if (digits === undefined)
    throw InputError.of('', `"${text}" is no rate. Write it with a point and a percent sign, as in "7.5%".`);
  if (Number(digits) > most) throw InputError.of('', `"${text}" is too much. Give ${most}% or less.`);
  return new Decimal(digits).dividedBy(100);
}
