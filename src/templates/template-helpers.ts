import { groupThousands, showQuantity, type Quantity } from '../units/show-quantity.js';

/** Strict mode misses a mistyped argument, so each helper refuses one that is undefined. */
function strict(name: string, helper: (...values: never[]) => unknown): (...given: unknown[]) => unknown {
  return (...given) => {
    const values = given.slice(0, -1);
    if (values.includes(undefined)) throw new TypeError(`The helper ${name} was given something undefined`);
    return helper(...(values as never[]));
  };
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** "20 Dec 2026", which reads the same on both sides of the Atlantic. */
export const showDate = (date: string): string =>
  `${Number(date.slice(8, 10))} ${MONTHS[Number(date.slice(5, 7)) - 1] ?? ''} ${date.slice(0, 4)}`;

export const HELPERS = {
  eq: strict('eq', (one: unknown, other: unknown) => one === other),
  money: strict('money', (text: string) => groupThousands(text).replace('-', '−')),
  count: strict('count', (number: number) => groupThousands(String(number))),
  measure: strict('measure', (quantity: Quantity) => showQuantity(quantity)),
  date: strict('date', showDate),
  ordinal: strict('ordinal', (index: number) => index + 1),
  join: strict('join', (items: unknown[], separator: string) => items.join(separator)),
};
