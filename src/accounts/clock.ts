export type Clock = () => Date;

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

/** Times are stored as ISO text, which sorts in time order. */
export function timeIn(clock: Clock, milliseconds: number): string {
  return new Date(clock().getTime() + milliseconds).toISOString();
}
