import { declareFacts, type Fact, type FactRow, type FactSource, type FactValue } from '../rules/fact.js';
import { HANDS, NUT_PRELOADS, OPTION_LABELS, OPTIONS, SCREW_TYPES, type Fixity, type Option } from './documents.js';
import { givesFixity, type End } from './ends.js';
import { FIGURE_NAMES, FIGURES, settleFigure } from './figures.js';
import type { Accessory, Grade, Part, ProductLine } from './model.js';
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
  pricedPer: [['Length that the screw price buys', 'length'], ({ line }) => line.pricedPer],
  screwPrice: [['Screw price', 'money'], ({ screw }) => money(screw.document.price)],
  nutPrice: [['Nut price', 'money'], ({ nut }) => money(nut.document.price)],
};
for (const name of FIGURE_NAMES) {
  if (name !== 'leadAccuracy') PART[name] = [FIGURES[name], ({ figures }) => figures[name]?.value];
}
for (const name of ['staticRating', 'nutLength', 'maxLength'] as const) {
  PART[`${name}Estimated`] = [
    [`${FIGURES[name][0]} is an estimate`, 'boolean'],
    ({ figures }) => figures[name]?.basis === 'estimated',
  ];
}

/** A part with the ends, grade and accessories that it would be supplied with. */
export interface Fitting {
  part: Part;
  driveEnd: End;
  otherEnd: End;
  grade?: Grade;
  /** The fixity that it is being checked for. */
  fixity?: Fixity;
  /** What is on offer for each option, whether or not it is fitted. */
  accessories: Partial<Record<Option, Accessory>>;
}

export function leadAccuracyOf({ part, grade }: Pick<Fitting, 'part' | 'grade'>): Part['figures']['leadAccuracy'] {
  return grade ? settleFigure(grade.leadAccuracy, part.figures) : part.figures.leadAccuracy;
}

const FITTING: Record<string, Reader<Fitting>> = {
  leadAccuracy: [FIGURES.leadAccuracy, (fitting) => leadAccuracyOf(fitting)?.value],
  grade: [['Accuracy grade', 'text'], ({ grade }) => grade?.name ?? 'standard'],
  endsGiveFixity: [
    ['The ends give the fixity', 'boolean'],
    ({ part, driveEnd, otherEnd, fixity }) =>
      fixity && givesFixity(part.line, [driveEnd.style, otherEnd.style], fixity),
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
for (const option of OPTIONS) {
  const label = OPTION_LABELS[option];
  FITTING[`${option}Offered`] = [
    [`${label} is offered`, 'boolean'],
    ({ accessories }) => accessories[option] !== undefined,
  ];
  FITTING[`${option}Price`] = [
    [`${label} price`, 'money'],
    ({ accessories }) => money(accessories[option]?.document.price),
  ];
  FITTING[`${option}Special`] = [
    [`${label} must be confirmed with the maker`, 'boolean'],
    ({ accessories }) => accessories[option]?.document.confirm !== undefined,
  ];
}

export const PART_READERS = Object.entries(PART).map(([name, [, read]]) => [name, read] as const);
export const FITTING_READERS = Object.entries(FITTING).map(([name, [, read]]) => [name, read] as const);

export function catalogFacts(lines: readonly ProductLine[]): Fact[] {
  const rows = Object.fromEntries(Object.entries({ ...PART, ...FITTING }).map(([name, [row]]) => [name, row]));
  return declareFacts('catalog', { ...rows, line: ['Product line', [...lines.map(({ id }) => id), DESCRIBED_LINE]] });
}

const READERS = new Map([
  ...PART_READERS.map(([name, read]) => [name, ({ part }: Fitting) => read(part)] as const),
  ...FITTING_READERS,
]);

/** Reads each fact when it is asked for. A price or one check needs few of the hundred. */
export const sourceOf = (fitting: Fitting): FactSource => ({ get: (name) => READERS.get(name)?.(fitting) });

export function factsOfFitting(fitting: Fitting): Map<string, FactValue | undefined> {
  return new Map(Array.from(READERS, ([name, read]) => [name, read(fitting)]));
}
