/** Converting units moves the last digits, and a value exactly on its limit must pass in any unit. */
export const TOLERANCE = 1e-9;

/** Whether a value is over a limit by more than rounding. False if either is NaN. */
export const isAbove = (value: number, limit: number): boolean =>
  Number.isFinite(limit) ? value - limit > TOLERANCE * Math.abs(limit) : value > limit;

/** Whether two values differ by no more than rounding. False if either is NaN. */
export const isClose = (one = NaN, other = NaN): boolean =>
  one === other || Math.abs(one - other) <= TOLERANCE * Math.min(Math.abs(one), Math.abs(other));

/** Rounded down, so that a margin is never shown as more than it is. */
export const wholePercent = (share: number): number => Math.floor(share * 100 + TOLERANCE);
