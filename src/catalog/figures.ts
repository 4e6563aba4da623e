import { InputError } from '../errors/errors.js';
import type { Kind } from '../units/kinds.js';
import { readQuantity } from '../units/read-quantity.js';

type FigureRow = readonly [label: string, kind: Kind, help?: string];

export const SCREW_FIGURES = {
  diameter: ['Diameter', 'length', 'The nominal diameter of the screw.'],
  rootDiameter: ['Root diameter', 'length', 'The diameter at the bottom of the thread.'],
  lead: ['Lead', 'length', 'Travel per turn.'],
  leadAccuracy: ['Lead accuracy', 'leadAccuracy', 'The most lead error per length of travel.'],
  maxLength: ['Longest length offered', 'length'],
  dnLimit: ['DN limit', 'dn', 'The most that diameter times rpm may be.'],
  maxSpeed: ['Top speed of the series', 'rpm'],
  usualOverTravel: ['Usual over-travel', 'length', 'Added to the span when the application gives none.'],
} as const satisfies Record<string, FigureRow>;

export const NUT_FIGURES = {
  dynamicRating: ['Dynamic rating', 'force', 'For an acme nut, its design load.'],
  staticRating: ['Static rating', 'force'],
  nutLength: ['Nut length', 'length'],
  nutDiameter: ['Nut diameter', 'length'],
  efficiency: ['Efficiency', 'ratio'],
  backlash: ['Lash of the nut', 'length', 'The most axial play that a new nut may have.'],
  dragTorque: ['Drag torque of the nut', 'torque'],
  factoryPreload: ['Factory preload', 'force', 'The preload of a ball nut that cannot be adjusted.'],
  springPreload: ['Spring preload', 'force', 'The least force of an anti-backlash nut’s spring.'],
  minTemperature: ['Lowest temperature of the nut', 'temperature'],
  maxTemperature: ['Highest temperature of the nut', 'temperature'],
  maxTravel: ['Most travel claimed for the nut', 'travel'],
  continuousShare: ['Share of the rating left in continuous duty', 'ratio'],
} as const satisfies Record<string, FigureRow>;

export const FIGURES = { ...SCREW_FIGURES, ...NUT_FIGURES };
export type FigureName = keyof typeof FIGURES;
export const FIGURE_NAMES = Object.keys(FIGURES) as FigureName[];

export const BASES = ['published', 'derived', 'estimated'] as const;
export type Basis = (typeof BASES)[number];

export interface Figure {
  /** In SI units. */
  value: number;
  basis: Basis;
  method?: string;
  source: string;
}

export type Figures = Partial<Record<FigureName, Figure>>;

/** A figure that grows with others, such as 3 x diameter + 2 x lead. */
export interface ScaledFigure extends Omit<Figure, 'value'> {
  times: Partial<Record<FigureName, number>>;
}

/** Plain text is a published figure. */
export type FigureDocument =
  | string
  | number
  | { value?: string | number; times?: ScaledFigure['times']; basis: Basis; method?: string; source?: string };

const MAY_BE_ZERO: readonly string[] = ['backlash', 'dragTorque', 'leadAccuracy', 'usualOverTravel', 'end'];

function readValue(written: string | number, name: FigureName | 'end'): number {
  const [label, kind] = name === 'end' ? (['Length', 'length'] as const) : FIGURES[name];
  const isFraction = kind === 'ratio' && (typeof written === 'number' || /^\s*[01]?\.?\d+\s*$/.test(written));
  const value = isFraction ? Number(written) : readQuantity(written, kind).value;
  if (value < 0 || (value === 0 && !MAY_BE_ZERO.includes(name))) {
    throw InputError.of('', `${label} must be more than zero, not ${written}.`);
  }
  if (kind === 'ratio' && value > 1) throw InputError.of('', `${label} cannot be over 100%. Write it as 0.9 or "90%".`);
  return value;
}

export function readFigure(document: FigureDocument, name: FigureName | 'end', source: string): Figure | ScaledFigure {
  if (typeof document !== 'object') return { value: readValue(document, name), basis: 'published', source };
  const { value, times, basis, method } = document;
  if (basis !== 'published' && method === undefined) {
    throw InputError.of('method', `A figure that is ${basis} must say how. Add its method.`);
  }
  const provenance = { basis, method, source: document.source ?? source };
  if (value !== undefined && !times) return { value: readValue(value, name), ...provenance };
  if (value !== undefined || !times) throw InputError.of('', 'Give either a value or "times", not both or neither.');
  const kind = name === 'end' ? 'length' : FIGURES[name][1];
  const misfit = FIGURE_NAMES.find((other) => other in times && FIGURES[other][1] !== kind);
  if (misfit)
    throw InputError.of('times', `${FIGURES[misfit][0]} is another kind of quantity, so it cannot scale this one.`);
  return { times, ...provenance };
}

/** The figure for one part; undefined if it scales with a figure that the part lacks. */
export function settleFigure(figure: Figure | ScaledFigure, known: Figures): Figure | undefined {
  if ('value' in figure) return figure;
  const { times, ...provenance } = figure;
  let value = 0;
  for (const [name, factor] of Object.entries(times)) value += factor * (known[name as FigureName]?.value ?? NaN);
  return Number.isNaN(value) ? undefined : { value, ...provenance };
}
