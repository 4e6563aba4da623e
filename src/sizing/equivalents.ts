import { readDescribedPart } from '../application/described-part.js';
import type { PartDocument } from '../application/document.js';
import { tidyApplication } from '../application/questions/tidy.js';
import { fixityOf, type Configuration } from '../catalog/configuration.js';
import { optionNamesOf, type OptionDeclaration } from '../catalog/declarations.js';
import type { Part } from '../catalog/model.js';
import { DESCRIBED_LINE, figureOf, ratedTravel } from '../catalog/part-facts.js';
import { isBuiltIn } from '../catalog/part.js';
import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { at } from '../errors/problems.js';
import { buildReference, orderedLength } from '../reference/build.js';
import { lengthFault } from '../reference/interpret.js';
import { readReference } from '../reference/read.js';
import { object, text } from '../schema/build.js';
import { validator, type Validator } from '../schema/validator.js';
import type { Kind } from '../units/kinds.js';
import { show } from '../units/show-quantity.js';
import type { UnitSystem } from '../units/unit-table.js';
import { fittingOf } from './configure/fitting.js';
import { listPrice } from './describe/price.js';

export type EquivalentsRequest = { reference: string } | { part: PartDocument };

const validators = new WeakMap<Edition, Validator<{ reference?: string; part?: PartDocument }>>();

export function equivalentsValidator(edition: Edition): Validator<{ reference?: string; part?: PartDocument }> {
  const known =
    validators.get(edition) ?? validator(object({ reference: text(400), part: edition.questionnaire.partSchema }));
  validators.set(edition, known);
  return known;
}

export interface Difference {
  property: string;
  original: string;
  equivalent: string;
}

export interface Equivalent {
  line: string;
  lineName: string;
  screw: string;
  nut: string;
  /** At the same span, with like ends and options. Null when the original has no length. */
  reference: string | null;
  unitPrice: string | null;
  differences: Difference[];
}

/** A part is offered only if its diameter and lead are within these factors of the original's. */
const WIDEST = { diameter: 1.3, lead: 1.3 };
const PER_LINE = 2;

const ratio = (one: number | undefined, other: number | undefined): number =>
  Math.abs(Math.log((one ?? NaN) / (other ?? NaN)));

/** A rating for a million turns and one for a million inches compare only after this. */
function ratingOnBasisOf(part: Part, original: Part): number {
  return (
    (part.figures.dynamicRating?.value ?? NaN) * Math.cbrt((ratedTravel(part) ?? NaN) / (ratedTravel(original) ?? NaN))
  );
}

function distance(original: Part, part: Part): number {
  const gaps = (['diameter', 'lead'] as const).map(
    (name) => ratio(part.figures[name]?.value, original.figures[name]?.value) / Math.log(WIDEST[name]),
  );
  if (!gaps.every((gap) => gap <= 1)) return Infinity;
  const rating = Math.log(ratingOnBasisOf(part, original) / (original.figures.dynamicRating?.value ?? NaN)) || 0;
  const unlike = [
    part.screw.material !== original.screw.material && original.line.id !== DESCRIBED_LINE,
    ((part.nut.document.preload ?? 'none') === 'none') !== ((original.nut.document.preload ?? 'none') === 'none'),
  ];
  // A weaker nut is a worse stand-in than a stronger one.
  return (gaps[0] ?? 0) + (gaps[1] ?? 0) + (rating < 0 ? -rating : rating / 4) + unlike.filter(Boolean).length;
}

function likeAssembly(original: Configuration, part: Part): Configuration {
  const fitting = fittingOf(part, fixityOf(original) ?? 'fixed-simple', {});
  const wanted = optionNamesOf(part.line.declared).filter(
    (option) => (original.accessories[option] ?? isBuiltIn(original.part, option)) && fitting.accessories[option],
  );
  return {
    ...fitting,
    span: orderedLength(part.line, original.span),
    overallLength: orderedLength(
      part.line,
      original.span + fitting.driveEnd.length.value + fitting.otherEnd.length.value,
    ),
    accessories: Object.fromEntries(wanted.map((option) => [option, fitting.accessories[option]])),
    flangeReversed: false,
    modified: original.modified,
  };
}

function properties(
  part: Part,
  original: Part,
  assembly: Configuration | undefined,
  system: UnitSystem,
): Map<string, string> {
  const shown = (value: number | undefined, kind: Kind, basis?: string): string =>
    value === undefined || Number.isNaN(value)
      ? 'not published'
      : show(value, kind, system) + (basis === 'estimated' ? ' (estimated)' : '');
  const figure = (
    name: 'diameter' | 'lead' | 'rootDiameter' | 'nutLength' | 'backlash' | 'staticRating',
    kind: Kind,
  ): string => shown(part.figures[name]?.value, kind, part.figures[name]?.basis);
  const has = ({ name: option, label }: OptionDeclaration): [string, string] => [
    label,
    (assembly?.accessories[option] ?? isBuiltIn(part, option)) ? 'yes' : 'no',
  ];
  return new Map([
    ['Diameter', figure('diameter', 'length')],
    ['Lead', figure('lead', 'length')],
    ['Root diameter', figure('rootDiameter', 'length')],
    [
      `Dynamic rating, per ${original.line.document.ratingBasis || 'basis'} of the original`,
      shown(ratingOnBasisOf(part, original), 'force', part.figures.dynamicRating?.basis),
    ],
    ['Static rating', figure('staticRating', 'force')],
    ['Nut length', figure('nutLength', 'length')],
    ['Lash', figure('backlash', 'length')],
    [
      'Lead accuracy',
      shown(figureOf({ part, grade: assembly?.grade ?? part.line.grades[0] }, 'leadAccuracy')?.value, 'leadAccuracy'),
    ],
    ['Screw material', part.screw.material],
    ['Nut material', part.nut.material],
    ['Preload', part.nut.document.preload ?? 'none'],
    ...(assembly
      ? [['Overall length', shown(assembly.overallLength, 'length')] as const, ...part.line.declared.options.map(has)]
      : []),
  ]);
}

/** The nearest parts in the other lines, and how each differs. They still need checking against the application. */
export function equivalents(edition: Edition, request: unknown, units?: UnitSystem): Equivalent[] {
  const { reference, part: described } = equivalentsValidator(edition).read(
    tidyApplication(request, edition.questionnaire),
  );
  const assembly = reference === undefined ? undefined : readReference(reference, edition.lines);
  const original =
    assembly?.part ??
    (described && at('part', () => readDescribedPart(described, edition.questionnaire.defaults, edition.declared)));
  if (!original || (assembly && described)) throw InputError.of('reference', 'Give either a reference or a part.');
  const system = units ?? original.line.document.system;
  const own = properties(original, original, assembly, system);

  const ranked = edition.lines
    .filter((line) => line !== original.line && line.document.type === original.line.document.type)
    .flatMap(({ parts }) =>
      parts
        .filter(({ screw }) => screw.hand === original.screw.hand)
        .map((part) => ({ part, gap: distance(original, part) }))
        .filter(({ gap }) => gap < Infinity)
        .sort((one, other) => one.gap - other.gap)
        .slice(0, PER_LINE),
    )
    .sort((one, other) => one.gap - other.gap);

  return ranked.map(({ part }) => {
    const like = assembly && likeAssembly(assembly, part);
    const orderable = like && lengthFault(like) === undefined ? like : undefined;
    return {
      line: part.line.id,
      lineName: part.line.document.name,
      screw: part.screw.name,
      nut: part.nut.name,
      reference: orderable ? buildReference(orderable) : null,
      unitPrice: (orderable && listPrice(edition, orderable)?.unitPrice) ?? null,
      differences: [...properties(part, original, like, system)]
        .map(([property, equivalent]) => ({ property, original: own.get(property) ?? '', equivalent }))
        .filter((difference) => difference.original !== difference.equivalent),
    };
  });
}
