const formats = new Map<string, Intl.DateTimeFormat>();

function partsOf(instant: Date, timeZone: string): (part: Intl.DateTimeFormatPartTypes) => string {
  let format = formats.get(timeZone);
  if (!format) {
    const twoDigits = { month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit' } as const;
    format = new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', hourCycle: 'h23', ...twoDigits });
    formats.set(timeZone, format);
  }
  const parts = format.formatToParts(instant);
  return (part) => parts.find(({ type }) => type === part)?.value ?? '';
}

/** The local date in a time zone, as 2026-12-20. */
export function dateIn(instant: Date, timeZone: string): string {
  const part = partsOf(instant, timeZone);
  return `${part('year')}-${part('month')}-${part('day')}`;
}

export function timeIn(instant: Date, timeZone: string): string {
  const part = partsOf(instant, timeZone);
  return `${dateIn(instant, timeZone)} ${part('hour')}:${part('minute')}`;
}

/** Counts calendar days, so a change of clocks in between makes no difference. */
export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
}
