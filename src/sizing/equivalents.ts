import { readDescribedPart } from '../application/described-part.js';
import type { PartDocument } from '../application/document.js';
import { tidyApplication } from '../application/questions/tidy.js';
import type { Configuration } from '../catalog/configuration.js';
import type { OptionDeclaration } from '../catalog/declarations.js';
import type { Part } from '../catalog/model.js';
import { DESCRIBED_LINE, figureOf } from '../catalog/part-facts.js';
import { isBuiltIn } from '../catalog/part.js';
import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { at } from '../errors/problems.js';
import { buildReference } from '../reference/build.js';
import type { Named } from '../reference/trade-names.js';
import { object, text } from '../schema/build.js';
import { validator, type Validator } from '../schema/validator.js';
import type { Kind } from '../units/kinds.js';
import { show } from '../units/show-quantity.js';
import type { UnitSystem } from '../units/unit-table.js';
import { gradeNamed } from './configure/fitting.js';
import { ifOrderable, likeAssembly, ofLength } from './configure/usual-assembly.js';
import { listPrice } from './describe/price.js';
import { dropInOf, ratingOnBasisOf, type DropIn } from './drop-in.js';
import { isCalled, recognize, type Recognized } from './identify.js';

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

export interface Equivalent extends DropIn {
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

function distance(original: Part, part: Part): number {
  const gaps = (['diameter', 'lead'] as const).map(
    (name) => ratio(part.figures[name]?.value, original.figures[name]?.value) / Math.log(WIDEST[name]),
  );
  if (!gaps.every((gap) => gap <= 1)) return Infinity;
  const rating = Math.log(ratingOnBasisOf(part, original) / (original.figures.dynamicRating?.value ?? NaN)) || 0;
  const unlike = [
    part.screw.material !== original.screw.material && original.line.id !== DESCRIBED_LINE,
    ((part.nut.document.preload ?? 'none') === 'none') !== ((original.nut.document.preload ?? 'none') === 'none'),
    dropInOf(part, original).dropsIn !== true,
  ];
  // A weaker nut is a worse stand-in than a stronger one.
  return (gaps[0] ?? 0) + (gaps[1] ?? 0) + (rating < 0 ? -rating : rating / 4) + unlike.filter(Boolean).length;
}

/** The grade and the support units that a trade name asks for, where an equivalent has others. */
export function unmet({ grade, supports }: Named, part: Part, like: Configuration | undefined): Difference[] {
  const units = like && [like.driveEnd, like.otherEnd].flatMap(({ unit }) => unit?.name ?? []).join('/');
  const isGradeMet = grade === undefined || gradeNamed(part.line, grade) !== undefined;
  return [
    ...(isGradeMet
      ? []
      : [{ property: 'Grade', original: grade, equivalent: part.line.grades[0]?.name ?? 'standard' }]),
    ...(supports && units !== undefined && !units.startsWith(supports)
      ? [{ property: 'Supports', original: supports, equivalent: units || 'the maker’s own' }]
      : []),
  ];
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
  const figure = (name: string, kind: Kind): string =>
    shown(part.figures[name]?.value, kind, part.figures[name]?.basis);

  const basis = original.line.document.ratingBasis.replace('1e6', '10⁶').replace(/rev$/, 'turns');
  const has = ({ name: option, label }: OptionDeclaration): [string, string] => [
    label,
    (assembly?.accessories[option] ?? isBuiltIn(part, option)) ? 'yes' : 'no',
  ];
  return new Map([
    ['Diameter', figure('diameter', 'length')],
    ['Lead', figure('lead', 'length')],
    ['Root diameter', figure('rootDiameter', 'length')],
    [
      basis ? `Dynamic rating for ${basis}` : 'Dynamic rating',
      shown(ratingOnBasisOf(part, original), 'force', part.figures.dynamicRating?.basis),
    ],
    ['Static rating', figure('staticRating', 'force')],
    ['Nut length', figure('nutLength', 'length')],
    ['Nut body diameter', figure('nutDiameter', 'length')],
    ['Bolt circle', figure('boltCircle', 'length')],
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

/** An equivalent with the part and the assembly that it is about. */
export interface StandIn {
  part: Part;
  assembly?: Configuration;
  equivalent: Equivalent;
}

/** The size that a trade name gives, as a part that is in no catalog. */
export function partOfSize({ questionnaire, declared }: Edition, { type, diameter, lead }: Recognized): Part {
  const size = { type, diameter: `${diameter * 1000} mm`, lead: `${lead * 1000} mm` };
  return at('part', () => readDescribedPart(size, questionnaire.defaults, declared));
}

export function standInsFor(
  edition: Edition,
  original: Part,
  named: Recognized | undefined,
  system: UnitSystem,
): StandIn[] {
  const { configuration: assembly, hand = 'right', length } = named ?? {};
  const own = properties(original, original, assembly, system);
  const ranked = edition.lines
    .filter((line) => line !== assembly?.part.line && line.document.type === original.line.document.type)
    .flatMap(({ parts }) =>
      parts
        .filter(({ screw }) => screw.hand === hand)
        .map((part) => ({ part, gap: named && isCalled(part, named) ? -1 : distance(original, part) }))
        .filter(({ gap }) => gap < Infinity)
        .sort((one, other) => one.gap - other.gap)
        .slice(0, PER_LINE),
    )
    .sort((one, other) => one.gap - other.gap);

  return ranked.map(({ part }) => {
    const like = assembly
      ? likeAssembly(assembly, part)
      : length === undefined
        ? undefined
        : ofLength(part, length, named);
    const orderable = ifOrderable(like);
    const equivalent = {
      line: part.line.id,
      lineName: part.line.document.name,
      screw: part.screw.name,
      nut: part.nut.name,
      reference: orderable ? buildReference(orderable) : null,
      unitPrice: (orderable && listPrice(edition, orderable)?.unitPrice) ?? null,
      ...dropInOf(part, original),
      differences: [...properties(part, original, assembly && like, system)]
        .map(([property, equivalent]) => ({ property, original: own.get(property) ?? '', equivalent }))
        .filter((difference) => difference.original !== difference.equivalent)
        .concat(named && !assembly ? unmet(named, part, orderable) : []),
    };
    return { part, assembly: orderable, equivalent };
  });
}

/** The nearest parts to a trade name, or those in other lines to a reference number, and how each differs. They still need checking against the application. */
export function equivalents(edition: Edition, request: unknown, units?: UnitSystem): Equivalent[] {
  const { questionnaire, declared } = edition;
  const { reference, part } = equivalentsValidator(edition).read(tidyApplication(request, questionnaire));
  if ((reference === undefined) === (part === undefined))
    throw InputError.of('reference', 'Give either a reference or a part.');
  const named = reference === undefined ? undefined : recognize(edition, reference, 'reference');
  const original = named
    ? (named.part ?? partOfSize(edition, named))
    : at('part', () => readDescribedPart(part as PartDocument, questionnaire.defaults, declared));
  const system = units ?? named?.system ?? original.line.document.system;
  return standInsFor(edition, original, named, system).map(({ equivalent }) => equivalent);
}
