import type { Declarations } from './declarations.js';
import type {
  AccessoryDocument,
  Bearing,
  EndsDocument,
  Hand,
  LineDocument,
  NutDocument,
  ScrewDocument,
  SupportDocument,
} from './documents.js';
import type { Figure, Figures, ScaledFigure, WrittenFigures } from './figures.js';
import type { SupportUnit } from './support-units.js';

/** A catalog as it is used: figures in SI units, defaults filled in, names resolved. */

export interface Component<Document> {
  name: string;
  hand: Hand;
  material: string;
  document: Document;
  figures: WrittenFigures;
}

export type Screw = Component<ScrewDocument>;
export type Nut = Component<NutDocument>;

/** A screw with a nut on it. */
export interface Part {
  line: ProductLine;
  screw: Screw;
  nut: Nut;
  figures: Figures;
  /** False for a pair that someone named but that the maker does not sell together. */
  isPair: boolean;
}

/** Accessories by the name of their option. */
export type Accessories = Partial<Record<string, Accessory>>;

export type Fits = (part: Part) => boolean;

export interface Accessory {
  document: AccessoryDocument;
  fits: Fits;
  backlash?: Figure | ScaledFigure;
  maxSpan?: Figure | ScaledFigure;
  /** It stands in rules/options.json, not in the line's own files. */
  isOfOption?: true;
}

export interface EndStyle {
  code: string;
  description: string;
  support: SupportDocument;
  drive: EndsDocument['drives'][number];
  lengths: (Figure | ScaledFigure)[];
  exactLengths: { fits: Fits; length: Figure | ScaledFigure }[];
  sizes: { fits: Fits; size: SupportDocument['sizes'][number]; figures: WrittenFigures; unit?: SupportUnit }[];
}

export interface Grade {
  name: string;
  code: string;
  leadAccuracy: Figure | ScaledFigure;
  sizes?: { fits: Fits; figures: WrittenFigures }[];
}

/** The travel at the dynamic rating: a distance, or a count of revolutions. */
export interface RatingBasis {
  ratedIn: 'distance' | 'revolutions';
  amount: number;
}

/** The figures of the bearings that screws from some size up usually run in. */
export interface UsualBearing {
  bearing: Bearing;
  fromDiameter: number;
  fromRoot: number;
  figures: WrittenFigures;
}

export interface ProductLine {
  id: string;
  declared: Declarations;
  document: LineDocument;
  ratingBasis?: RatingBasis;
  pricedPer: number;
  defaults: WrittenFigures;
  screws: Screw[];
  nuts: Nut[];
  parts: Part[];
  accessories: Accessory[];
  ends: Map<string, EndStyle>;
  mountings: EndsDocument['mountings'];
  heavier: Partial<Record<string, string>>;
  otherwise: Partial<Record<string, string>>;
  unwritten?: EndsDocument['unwritten'];
  housingsEstimated?: string;
  usualBearings: readonly UsualBearing[];
  grades: Grade[];
}
