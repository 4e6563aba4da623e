import { isMember, type Member } from '../rules/facts-used.js';

/**
 * The prices in an edition's JSON. Beside a sample, such as `price`, stands a copy of it, `priceSample`. It is a sample
 * for as long as the two agree, so any edit or import that changes it makes it the seller's own.
 */

const PRICE_KEYS = ['price', 'machiningPrice', 'mountPrice', 'amount', 'rate'] as const;
export type PriceKey = (typeof PRICE_KEYS)[number];

export const markOf = (key: string): string => `${key}Sample`;

export function isSample(row: object | undefined, key: PriceKey): boolean {
  const { [key]: price, [markOf(key)]: mark } = (row ?? {}) as Member;
  return typeof price === 'string' && typeof mark === 'string' && parseFloat(price) === parseFloat(mark);
}

export const samplesIn = (row: object | undefined): PriceKey[] => PRICE_KEYS.filter((key) => isSample(row, key));

/** A copy in which `change` has had each object, the innermost first. */
export function withEachObject<T>(json: T, change: (object: Member) => Member): T {
  if (Array.isArray(json)) return json.map((member: unknown) => withEachObject(member, change)) as T;
  if (!isMember(json)) return json;
  return change(
    Object.fromEntries(Object.entries(json).map(([key, each]) => [key, withEachObject(each, change)])),
  ) as T;
}

/** Each price above zero becomes a sample. */
export const withSampleMarks = <T>(json: T): T =>
  withEachObject(json, (object) =>
    Object.fromEntries(
      Object.entries(object).flatMap(([key, value]) => [
        [key, value],
        ...(PRICE_KEYS.some((each) => each === key) && typeof value === 'string' && parseFloat(value) > 0
          ? [[markOf(key), value] as const]
          : []),
      ]),
    ),
  );
