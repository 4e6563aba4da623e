/** Numbers and dates as a locale writes them, always in Latin digits and the Gregorian calendar. */

const USUAL_LOCALE = 'en-US';
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const formats = new Map<string, { format: Intl.NumberFormat; mark: string }>();

function formatOf(locale: string): { format: Intl.NumberFormat; mark: string } {
  let known = formats.get(locale);
  if (!known) {
    const format = new Intl.NumberFormat(locale, { numberingSystem: 'latn' });
    known = { format, mark: format.formatToParts(0.5).find(({ type }) => type === 'decimal')?.value ?? '.' };
    formats.set(locale, known);
  }
  return known;
}

export const hasDecimalComma = (locale = USUAL_LOCALE): boolean => formatOf(locale).mark === ',';

/** Decimal text with the locale's marks. It never passes through a binary number. */
export function localNumber(text: string, locale = USUAL_LOCALE): string {
  const [, sign, whole, part] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined) return text;
  const { format, mark } = formatOf(locale);
  return `${sign ? '−' : ''}${format.format(BigInt(whole))}${part === undefined ? '' : mark + part}`;
}

/** A figure that stands alone, and so is no part of a name or a reference number. */
const FIGURE = /(?<![\w.,/-])(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?|\d+\.\d+)(?![\w/]|[.,-]\w)/g;

/** Pitchline's own sentences with their figures in the locale's notation, so that "2,160 rpm" is not read as 2.16. */
export const localFigures = (text: string, locale = USUAL_LOCALE): string =>
  locale === USUAL_LOCALE ? text : text.replace(FIGURE, (figure) => localNumber(figure.replaceAll(',', ''), locale));

/** `day` is written as 2026-12-20. In English it is "20 Dec 2026", which reads the same on both sides of the Atlantic. */
export function localDate(day: string, locale = USUAL_LOCALE): string {
  if (locale.startsWith('en-'))
    return `${Number(day.slice(8, 10))} ${MONTHS[Number(day.slice(5, 7)) - 1] ?? ''} ${day.slice(0, 4)}`;
  const digits = { year: 'numeric', month: '2-digit', day: '2-digit' } as const;
  return new Intl.DateTimeFormat(locale, { ...digits, calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' })
    .format(new Date(day.slice(0, 10)))
    .replace(/\p{Cf}/gu, '');
}
