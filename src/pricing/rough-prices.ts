import { Lane, NO, type Frame } from '../rules/compile/lane.js';
import type { FactBook } from '../rules/fact-book.js';
import type { Rule } from '../rules/rule.js';
import { readRate } from './money.js';
import type { PriceEvent } from './price-rule.js';

/** Prices a block of rows in binary numbers. Good for putting a catalog in order; never shown to anyone. */
export function roughPricer<C>(
  rules: readonly Rule<C, PriceEvent>[],
  book: FactBook<C>,
): (frame: Frame<C>) => Float64Array {
  const [length, pricedPer] = [book.closureOf('overallLength'), book.closureOf('pricedPer')];
  const steps = rules
    .filter(({ document }) => document.event.type !== 'tax')
    .map(({ fires, document: { event } }) => {
      const { amount = '0', rate = '0%', per, group } = event.params;
      const fixed = Lane.holding(Number(typeof amount === 'string' ? amount : 0));
      const factor = 1 + readRate(rate, Infinity).toNumber() * (event.type === 'discount' ? -1 : 1);
      return {
        fires,
        type: event.type,
        per,
        group,
        factor,
        amount: typeof amount === 'string' ? () => fixed : book.closureOf(amount.fact),
      };
    });

  return (frame) => {
    const prices = new Float64Array(frame.rows.length);
    const taken = new Map<string, Uint8Array>();
    for (const { fires, type, per, group, factor, amount } of steps) {
      const fired = fires(frame);
      if (fired === NO) continue;
      const used = (group === undefined ? undefined : taken.get(group)) ?? new Uint8Array(prices.length);
      if (group !== undefined) taken.set(group, used);
      const [each, lengths, units] = [amount(frame), length(frame), pricedPer(frame)];
      for (let row = 0; row < prices.length; row++) {
        if (fired.at(row) !== 1 || used[row] === 1) continue;
        used[row] = 1;
        const sofar = prices[row] ?? NaN;
        const whole = per ? (each.at(row) * lengths.at(row)) / units.at(row) : each.at(row);
        prices[row] = type === 'minimum' ? Math.max(sofar, whole) : sofar * factor + whole;
      }
    }
    return prices;
  };
}
