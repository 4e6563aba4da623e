/** Numbers and dates as a locale writes them, always in Latin digits and the Gregorian calendar. */

/** Decimal text with the locale's marks. It never passes through a binary number. */
export function numberIn(locale: string, text: string): string {
  const [whole = '', part] = text.replace('-', '').split('.');
  const format = new Intl.NumberFormat(locale, { numberingSystem: 'latn' });
  const mark = format.formatToParts(0.5).find(({ type }) => type === 'decimal')?.value ?? '.';
  return `${text.startsWith('-') ? '−' : ''}${format.format(BigInt(whole))}${part === undefined ? '' : mark + part}`;
}

/** `day` is written as 2026-12-21. Where English is spoken the month is named, since its order differs among those countries. */
export function dateIn(locale: string, day: string): string {
  const style = locale.startsWith('en')
    ? ({ dateStyle: 'long' } as const)
    : ({ year: 'numeric', month: '2-digit', day: '2-digit' } as const);
  return new Intl.DateTimeFormat(locale, { ...style, calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' })
    .format(new Date(day))
    .replace(/\p{Cf}/gu, '');
}
