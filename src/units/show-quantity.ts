import { KINDS, type Kind } from './kinds.js';
import { unitOfKind, zeroOf } from './read-quantity.js';
import type { UnitSystem } from './unit-table.js';

/** A number with its unit, unrounded. */
export interface Quantity {
  value: number;
  unit: string;
}

const scales = new Map<Kind, Map<string, { factor: number; zero: number }>>();

function scaleOf(kind: Kind, unit: string): { factor: number; zero: number } {
  let scale = scales.get(kind)?.get(unit);
  if (!scale) {
    const factor = unitOfKind(unit.toLowerCase(), kind)?.factor;
    if (factor === undefined) throw new TypeError(`${unit} is no unit of ${kind}`);
    scale = { factor, zero: zeroOf(unit.toLowerCase(), kind) };
    scales.set(kind, new Map(scales.get(kind)).set(unit, scale));
  }
  return scale;
}

/** An SI value in one system's unit for its kind. */
export function convert(si: number, kind: Kind, system: UnitSystem): Quantity {
  const unit = KINDS[kind][system];
  const { factor, zero } = scaleOf(kind, unit);
  // Conversion leaves noise in the last digits, which would turn 46.74 into 46.739999999999995.
  const value = kind === 'temperature' ? ((si - zero) / factor).toFixed(9) : (si / factor).toPrecision(14);
  return { value: Number(value) + 0, unit };
}

export function toSi({ value, unit }: Quantity, kind: Kind): number {
  const { factor, zero } = scaleOf(kind, unit);
  return value * factor + zero;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

function superscript(digits: string): string {
  return digits.replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit))).replace('-', '⁻');
}

/** "2.5 × 10⁷". */
export function showInPowers(value: number, digits: number): string {
  const [mantissa = '', exponent = ''] = value.toExponential(digits - 1).split('e');
  return `${Number(mantissa)} × 10${superscript(exponent.replace('+', ''))}`;
}

export function groupThousands(decimal: string): string {
  return decimal.replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** Significant digits with thousands marks; whole numbers below a million keep all their digits. */
export function showNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return 'unlimited';
  if (value === 0) return '0';
  if (value < 0) return `−${showNumber(-value, digits)}`;
  if (value >= 1e12 || value < 1e-5) return showInPowers(value, digits);
  if (value >= 1e9) return `${showNumber(value / 1e9, digits)} billion`;
  if (value >= 1e6) return `${showNumber(value / 1e6, digits)} million`;
  const rounded = value >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return rounded < 1000 ? String(rounded) : groupThousands(String(rounded));
}

export function showUnit(unit: string): string {
  if (!/[*^]/.test(unit)) return unit.replace('/um', '/µm');
  return unit.replaceAll('*', '·').replace(/\^(\d)/g, (_, digit: string) => superscript(digit));
}

/** "2,160 rpm". Lengths keep a fifth digit, since a screw is ordered as 47.467 in. */
export function showQuantity({ value, unit }: Quantity, digits = 4): string {
  const isLong = (unit === 'in' && value >= 10 && value < 1000) || (unit === 'mm' && value >= 1000);
  const number = showNumber(value, isLong ? digits + 1 : digits);
  if (unit === '' || !Number.isFinite(value)) return number;
  return unit === '%' || unit === '°' ? number + unit : `${number} ${showUnit(unit)}`;
}

export function show(si: number, kind: Kind, system: UnitSystem, digits = 4): string {
  if (kind === 'money') return groupThousands(si.toFixed(6).replace(/0{1,4}$/, ''));
  return showQuantity(convert(si, kind, system), digits);
}

/** Text that reads back as the same quantity, rounded in one direction to three significant digits. */
export function spellRounded(si: number, kind: Kind, system: UnitSystem, direction: 'down' | 'up'): string {
  const { value, unit } = convert(si, kind, system);
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - 2);
  const steps = Number((value / step).toPrecision(12));
  const rounded = Number(((direction === 'down' ? Math.floor(steps) : Math.ceil(steps)) * step).toPrecision(12));
  return `${rounded}${unit === '%' ? '' : ' '}${unit}`.trim();
}
