import { localDate, localFigures, localNumber } from '../countries/notation.js';
import { showQuantity, type Quantity } from '../units/show-quantity.js';

/** Strict mode misses a mistyped argument, so each helper refuses one that is undefined. */
function strict(name: string, helper: (...values: never[]) => unknown): (...given: unknown[]) => unknown {
  return (...given) => {
    const values = given.slice(0, -1);
    if (values.includes(undefined)) throw new TypeError(`The helper ${name} was given something undefined`);
    return helper(...(values as never[]));
  };
}

/** For the helpers that follow the `locale` of the whole view, where it has one. */
function local(name: string, helper: (text: string, locale?: string) => string): (...given: unknown[]) => unknown {
  return (...given) => {
    const { data } = given.at(-1) as { data: { root: { locale?: string } } };
    return strict(name, (value: string | number) => helper(String(value), data.root.locale))(...given);
  };
}

export const HELPERS = {
  eq: strict('eq', (one: unknown, other: unknown) => one === other),
  money: local('money', localNumber),
  count: local('count', localNumber),
  figures: local('figures', localFigures),
  measure: strict('measure', (quantity: Quantity) => showQuantity(quantity)),
  date: local('date', localDate),
  ordinal: strict('ordinal', (index: number) => index + 1),
  join: strict('join', (items: unknown[], separator: string) => items.join(separator)),
};
