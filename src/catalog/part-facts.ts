import { declareFacts, inSentence, type Fact, type FactRow, type FactSource, type FactValue } from '../rules/fact.js';
import { supportFigure, takesThrust, usualBearing } from './bearings.js';
import type { Declarations, FigureDeclaration, OptionDeclaration } from './declarations.js';
import { HANDS, NUT_PRELOADS, SCREW_TYPES, type Fixity } from './documents.js';
import { givesFixity, type End } from './ends.js';
import { settleFigure, type Figure } from './figures.js';
import type { Accessories, Grade, Part } from './model.js';
import { accessoryFor, isBuiltIn } from './part.js';

/** What rules can know about a part, and where each value comes from. */

type Reader<T> = readonly [row: FactRow, read: (from: T) => FactValue | undefined];

/** The line of a part that is described in an application and is in no catalog. */
export const DESCRIBED_LINE = 'described';

export const money = (price: string | undefined): number | undefined =>
  price === undefined ? undefined : Number(price);

export function ratedTravel({ line: { ratingBasis }, figures }: Part): number | undefined {
  return ratingBasis && ratingBasis.amount * (ratingBasis.ratedIn === 'distance' ? 1 : (figures.lead?.value ?? NaN));
}

const PART: Record<string, Reader<Part>> = {
  line: [['Product line', 'text'], ({ line }) => line.id],
  screw: [['Screw', 'text'], ({ screw }) => screw.name],
  nut: [['Nut', 'text'], ({ nut }) => nut.name],
  type: [['Screw type', SCREW_TYPES], ({ line }) => line.document.type],
  hand: [['Hand', HANDS], ({ screw }) => screw.hand],
  material: [['Screw material', 'text'], ({ screw }) => screw.material],
  nutMaterial: [['Nut material', 'text'], ({ nut }) => nut.material],
  nutPreload: [['Kind of preload', NUT_PRELOADS], ({ nut }) => nut.document.preload ?? 'none'],
  nutFitsScrew: [['The nut is made for the screw', 'boolean'], (part) => part.isPair],
  freeWheeling: [['The nut is free-wheeling', 'boolean'], ({ nut }) => nut.document.freeWheeling === true],
  discontinued: [['The nut is being discontinued', 'boolean'], ({ nut }) => nut.document.discontinued === true],
  specialOrder: [
    ['The screw or nut must be confirmed with the maker', 'boolean'],
    ({ screw, nut }) => (screw.document.confirm ?? nut.document.confirm) !== undefined,
  ],
  flangeBuiltIn: [['The nut has its own flange', 'boolean'], (part) => isBuiltIn(part, 'flange')],
  wipersBuiltIn: [['The nut has its own wipers', 'boolean'], (part) => isBuiltIn(part, 'wipers')],
  wiperType: [
    ['Wiper type', 'text'],
    (part) => part.nut.document.wipers ?? accessoryFor(part, 'wipers')?.document.wipers ?? 'none',
  ],
  selectiveFitLash: [
    ['Lash after selective fit', 'length'],
    (part) => {
      const lash = accessoryFor(part, 'selectiveFit')?.backlash;
      return lash && settleFigure(lash, part.figures)?.value;
    },
  ],
  ratedTravel: [
    ['Travel at the dynamic rating', 'travel', 'One million inches, or one million turns of the lead.'],
    ratedTravel,
  ],
  ratedInRevolutions: [
    ['The rating is for a number of revolutions', 'boolean'],
    ({ line }) => line.ratingBasis?.ratedIn === 'revolutions',
  ],
  pricedPer: [['Length that the screw price buys', 'length'], ({ line }) => line.pricedPer],
  screwPrice: [['Screw price', 'money'], ({ screw }) => money(screw.document.price)],
  nutPrice: [['Nut price', 'money'], ({ nut }) => money(nut.document.price)],
};

/** A part with the ends, grade and accessories that it would be supplied with. */
export interface Fitting {
  part: Part;
  driveEnd: End;
  otherEnd: End;
  grade?: Grade;
  /** The fixity that it is being checked for. */
  fixity?: Fixity;
  /** What is on offer for each option, whether or not it is fitted. */
  accessories: Accessories;
}

/** A part's figure as it is supplied: that of its grade or its bearings, where those have one. */
export function figureOf(
  { part, grade, driveEnd, otherEnd }: Pick<Fitting, 'part'> & Partial<Fitting>,
  name: string,
): Figure | undefined {
  if (part.line.declared.figures.get(name)?.of === 'support')
    return part.figures[name] ?? (driveEnd && otherEnd && supportFigure(part, [driveEnd, otherEnd], name));
  const ofGrade =
    grade?.sizes?.find(({ fits }) => fits(part))?.figures[name] ??
    (name === 'leadAccuracy' ? grade?.leadAccuracy : undefined);
  return ofGrade ? settleFigure(ofGrade, part.figures) : part.figures[name];
}

const FITTING: Record<string, Reader<Fitting>> = {
  grade: [['Accuracy grade', 'text'], ({ grade }) => grade?.name ?? 'standard'],
  gradeIsUsual: [['The grade is the line’s usual one', 'boolean'], ({ part, grade }) => grade === part.line.grades[0]],
  endsGiveFixity: [
    ['The ends give the fixity', 'boolean'],
    ({ part, driveEnd, otherEnd, fixity }) =>
      fixity && givesFixity(part.line, [driveEnd.style, otherEnd.style], fixity),
  ],
  gradeOffered: [
    ['The screw is made in that grade', 'boolean'],
    ({ part, grade }) => grade?.sizes?.some(({ fits }) => fits(part)) ?? true,
  ],
  hasThrustBearing: [
    ['An end takes the thrust', 'boolean'],
    ({ driveEnd, otherEnd }) => takesThrust(driveEnd) || takesThrust(otherEnd),
  ],
  hasHeavyBearing: [
    ['An end has a heavy thrust bearing', 'boolean'],
    ({ driveEnd, otherEnd }) => [driveEnd, otherEnd].some(({ style }) => style.support.bearing === 'heavy'),
  ],
  endsFit: [
    ['The screw can seat its ends', 'boolean'],
    ({ part, driveEnd, otherEnd }) =>
      [driveEnd, otherEnd].every(
        ({ size, style }) =>
          size !== undefined && (style.support.bearing !== 'heavy' || usualBearing(part, 'heavy') !== undefined),
      ),
  ],
  endsSpecial: [
    ['An end must be confirmed before it is made', 'boolean'],
    ({ driveEnd, otherEnd }) => (driveEnd.style.support.confirm ?? otherEnd.style.support.confirm) !== undefined,
  ],
  endsMachined: [
    ['An end is machined', 'boolean'],
    ({ driveEnd, otherEnd }) => driveEnd.style.support.rigidity + otherEnd.style.support.rigidity > 0,
  ],
};
for (const [side, label] of [
  ['driveEnd', 'drive end'],
  ['otherEnd', 'other end'],
] as const) {
  FITTING[side] = [[`Code of the ${label}`, 'text'], (fitting) => fitting[side].style.code];
  FITTING[`${side}Length`] = [[`Length of the ${label}`, 'length'], (fitting) => fitting[side].length.value];
  FITTING[`${side}Price`] = [
    [`Machining price of the ${label}`, 'money'],
    ({ [side]: { size, style } }) => Number((Number(size?.machiningPrice) + Number(style.drive.price ?? 0)).toFixed(6)),
  ];
  FITTING[`${side}HasMount`] = [
    [`The ${label} has a mount`, 'boolean'],
    (fitting) => fitting[side].style.support.mount !== undefined,
  ];
  FITTING[`${side}MountPrice`] = [
    [`Mount price of the ${label}`, 'money'],
    (fitting) => money(fitting[side].size?.mountPrice),
  ];
}

export type Readers<T> = (readonly [name: string, reader: Reader<T>])[];

/** The facts that one figure gives. */
export function figureReaders({ name, label, kind, help, tellsEstimate }: FigureDeclaration): Readers<Fitting> {
  const readers: Readers<Fitting> = [[name, [[label, kind, help], (from) => figureOf(from, name)?.value]]];
  if (tellsEstimate)
    readers.push([
      `${name}Estimated`,
      [[`${label} is an estimate`, 'boolean'], (from) => figureOf(from, name)?.basis === 'estimated'],
    ]);
  return readers;
}

/** The facts that one option gives. */
export function optionReaders({ name, label, setsLash }: OptionDeclaration): Readers<Fitting> {
  const figure =
    (key: 'backlash' | 'maxSpan') =>
    ({ part, accessories }: Fitting): number | undefined => {
      const written = accessories[name]?.[key];
      return written && settleFigure(written, part.figures)?.value;
    };
  const ofLash: Readers<Fitting> = [
    [`${name}Lash`, [[`Lash with the ${inSentence(label)}`, 'length'], figure('backlash')]],
    [`${name}Span`, [[`Longest thread for the ${inSentence(label)}`, 'length'], figure('maxSpan')]],
  ];
  return [
    ...(setsLash ? ofLash : []),
    [`${name}Offered`, [[`${label} is offered`, 'boolean'], ({ accessories }) => accessories[name] !== undefined]],
    [`${name}Price`, [[`${label} price`, 'money'], ({ accessories }) => money(accessories[name]?.document.price)]],
    [
      `${name}Special`,
      [
        [`${label} must be confirmed with the maker`, 'boolean'],
        ({ accessories }) => accessories[name]?.document.confirm !== undefined,
      ],
    ],
  ];
}

export const factsRead = <T>(readers: Readers<T>): Fact[] =>
  declareFacts('catalog', Object.fromEntries(readers.map(([name, [row]]) => [name, row])));

/** The facts that every edition's parts have, whatever it declares. */
export function catalogFacts(lineIds: readonly string[]): Fact[] {
  return [...factsRead(Object.entries(PART)), ...factsRead(Object.entries(FITTING))].map((fact) =>
    fact.name === 'line' ? { ...fact, choices: [...lineIds, DESCRIBED_LINE] } : fact,
  );
}

type Read = (fitting: Fitting) => FactValue | undefined;

export interface PartReaders {
  /** What no choice of ends changes. */
  ofPart: ReadonlyMap<string, Read>;
  ofEnds: ReadonlyMap<string, Read>;
  all: ReadonlyMap<string, Read>;
}

const known = new WeakMap<Declarations, PartReaders>();

export function readersOf(declared: Declarations): PartReaders {
  let readers = known.get(declared);
  if (!readers) {
    const figures = [...declared.figures.values()];
    const declaredReaders = [
      ...figures.filter(({ of }) => of !== 'support').flatMap(figureReaders),
      ...declared.options.flatMap(optionReaders),
    ];
    const ofSupports = figures.filter(({ of }) => of === 'support').flatMap(figureReaders);
    const ofPart = new Map<string, Read>([
      ...Object.entries(PART).map(([name, [, read]]) => [name, ({ part }: Fitting) => read(part)] as const),
      ...declaredReaders.map(([name, [, read]]) => [name, read] as const),
    ]);
    const ofEnds = new Map([...Object.entries(FITTING), ...ofSupports].map(([name, [, read]]) => [name, read]));
    readers = { ofPart, ofEnds, all: new Map([...ofPart, ...ofEnds]) };
    known.set(declared, readers);
  }
  return readers;
}

/** Reads each fact when it is asked for. A price or one check needs few of the hundred. */
export function sourceOf(fitting: Fitting): FactSource {
  const { all } = readersOf(fitting.part.line.declared);
  return { get: (name) => all.get(name)?.(fitting) };
}

export function factsOfFitting(fitting: Fitting): Map<string, FactValue | undefined> {
  return new Map(Array.from(readersOf(fitting.part.line.declared).all, ([name, read]) => [name, read(fitting)]));
}
