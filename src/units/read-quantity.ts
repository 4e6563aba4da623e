import { InputError } from '../errors/errors.js';
import { FORCE, sameDimension } from './dimension.js';
import { describeDimension, KINDS, type Kind } from './kinds.js';
import { LEADING_NUMBER, readNumber, type CommaUse } from './read-number.js';
import { readUnit } from './read-unit.js';
import { GRAVITY, type Unit, type UnitSystem } from './unit-table.js';

export interface Reading {
  /** In SI units; angles in turns, temperatures in kelvin. */
  value: number;
  system?: UnitSystem;
}

/** Beyond these sizes a figure is a slip, and its cube would overflow. */
const LARGEST = 1e18;
const SMALLEST = 1e-15;

/** Units of large counts, where "2,400" can only mean thousands. */
const COUNTED = /^(rpm|r\/min|rev|turn|h\b|hr|hour|hz|pps|cycle|stroke)/;

/** Nearly all of a catalog is written so, and needs no tidying. */
const PLAIN = /^\d[\d.]*(?: [A-Za-z/]+)?$/;

function tidy(text: string): string {
  if (PLAIN.test(text)) return text;
  return text
    .replace(/(\d)([¼-¾⅐-⅞])/g, '$1 $2')
    .replace(/⁻?[⁰¹²³⁴-⁹]+/g, '^$&')
    .replace(/[″“”]|''|′′|’’/g, '"')
    .replace(/[º˚]/g, '°')
    .normalize('NFKC')
    .replace(/[′‘’]/g, "'")
    .replace(/[‐-―−]/g, '-')
    .replace(/⁄/g, '/')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^(±|\+\/-|\+-) ?/, '')
    .replace(/^10\^(?=-?\d)/, '1e')
    .replace(/(?<=\d) 1\/min$/, ' rpm')
    .replace(/mN[ ·*.-]m\b/, 'mNm');
}

/** Splits "1 1/2 in" into its number and the lower-case unit after it. */
export function splitQuantity(text: string): { unit: string; number: (system?: UnitSystem) => number } {
  const tidied = tidy(text);
  const match = LEADING_NUMBER.exec(tidied.toLowerCase());
  if (!match) throw InputError.of('', `"${text}" does not start with a number.`);
  const asTyped = tidied.slice(match[0].length).replace(/^[ -]+/, '');
  const unit = asTyped.toLowerCase();
  const number = (system?: UnitSystem): number => {
    const shared: CommaUse = system === undefined && COUNTED.test(unit) ? 'thousands' : 'ambiguous';
    const value = readNumber(match, system === 'inch' ? 'thousands-only' : shared, asTyped);
    if (Math.abs(value) > LARGEST) throw InputError.of('', `"${text}" is too large to be real. Check the number.`);
    if (value !== 0 && Math.abs(value) < SMALLEST) throw InputError.of('', `"${text}" is too small to be real.`);
    return value;
  };
  return { unit, number };
}

/** A catalog spells the same few units thousands of times. Anyone can type new ones, hence the limit. */
const knownUnits = new Map<string, Unit | undefined>();
const MOST_KNOWN_UNITS = 500;

/** The unit that `text` names when a quantity of this kind is wanted, if it names one. */
export function unitOfKind(text: string, kind: Kind): Unit | undefined {
  const key = `${kind} ${text}`;
  if (knownUnits.size >= MOST_KNOWN_UNITS) knownUnits.clear();
  if (!knownUnits.has(key)) knownUnits.set(key, findUnit(text, kind));
  return knownUnits.get(key);
}

function findUnit(text: string, kind: Kind): Unit | undefined {
  const { dimension, only } = KINDS[kind];
  if (only ? !only.test(text) : /%|percent/.test(text)) return undefined;
  if (kind === 'money') return { factor: 1, dimension };
  if (kind === 'acceleration' && text === 'g') return { factor: GRAVITY, dimension };
  const plain = readUnit(text);
  if (kind === 'mass' && plain && sameDimension(plain.dimension, FORCE)) {
    return { ...plain, factor: plain.factor / GRAVITY, dimension };
  }
  const unit = [plain, readUnit(text, true)].find((each) => each && sameDimension(each.dimension, dimension));
  return unit && unit.factor > 0 && Number.isFinite(unit.factor) ? unit : undefined;
}

/** Kelvin at a scale's zero. */
export function zeroOf(unit: string, kind: Kind): number {
  if (kind !== 'temperature' || unit.startsWith('k')) return 0;
  return readUnit(unit)?.system === 'inch' ? (459.67 * 5) / 9 : 273.15;
}

function refuseUnit(text: string, unit: string, kind: Kind): never {
  const { noun, inch, metric } = KINDS[kind];
  const units = [...new Set([inch, kind === 'length' ? 'mm' : metric])];
  if (inch === '') throw InputError.of('', `"${text}" should be ${noun}, without a unit.`);
  if (unit === '') {
    if (kind === 'ratio' && Number(text) > 0 && Number(text) <= 1) {
      throw InputError.of(
        '',
        `${text.trim()} needs a unit. As a share of the whole, write "${Number((Number(text) * 100).toPrecision(12))}%".`,
      );
    }
    const examples = units.map((each) => `"${text.trim()}${each === '%' ? '' : ' '}${each}"`).join(' or ');
    throw InputError.of('', `${text.trim()} needs a unit, as in ${examples}.`);
  }
  if (/^tons?$/.test(unit))
    throw InputError.of('', 'A ton is 2000 lb, 2240 lb or 1000 kg. Give it in lb, kg or tonnes.');
  const read = readUnit(unit);
  const isOtherKind = read && !sameDimension(read.dimension, KINDS[kind].dimension);
  const cause = isOtherKind
    ? `"${text}" is ${describeDimension(read.dimension)}`
    : `The unit in "${text}" is not known here`;
  throw InputError.of('', `${cause}. Give ${noun}, such as in ${units.join(' or ')}.`);
}

/** Whether the unit that was typed is one of this kind. */
export function isOfKind(written: string | number, kind: Kind): boolean {
  const text = String(written);
  return LEADING_NUMBER.test(tidy(text).toLowerCase()) && unitOfKind(splitQuantity(text).unit, kind) !== undefined;
}

/** Reads a quantity as an engineer types it. Throws an InputError without a field: the caller knows which. */
export function readQuantity(written: string | number, kind: Kind): Reading {
  const text = String(written);
  const [, feet, inches] = /^(\d+ ?(?:'|ft\.?|feet|foot))[ -]?(\d.*(?:"|in\.?|inch|inches))$/i.exec(tidy(text)) ?? [];
  if (feet && inches && !/^\d+'\d{3}/.test(tidy(text))) {
    return { value: readQuantity(feet, kind).value + readQuantity(inches, kind).value, system: 'inch' };
  }
  const { unit: unitText, number } = splitQuantity(text);
  const unit = unitOfKind(unitText, kind) ?? refuseUnit(text, unitText, kind);
  const value = number(unit.system) * unit.factor + zeroOf(unitText, kind);
  if (kind === 'temperature' && value < 0) throw InputError.of('', `"${text}" is below absolute zero.`);
  return { value, system: unit.system };
}
