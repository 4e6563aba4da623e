import { Problems } from '../errors/problems.js';
import type { TradeName } from '../reference/trade-names.js';
import { readQuantity } from '../units/read-quantity.js';
import { isClose } from '../units/tolerance.js';
import { INCH } from '../units/unit-table.js';
import { isLoose, type Meaning } from './headings.js';
import { isAsNamed, isInProportion, NESTED, sizeInName, type NamedSize } from './sense.js';

/** Gives each column one of its heading's meanings: the surest whose figures make sense beside the diameter. */

export interface Unsettled {
  meanings: Meaning[];
  isGiven: boolean;
  /** Of the first rows of parts. */
  texts: string[];
}

interface Claim {
  column: Unsettled;
  meaning: Meaning;
  /** For each row. `si` is NaN while the unit is not known. */
  values: { bare: number; si: number }[];
}

const NAMING = ['nut', 'name', 'screw', 'partNumber'];
export const ESSENTIAL = ['diameter', 'lead', 'rootDiameter', 'dynamicRating', 'staticRating'];
/** The share of the rows that must agree, since a table may have a misprint. */
const MOST = 0.7;
/** Added to the strengths of the headings: for having a diameter at all, and for or against its being the one in the names. */
const WORTH = { diameter: 1.5, name: 3 };

const TIE = 0.001;

const keyOf = ({ meaning }: Claim): string => meaning.target.key;

function claimOf(column: Unsettled, meaning: Meaning): Claim {
  const { kind } = meaning.target;
  const values = column.texts.map((text) => {
    const [, number = '', own] = /^±?([\d.,][\d.,/ -]*?) ?([a-zµμ"%][^\d]*)?$/i.exec(text) ?? [];
    // A lone comma is a decimal one unless three digits follow. This is only to tell columns apart.
    const spelled = number.replace(/,(?=\d{3}\b)(?<!^0,)/g, '').replace(',', '.');
    const read = (unit = '', as = kind): number =>
      (number && as ? new Problems().attempt('', () => readQuantity(`${spelled} ${unit}`, as).value) : undefined) ??
      NaN;
    return { bare: read('m', 'length'), si: (own ?? meaning.unit) ? read(own ?? meaning.unit) : NaN };
  });
  return { column, meaning, values };
}

/** False only if there are verdicts, and too few are for it. */
function holdsMostly(verdicts: (boolean | undefined)[]): boolean {
  const known = verdicts.filter((verdict) => verdict !== undefined);
  return known.filter(Boolean).length >= MOST * known.length;
}

/** Tests each row that has both. Lengths without a unit are taken to share one. */
function compare(
  one: Claim['values'],
  other: Claim['values'],
  isLength: boolean,
  test: (a: number, b: number) => boolean,
): boolean {
  return holdsMostly(
    one.map(({ bare, si }, row) => {
      const [a, b] =
        Number.isNaN(si + (other[row]?.si ?? NaN)) && isLength ? [bare, other[row]?.bare] : [si, other[row]?.si];
      return b === undefined || Number.isNaN(a + b) ? undefined : test(a, b);
    }),
  );
}

function makesSense(claim: Claim, diameters: Claim['values'], taken: readonly Claim[]): boolean {
  const { column, meaning, values } = claim;
  const { target } = meaning;
  const areNumbers = values.some(({ bare }) => !Number.isNaN(bare));
  if (target.type !== 'figure')
    return (
      !(target.key === 'nut' || target.key === 'screw') || !column.texts.every((text) => /^[\d.,]{0,3}$/.test(text))
    );
  if (!areNumbers) return !isLoose(meaning) && column.texts.every((text) => !/\d/.test(text));
  const rank = NESTED.indexOf(target.key);
  const isNested = (other: Claim): boolean => {
    const gap = NESTED.includes(keyOf(other)) && rank >= 0 ? rank - NESTED.indexOf(keyOf(other)) : 0;
    return gap === 0 || compare(values, other.values, true, (own, its) => (own - its) * gap > 0);
  };
  return (
    compare(values, diameters, target.kind === 'length', (value, diameter) =>
      isInProportion(target, value, diameter),
    ) && taken.every(isNested)
  );
}

/** The same figure twice, as in a table with inches beside millimetres. */
const areConverted = (one: Claim, other: Claim): boolean =>
  one.meaning.unit !== other.meaning.unit &&
  one.values.some(({ si }) => si > 0) &&
  other.values.some(({ si }) => si > 0) &&
  compare(one.values, other.values, false, (a, b) => Math.abs(a / b - 1) < 0.02);

/** Two columns that are equally sure of one meaning both get it, so that the reader asks. */
function assign(claims: readonly Claim[], first: Claim[], diameters: Claim['values']): Claim[] {
  const taken = [...first];
  for (const claim of claims) {
    if (taken.some(({ column }) => column === claim.column)) continue;
    const rival = taken.find((other) => keyOf(other) === keyOf(claim));
    const isTwin =
      rival &&
      isClose(rival.meaning.strength, claim.meaning.strength) &&
      !areConverted(rival, claim) &&
      (!isLoose(claim.meaning) || ESSENTIAL.includes(keyOf(claim)) || claim.meaning.target.type !== 'figure');
    if ((!rival || isTwin) && (claim.column.isGiven || makesSense(claim, diameters, taken))) taken.push(claim);
  }
  return taken;
}

function agreement({ values }: Claim, sizes: readonly (NamedSize | undefined)[]): number {
  const verdicts = sizes.flatMap((size, row) => {
    const { bare = NaN, si = NaN } = values[row] ?? {};
    if (!size || Number.isNaN(bare)) return [];
    const readings = Number.isNaN(si) ? [bare / 1000, bare * INCH] : [si];
    return readings.some((value) => isAsNamed(value, size, 'diameter')) ? 1 : size.isSure ? -1 : 0;
  });
  return verdicts.reduce<number>((sum, verdict) => sum + verdict, 0) / Math.max(1, verdicts.length);
}

export function settleColumns(columns: readonly Unsettled[], patterns: readonly TradeName[]): (Meaning | undefined)[] {
  const claims = columns
    .flatMap((column) => column.meanings.map((meaning) => claimOf(column, meaning)))
    .sort((one, other) => other.meaning.strength - one.meaning.strength);
  const names = NAMING.map((key) => claims.find((claim) => keyOf(claim) === key)).find(Boolean)?.column.texts ?? [];
  const sizes = names.map((name) => sizeInName(name, patterns));
  const named = sizes.map((size) => ({
    bare: (size?.isSure ? size.diameter : NaN) * 1000,
    si: size?.isSure ? size.diameter : NaN,
  }));
  const possible = claims.filter(
    (claim) => keyOf(claim) === 'diameter' && (claim.column.isGiven || makesSense(claim, [], [])),
  );
  const others = claims.filter((claim) => keyOf(claim) !== 'diameter');

  const trials = [...possible, undefined].map((diameter) => {
    const taken = assign(others, diameter ? [diameter] : [], diameter?.values ?? named);
    const bonus = diameter ? WORTH.diameter + WORTH.name * agreement(diameter, sizes) : 0;
    return { diameter, taken, score: taken.reduce((sum, { meaning }) => sum + meaning.strength, bonus) };
  });
  const best = trials.reduce((one, other) => (other.score > one.score + TIE ? other : one));
  const twins = trials.flatMap(({ diameter, score }) =>
    diameter &&
    best.diameter &&
    diameter !== best.diameter &&
    score > best.score - TIE &&
    !areConverted(diameter, best.diameter)
      ? diameter
      : [],
  );
  const taken = [...twins, ...best.taken];
  // A plain heading keeps its meaning even against sense, so that its figures are questioned and not dropped.
  for (const claim of claims.filter(({ meaning }) => !isLoose(meaning) && meaning.target.type === 'figure'))
    if (!taken.some((other) => other.column === claim.column || keyOf(other) === keyOf(claim))) taken.push(claim);
  return columns.map((column) => taken.find((claim) => claim.column === column)?.meaning);
}
