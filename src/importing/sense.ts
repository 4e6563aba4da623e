import { readTradeText, type TradeName } from '../reference/trade-names.js';
import type { Column } from './columns.js';

/** What can be true of a real screw. A figure is in SI units, or bare where its unit is not known yet. */

export interface NamedSize {
  /** In metres. */
  diameter: number;
  lead?: number;
  /** A known way of naming gave it. Otherwise it is only what the name's digits could mean, in millimetres. */
  isSure: boolean;
  isLeft: boolean;
}

/** Series are named for a round size: a "1620" is often 15 mm across. */
const NAME_TOLERANCE = { diameter: 0.13, lead: 0.01 };
const DIGITS = /(?<!\d)(?:(\d{1,3}) ?[-x×] ?(\d{1,2}(?:\.\d)?)|0?(\d\d)(\d\d))(?!\d)/i;
/** Where a thread is run on to other digits, as in "2624TR12X6P3". */
const JOINED_THREAD = /(?<=\d)(?=TR\d+X\d)/i;
const NEWTONS_PER_MM2 = 1e6;

export function sizeInName(name: string, patterns: readonly TradeName[]): NamedSize | undefined {
  // A row of digits alone is a stock number.
  const named = /^[\d-]+$/.test(name) ? undefined : readTradeText(name.replace(JOINED_THREAD, ' '), patterns);
  if (named) return { diameter: named.diameter, lead: named.lead, isSure: true, isLeft: named.hand === 'left' };
  const [diameter, lead] = (DIGITS.exec(name)?.slice(1) ?? []).filter(Boolean).map((digits) => Number(digits) / 1000);
  return diameter && lead ? { diameter, lead, isSure: false, isLeft: false } : undefined;
}

export const isAsNamed = (value: number, size: NamedSize, of: 'diameter' | 'lead'): boolean =>
  Math.abs(value / (size[of] ?? value) - 1) <= NAME_TOLERANCE[of];

/** A length in diameters, or a force in N per mm² of the diameter's square. */
const proportionOf = ({ kind }: Column, value: number, diameter: number): number =>
  kind === 'force' ? value / diameter ** 2 / NEWTONS_PER_MM2 : value / diameter;

export function isInProportion(target: Column, value: number, diameter: number): boolean {
  const { least = 0, most = Infinity } = target.proportion ?? {};
  const proportion = proportionOf(target, value, diameter);
  return proportion >= least && proportion <= most;
}

/** Figures that lie one inside the other on a nut, the smallest first. */
export const NESTED = ['nutDiameter', 'boltCircle', 'flangeDiameter'];
