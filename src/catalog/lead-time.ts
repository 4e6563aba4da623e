import { pattern } from '../schema/build.js';

/** Lead times are the seller's own words. They are read only to tell which of several is the longest. */

const WRITTEN = /^(?:[Ii]n stock|(?:\d{1,3} ?(?:-|–|to) ?)?(\d{1,3}) (working |business )?(day|week)s?)$/;

export const LEAD_TIME = pattern(WRITTEN, 'a time such as "5 working days", "2-3 weeks" or "In stock"');

function daysIn(leadTime: string): number {
  const [, count = 0, working, unit] = WRITTEN.exec(leadTime) ?? [];
  return Number(count) * (unit === 'week' ? 7 : working ? 7 / 5 : 1);
}

/** Undefined if any is, since the one that is not known may be the longest. */
export function longestOf(leadTimes: readonly (string | undefined)[]): string | undefined {
  const known = leadTimes.filter((each) => each !== undefined);
  return known.length < leadTimes.length ? undefined : known.sort((one, other) => daysIn(other) - daysIn(one))[0];
}
