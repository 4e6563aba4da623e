import type { ChooseDocument } from '../../application/document.js';
import {
  describeAssembly,
  describeScrew,
  doubtsOf,
  fixityOf,
  partsOf,
  type Configuration,
} from '../../catalog/configuration.js';
import { optionNamesOf } from '../../catalog/declarations.js';
import { settleFigure, type Figure } from '../../catalog/figures.js';
import type { Part } from '../../catalog/model.js';
import { DESCRIBED_LINE, figureOf } from '../../catalog/part-facts.js';
import type { Edition } from '../../edition/edition.js';
import { listWords } from '../../errors/nearest.js';
import { buildReference, explainReference } from '../../reference/build.js';
import { hasField } from '../../reference/format.js';
import { inSentence } from '../../rules/fact.js';
import type { Kind } from '../../units/kinds.js';
import { convert } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { remarksOn } from '../check/by-reference.js';
import { readOrderReference } from '../identify.js';
import type { Assembly, Decoded, Estimate } from '../results.js';
import { listPrice } from './price.js';

export interface NamedFigure {
  fact: string;
  label: string;
  kind: Kind;
  figure: Figure;
}

/** Every catalog figure of an assembly, with where it comes from. */
export function figuresOf(configuration: Configuration): NamedFigure[] {
  const { part, driveEnd, otherEnd, accessories } = configuration;
  const lash = accessories.selectiveFit?.backlash;
  const rows: [string, string, Kind, Figure | undefined][] = [
    ...Array.from(part.line.declared.figures.values(), ({ name, label, kind }): (typeof rows)[number] => [
      name,
      label,
      kind,
      figureOf(configuration, name),
    ]),
    ['selectiveFitLash', 'Lash after selective fit', 'length', lash && settleFigure(lash, part.figures)],
    ['driveEndLength', 'Length of the drive end', 'length', driveEnd.length],
    ['otherEndLength', 'Length of the other end', 'length', otherEnd.length],
  ];
  return rows.flatMap(([fact, label, kind, figure]) => (figure ? { fact, label, kind, figure } : []));
}

export const isOrderable = ({ part, overallLength }: Configuration): boolean =>
  part.line.id !== DESCRIBED_LINE && overallLength > 0;

export function pinsOf({ line, screw, nut }: Part): ChooseDocument {
  return line.id === DESCRIBED_LINE ? {} : { line: line.id, screw: screw.name, nut: nut.name };
}

/** `usedFacts` says which figures the answer rests on, so that only those estimates are mentioned. */
export function describeConfiguration(
  edition: Edition,
  configuration: Configuration,
  usedFacts: ReadonlySet<string>,
  system: UnitSystem,
): Assembly {
  const { part } = configuration;
  const { line, screw, nut, figures } = part;
  const orderable = isOrderable(configuration);
  const estimates: Estimate[] = figuresOf(configuration)
    .filter(({ fact, figure }) => figure.basis === 'estimated' && usedFacts.has(fact))
    .map(({ label, kind, figure }) => ({
      figure: label,
      value: convert(figure.value, kind, system),
      method: figure.method ?? '',
    }));
  const estimated = listWords(
    estimates.map(({ figure }) => inSentence(figure)),
    'and',
  );
  return {
    line: line.id,
    lineName: line.document.name,
    type: line.document.type,
    screw: screw.name,
    nut: nut.name,
    hand: screw.hand,
    material: screw.material,
    diameter: convert(figures.diameter?.value ?? NaN, 'length', system),
    lead: convert(figures.lead?.value ?? NaN, 'length', system),
    description: orderable ? describeAssembly(configuration) : describeScrew(part),
    segments: orderable ? explainReference(configuration) : [],
    parts: orderable ? partsOf(configuration) : [],
    price: orderable ? listPrice(edition, configuration) : null,
    estimates,
    notes: [
      ...(estimated ? [`Estimated, not published: ${estimated}.`] : []),
      ...doubtsOf(configuration),
      ...(line.document.notes ?? []),
    ],
    units: system,
  };
}

/** Pins that ask for exactly this assembly, apart from its length. */
function allPinsOf({
  part,
  driveEnd,
  otherEnd,
  grade,
  accessories,
  flangeReversed,
  modified,
}: Configuration): ChooseDocument {
  return {
    ...pinsOf(part),
    ...(hasField(part.line, 'driveEnd') && { driveEnd: driveEnd.style.code, otherEnd: otherEnd.style.code }),
    ...(grade && { grade: grade.name }),
    ...Object.fromEntries(
      optionNamesOf(part.line.declared)
        .filter((option) => accessories[option])
        .map((option) => [option, accessories[option]?.document.variant ?? true]),
    ),
    ...(flangeReversed && { flange: 'reversed' as const }),
    ...(modified && { modified }),
  };
}

export function decodeConfiguration(edition: Edition, configuration: Configuration, units?: UnitSystem): Decoded {
  const { part, driveEnd, otherEnd, span, overallLength } = configuration;
  const system = units ?? part.line.document.system;
  const usedFacts = new Set(hasField(part.line, 'span') ? [] : ['driveEndLength', 'otherEndLength']);
  const assembly = describeConfiguration(edition, configuration, usedFacts, system);
  const { doubts, warnings } = remarksOn(edition, configuration, system);
  return {
    reference: buildReference(configuration),
    ...assembly,
    notes: [...doubts, ...warnings, ...assembly.notes],
    fixity: fixityOf(configuration) ?? null,
    driveEnd: driveEnd.style.code,
    otherEnd: otherEnd.style.code,
    span: convert(span, 'length', system),
    overallLength: convert(overallLength, 'length', system),
    choose: allPinsOf(configuration),
  };
}

/** A reference number in its standard spelling, with its parts. */
export function decode(edition: Edition, reference: string, units?: UnitSystem): Decoded {
  return decodeConfiguration(edition, readOrderReference(edition, reference), units);
}
