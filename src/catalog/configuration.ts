import { convert, show } from '../units/show-quantity.js';
import { takesThrust } from './bearings.js';
import { FIXITIES, type Fit, type Fixity } from './documents.js';
import { areUnwritten, givesFixity, type End } from './ends.js';
import type { Accessories, Grade, Part } from './model.js';
import { DESCRIBED_LINE } from './part-facts.js';

/** An assembly as it is ordered: all that a reference number says. */
export interface Configuration {
  part: Part;
  driveEnd: End;
  otherEnd: End;
  span: number;
  overallLength: number;
  grade?: Grade;
  accessories: Accessories;
  flangeReversed: boolean;
  modified: boolean;
}

export interface ListedPart {
  /** Null where the maker's number is not known: the description says what to order. */
  partNumber: string | null;
  description: string;
  quantity: number;
}

/** "1 × 0.25 in": diameter and lead. */
export function describeSize({
  line: {
    document: { system },
  },
  figures,
}: Part): string {
  const diameter = convert(figures.diameter?.value ?? NaN, 'length', system).value;
  return `${Number(diameter.toFixed(4))} × ${show(figures.lead?.value ?? NaN, 'length', system)}`;
}

function describeThread(part: Part): string {
  const { hand, material } = part.screw;
  return part.line.id === DESCRIBED_LINE ? describeSize(part) : `${describeSize(part)}, ${hand} hand, ${material}`;
}

export function describeScrew(part: Part): string {
  const name = part.line.id === DESCRIBED_LINE ? 'as described' : part.screw.name;
  return `${part.line.document.type === 'ball' ? 'Ball' : 'Acme'} screw ${name}, ${describeThread(part)}`;
}

export const hasBearings = ({ driveEnd, otherEnd }: Pick<Configuration, 'driveEnd' | 'otherEnd'>): boolean =>
  [driveEnd, otherEnd].some(({ style }) => style.support.mount !== undefined);

export function describeAssembly(configuration: Configuration): string {
  const { part, overallLength } = configuration;
  const { maker, type, system } = part.line.document;
  const hasThrust = takesThrust(configuration.driveEnd) || takesThrust(configuration.otherEnd);
  const bearings = hasBearings(configuration)
    ? hasThrust
      ? 'with bearings'
      : 'with no thrust bearing'
    : 'without bearings';
  return `${maker} ${type} screw assembly, ${describeThread(part)}, ${show(overallLength, 'length', system, 5)} overall, ${bearings}`;
}

export function describeNut({ line, nut }: Part): string {
  return (
    nut.document.description ??
    `${line.document.type === 'ball' ? 'Ball' : 'Acme'} nut for ${nut.document.screws.join(', ')}`
  );
}

/** The stiffest fixity that the ends give, where they say anything about it. */
export function fixityOf({ part, driveEnd, otherEnd }: Configuration): Fixity | undefined {
  const mountings = new Set(FIXITIES.map((fixity) => JSON.stringify(part.line.mountings[fixity])));
  if (mountings.size === 1 || areUnwritten(part.line, driveEnd, otherEnd)) return undefined;
  const isSupported = [driveEnd, otherEnd].every(({ style }) => style.support.rigidity > 0);
  return (
    FIXITIES.findLast((fixity) => givesFixity(part.line, [driveEnd.style, otherEnd.style], fixity)) ??
    (isSupported ? 'simple-simple' : undefined)
  );
}

const describeMount = ({
  style: {
    support: { mount },
  },
  size,
  unit,
}: End): string | undefined => (mount && unit && !size?.mountPartNumber ? `${mount}, size ${unit.name}` : mount);

export function partsOf(configuration: Configuration): ListedPart[] {
  const { part, driveEnd, otherEnd, accessories, overallLength } = configuration;
  const length = show(overallLength, 'length', part.line.document.system, 5);
  const items: [partNumber: string | undefined, description: string | undefined][] = [
    [
      part.screw.document.partNumber,
      `Screw ${part.screw.name}, ${length} long, ends ${driveEnd.style.code} and ${otherEnd.style.code}`,
    ],
    [part.nut.document.partNumber, describeNut(part)],
    ...part.line.declared.options.map(({ name: option }): (typeof items)[number] => [
      accessories[option]?.document.partNumber,
      accessories[option]?.document.description,
    ]),
    ...[driveEnd, otherEnd].map((end): (typeof items)[number] => [end.size?.mountPartNumber, describeMount(end)]),
  ];

  const listed: ListedPart[] = [];
  for (const [partNumber = null, description] of items) {
    if (description === undefined) continue;
    const same = listed.find((other) => other.partNumber === partNumber && other.description === description);
    if (same) same.quantity += 1;
    else listed.push({ partNumber, description, quantity: 1 });
  }
  return listed;
}

/** What a person must confirm with the maker. */
export function doubtsOf({ part, accessories, driveEnd, otherEnd }: Configuration): string[] {
  const documents = [
    part.screw.document,
    part.nut.document,
    driveEnd.style.support,
    otherEnd.style.support,
    ...Object.values(accessories).flatMap((accessory) => accessory?.document ?? []),
  ];
  return [...new Set(documents.flatMap(({ confirm }) => confirm ?? []))];
}

/** The parts that a row of a catalog is for. */
export function describeFit({ screws, nuts, minDiameter, maxDiameter }: Fit): string {
  if (minDiameter && maxDiameter && !screws && !nuts)
    return minDiameter === maxDiameter ? maxDiameter : `${minDiameter} to ${maxDiameter}`;
  return (screws ?? nuts)?.join(', ') ?? (maxDiameter ? `up to ${maxDiameter}` : 'other sizes');
}
