import type { Outcome } from '../rules/documents.js';
import type { Row } from '../rules/row.js';
import type { Rule } from '../rules/rule.js';
import { fillMessage } from '../rules/words/message.js';
import type { UnitSystem } from '../units/unit-table.js';
import { Decimal, moneyText, readRate, roundMoney } from './money.js';
import type { PriceEvent } from './price-rule.js';

/** One rule's part in a price. The amounts of a price's steps add up to it exactly. */
export interface PriceStep {
  rule: string;
  title: string;
  working: string;
  amount: string;
}

export interface UnitPrice {
  unitPrice: string;
  steps: PriceStep[];
}

/** Lengths come from decimal text, so twelve digits give back exactly what was written. */
const exact = (value: number): Decimal => new Decimal(value.toPrecision(12));

/** The rules that apply, in the order in which they are listed. */
export function applying<C>(
  rules: readonly Rule<C, PriceEvent>[],
  outcomes: readonly Outcome[],
): Rule<C, PriceEvent>[] {
  const fired = rules.filter((_, index) => outcomes[index] === 'fires');
  const groupOf = ({ document }: Rule<C, PriceEvent>): string | undefined => document.event.params.group;
  return fired.filter(
    (rule) => groupOf(rule) === undefined || fired.find((other) => groupOf(other) === groupOf(rule)) === rule,
  );
}

function amountOf<C>({ type, params }: PriceEvent, sofar: Decimal, row: Row<C>): Decimal {
  const { amount = '0', rate = '0%', per } = params;
  if (type === 'discount') return sofar.times(readRate(rate)).negated();
  if (type === 'surcharge') return sofar.times(readRate(rate, Infinity));
  const each = new Decimal(typeof amount === 'string' ? amount : row.number(amount.fact));
  const whole = per ? each.times(exact(row.number('overallLength'))).dividedBy(exact(row.number('pricedPer'))) : each;
  return type === 'minimum' ? Decimal.max(0, whole.minus(sofar)) : whole;
}

/** The price of one, or undefined if the price list lacks something that it needs. Working needs `system`. */
export function unitPriceOf<C>(
  rules: readonly Rule<C, PriceEvent>[],
  row: Row<C>,
  currency: string,
  system?: UnitSystem,
): UnitPrice | undefined {
  let price = new Decimal(0);
  const steps: PriceStep[] = [];
  for (const { document } of rules) {
    if (document.event.type === 'tax') continue;
    const amount = roundMoney(amountOf(document.event, price, row), currency);
    if (!amount.isFinite()) return undefined;
    if (amount.isZero()) continue;
    price = price.plus(amount);
    steps.push({
      rule: document.id,
      title: document.title,
      working: system ? fillMessage(document.message, row, system) : '',
      amount: moneyText(amount, currency),
    });
  }
  return steps.length > 0 ? { unitPrice: moneyText(price, currency), steps } : undefined;
}
