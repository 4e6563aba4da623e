import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { Problems } from '../errors/problems.js';
import {
  accepting,
  choice,
  each,
  either,
  number,
  object,
  QUANTITY,
  text,
  type Infer,
  type Schema,
} from '../schema/build.js';
import type { Kind } from '../units/kinds.js';
import { readQuantity } from '../units/read-quantity.js';
import type { Declarations, FigureDeclaration } from './declarations.js';

export const BASES = ['published', 'derived', 'estimated'] as const;

/** The figures that another may be a multiple of. */
export const SCALES = {
  diameter: { label: 'Diameter', kind: 'length' },
  lead: { label: 'Lead', kind: 'length' },
  dynamicRating: { label: 'Dynamic rating', kind: 'force' },
} as const satisfies Record<string, { label: string; kind: Kind }>;
export const SCALE_NAMES = Object.keys(SCALES) as (keyof typeof SCALES)[];

const TIMES = object(each(SCALE_NAMES, number(0)));

/** Plain text is a published figure. */
const WRITTEN_FIGURE = either(
  accepting<string | number>({ type: ['string', 'number'] }),
  object({ value: QUANTITY, times: TIMES, basis: choice(BASES), method: text(400), source: text() }, ['basis']),
);
export type FigureDocument = Infer<typeof WRITTEN_FIGURE>;
export const FIGURE: Schema<FigureDocument> = { $ref: '#/$defs/figure' };

/** Goes at the top of any schema that holds figures. */
export const FIGURE_DEFINITIONS = { $defs: { figure: WRITTEN_FIGURE } };

export interface Figure {
  /** In SI units. */
  value: number;
  basis: (typeof BASES)[number];
  method?: string;
  source: string;
}

export type Figures = Partial<Record<string, Figure>>;

/** A figure that grows with others, such as 3 x diameter + 2 x lead. */
export interface ScaledFigure extends Omit<Figure, 'value'> {
  times: Infer<typeof TIMES>;
}

export type WrittenFigures = Partial<Record<string, Figure | ScaledFigure>>;

type Measured = Pick<FigureDeclaration, 'label' | 'kind' | 'mayBeZero'>;

export const END_LENGTH: Measured = { label: 'Length', kind: 'length', mayBeZero: true };

function readValue(written: string | number, { label, kind, mayBeZero }: Measured): number {
  const isFraction = kind === 'ratio' && (typeof written === 'number' || /^\s*[01]?\.?\d+\s*$/.test(written));
  const value = isFraction ? Number(written) : readQuantity(written, kind).value;
  if (value < 0 || (value === 0 && !mayBeZero))
    throw InputError.of('', `${label} must be more than zero, not ${written}.`);
  if (kind === 'ratio' && value > 1) throw InputError.of('', `${label} cannot be over 100%. Write it as 0.9 or "90%".`);
  return value;
}

export function readFigure(document: FigureDocument, measured: Measured, source: string): Figure | ScaledFigure {
  if (typeof document !== 'object') return { value: readValue(document, measured), basis: 'published', source };
  const { value, times, basis, method } = document;
  if (basis !== 'published' && method === undefined) {
    throw InputError.of('method', `A figure that is ${basis} must say how. Add its method.`);
  }
  const provenance = { basis, method, source: document.source ?? source };
  if (value !== undefined && !times) return { value: readValue(value, measured), ...provenance };
  if (value !== undefined || !times) throw InputError.of('', 'Give either a value or "times", not both or neither.');
  const misfit = SCALE_NAMES.find((other) => other in times && SCALES[other].kind !== measured.kind);
  if (misfit)
    throw InputError.of('times', `${SCALES[misfit].label} is another kind of quantity, so it cannot scale this one.`);
  return { times, ...provenance };
}

/** The figures of a row. `others` are the keys that it may have beside them, and `of` says whose figures it may hold. */
export function readFigures(
  row: object,
  declared: Declarations['figures'],
  source: string,
  { of, others = [] }: { of?: FigureDeclaration['of']; others?: readonly string[] } = {},
): WrittenFigures {
  const problems = new Problems();
  const figures: WrittenFigures = {};
  const isOwn = (declaration?: FigureDeclaration): declaration is FigureDeclaration =>
    declaration !== undefined && declaration.of === (of ?? declaration.of);
  for (const [name, written] of Object.entries(row) as [string, FigureDocument | null | undefined][]) {
    const declaration = declared.get(name);
    if (written === undefined) continue;
    if (isOwn(declaration))
      figures[name] =
        written === null ? undefined : problems.attempt(name, () => readFigure(written, declaration, source));
    else if (!others.includes(name)) {
      const known = [...others, ...[...declared.values()].filter(isOwn).map((own) => own.name)];
      problems.add(name, `There is no field "${name.slice(0, 80)}". ${suggest(name, known)}`);
    }
  }
  problems.throwIfAny();
  return figures;
}

/** The figure for one part; undefined if it scales with a figure that the part lacks. */
export function settleFigure(figure: Figure | ScaledFigure, known: Figures): Figure | undefined {
  if ('value' in figure) return figure;
  const { times, ...provenance } = figure;
  let value = 0;
  for (const [name, factor] of Object.entries(times)) value += factor * (known[name]?.value ?? NaN);
  return Number.isNaN(value) ? undefined : { value, ...provenance };
}
