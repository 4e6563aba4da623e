import { SCREW_TYPES, type Hand, type ScrewType } from '../catalog/documents.js';
import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { at } from '../errors/problems.js';
import { choice, object, SLUG, text, type Infer } from '../schema/build.js';
import { readRegExp } from '../schema/read-regexp.js';
import { readQuantity } from '../units/read-quantity.js';
import { INCH, type UnitSystem } from '../units/unit-table.js';

/** What people call a screw when they do not order it by a reference number. The patterns are in rules/trade-names.json. */

const GROUPS = [
  'name',
  'diameter',
  'lead',
  'pitch',
  'threadsPerInch',
  'starts',
  'length',
  'left',
  'grade',
  'supports',
] as const;
type Groups = Partial<Record<(typeof GROUPS)[number], string>>;

export const TRADE_NAME_SCHEMA = object(
  {
    id: SLUG,
    label: text(),
    /** A regular expression on the text in capitals, with named groups. One without a diameter adds a detail to any name. */
    pattern: text(400),
    type: choice(SCREW_TYPES),
    /** What a 1 in its sizes stands for, such as "0.001 in". */
    unit: text(20),
  },
  ['id', 'label', 'pattern'],
);

export interface TradeName extends Infer<typeof TRADE_NAME_SCHEMA> {
  expression: RegExp;
  scale?: { value: number; system?: UnitSystem };
}

export function readTradeName(document: Infer<typeof TRADE_NAME_SCHEMA>): TradeName {
  const { pattern, unit, type } = document;
  const groups = [...pattern.matchAll(/\(\?<(\w+)>/g)].map(([, name = '']) => name);
  const stray = groups.find((name) => !GROUPS.some((each) => each === name));
  if (stray) throw InputError.of('pattern', `There is no group "${stray}". ${suggest(stray, GROUPS)}`);
  if (groups.includes('diameter') && !(type && unit))
    throw InputError.of('', 'A pattern with a diameter needs a type and a unit.');
  return {
    ...document,
    expression: at('pattern', () => readRegExp(pattern)),
    scale: unit === undefined ? undefined : at('unit', () => readQuantity(unit, 'length')),
  };
}

/** Sizes are in metres, and absent where the text does not give them. */
export interface Named {
  label: string;
  /** The part of the text that may be a catalog's own name for the screw. */
  name?: string;
  type: ScrewType;
  system: UnitSystem;
  diameter: number;
  lead?: number;
  length?: number;
  starts?: number;
  hand?: Hand;
  grade?: string;
  supports?: string;
}

const LONGEST = 200;
const FINEST_PITCH = 0.001;

const COUNTS: Partial<Record<string, number>> = {
  SINGLE: 1,
  ONE: 1,
  DOUBLE: 2,
  TWO: 2,
  TRIPLE: 3,
  THREE: 3,
  FOUR: 4,
  FIVE: 5,
  SIX: 6,
  EIGHT: 8,
};

const tidied = (text: string): string =>
  text
    .slice(0, LONGEST)
    .replace(/(?<=\d)(?=[¼-¾⅛-⅞])/g, '-')
    .normalize('NFKC')
    .replace(/[‐-―−_]/g, '-')
    .replace(/[⁄∕]/g, '/')
    .replace(/[×*]/g, 'X')
    .replace(/[″”]|′′|''/g, '"')
    .replace(/(?<=\d),(?=\d{1,2}(?!\d))/g, '.')
    .replace(/\s+/g, ' ')
    .trim()
    .toUpperCase()
    .replace(/\b[A-Z]+(?=[ -]STARTS?\b)/, (word) => String(COUNTS[word] ?? word));

/** "16", ".375", "3/8", "1-1/4" or "1,000". Zero is no size. */
function numberIn(text: string | undefined): number | undefined {
  const [, whole = '0', above, below] = /^(?:(\d+)[- ])?(\d+)\/(\d+)$/.exec(text ?? '') ?? [];
  const value = above ? Number(whole) + Number(above) / Number(below) : Number(text?.replace(',', ''));
  return value > 0 && Number.isFinite(value) ? value : undefined;
}

/** The first pattern with a diameter that fits, with the details that the others find in the rest of the text. */
export function readTradeText(text: string, patterns: readonly TradeName[]): Named | undefined {
  const whole = tidied(text);
  const isSize = ({ pattern }: TradeName): boolean => pattern.includes('(?<diameter>');
  const main = patterns.find((each) => isSize(each) && each.expression.test(whole));
  const own: Groups = main?.expression.exec(whole)?.groups ?? {};
  const size = (written: string | undefined, { scale }: TradeName): number | undefined => {
    const value = numberIn(written);
    return value && value * (scale?.value ?? NaN);
  };
  const diameter = main && size(own.diameter, main);
  if (!main?.type || !diameter) return undefined;

  const rest = whole.replace(main.expression, ' ');
  const found = [main, ...patterns.filter((each) => !isSize(each))].flatMap((pattern) => {
    const match = pattern === main ? { groups: own } : pattern.expression.exec(rest);
    const groups: Groups = match?.groups ?? {};
    return match ? { pattern, groups } : [];
  });
  const first = (group: keyof Groups): (typeof found)[number] | undefined => found.find(({ groups }) => groups[group]);
  const textOf = (group: keyof Groups): string | undefined => first(group)?.groups[group];
  const sizeOf = (group: keyof Groups): number | undefined => size(textOf(group), first(group)?.pattern ?? main);

  const threads = numberIn(textOf('threadsPerInch'));
  const [given, pitch] = [numberIn(textOf('starts')), threads ? INCH / threads : sizeOf('pitch')];
  const written = sizeOf('lead');
  // "Tr8x2, 4 starts" would have a pitch that no such screw has, so its 2 is the pitch.
  const isPitch = written !== undefined && !pitch && written / (given ?? 1) < FINEST_PITCH;
  const lead = isPitch ? written * (given ?? 1) : (written ?? (pitch && pitch * (given ?? 1)));
  return {
    label: main.label,
    name: own.name,
    // A word such as "acme" outweighs the type that a bare size is usually of.
    type: found.findLast(({ pattern }) => pattern.type)?.pattern.type ?? main.type,
    system: main.scale?.system ?? 'metric',
    diameter,
    lead,
    length: sizeOf('length'),
    starts: lead && pitch ? Math.round(lead / pitch) : given,
    hand: first('left') && 'left',
    grade: textOf('grade'),
    supports: textOf('supports')
      ?.replace(/ /g, '')
      .replace(/(?<=\d)(?:[+&,]|AND)?(?=[A-Z])/, '/'),
  };
}
