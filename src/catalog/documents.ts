import type { UnitSystem } from '../units/unit-table.js';
import type { FigureDocument, FigureName, NUT_FIGURES, SCREW_FIGURES } from './figures.js';

/** The JSON of catalog/, as its schemas describe it. */

export const SCREW_TYPES = ['ball', 'acme'] as const;
export type ScrewType = (typeof SCREW_TYPES)[number];

export const HANDS = ['right', 'left'] as const;
export type Hand = (typeof HANDS)[number];

/** From the least support to the most. */
export const FIXITIES = ['fixed-free', 'simple-simple', 'fixed-simple', 'fixed-fixed'] as const;
export type Fixity = (typeof FIXITIES)[number];

export const NUT_PRELOADS = ['none', 'adjustable', 'fixed'] as const;
export type NutPreload = (typeof NUT_PRELOADS)[number];

export const OPTION_LABELS = {
  flange: 'Flange',
  wipers: 'Wiper kit',
  selectiveFit: 'Selective fit',
  safetySpring: 'Safety spring',
  bellows: 'Bellows cover',
  coating: 'Coating',
  annealedEnds: 'End annealing',
  matchedSet: 'Lead matching',
  lubricant: 'Lubricant',
} as const;
export type Option = keyof typeof OPTION_LABELS;
export const OPTIONS = Object.keys(OPTION_LABELS) as Option[];

/** `null` leaves a figure absent although its type has a default. */
export type DefaultFigures = Partial<Record<FigureName, FigureDocument | null>>;

interface Item {
  partNumber?: string;
  price?: string;
  source?: string;
  /** Why a person must confirm it with the maker before it is quoted. */
  confirm?: string;
}

export interface ScrewDocument extends Item, Partial<Record<keyof typeof SCREW_FIGURES, FigureDocument>> {
  name: string;
  aliases?: string[];
  hand?: Hand;
  material?: string;
  starts?: number;
  threadsPerInch?: number;
}

export interface NutDocument extends Item, Partial<Record<keyof typeof NUT_FIGURES, FigureDocument>> {
  name: string;
  /** How a reference number writes it, where that is not its name. */
  code?: string;
  description?: string;
  screws: string[];
  hand?: Hand;
  material?: string;
  preload?: NutPreload;
  integralFlange?: boolean;
  /** The type of the wipers that are built in. */
  wipers?: string;
  freeWheeling?: boolean;
  discontinued?: boolean;
}

/** Which parts a row is for: all of them, unless it says otherwise. */
export interface Fit {
  screws?: string[];
  nuts?: string[];
  maxDiameter?: string;
}

/** Without `option` it is sold only by its part number. */
export interface AccessoryDocument extends Item, Fit {
  option?: Option;
  /** Tells apart the choices of one option, such as coatings. */
  variant?: string;
  code?: string;
  description: string;
  wipers?: string;
  backlash?: FigureDocument;
}

export interface SupportDocument {
  code: string;
  description: string;
  /** 0 is no support. Higher is stiffer. */
  rigidity: number;
  length: FigureDocument;
  /** The drive codes that go with it; all that are not named by another support, if absent. */
  drives?: string[];
  mount?: string;
  sizes: (Fit & { machiningPrice?: string; mountPrice?: string; mountPartNumber?: string })[];
}

/** An end's code is its support's code followed by its drive's. */
export interface EndsDocument {
  supports: SupportDocument[];
  drives: { code: string; description: string; length: FigureDocument; price?: string }[];
  /** Lengths that the maker gives, in place of support plus drive. */
  lengths?: (Fit & { code: string; length: FigureDocument })[];
  mountings: Record<Fixity, { driveEnd: string; otherEnd: string }>;
}

export interface ReferenceFormatDocument {
  /** Fields in braces. What stands in square brackets is left out when its field is empty. */
  pattern: string;
  decimals: number;
  threads?: { code: string; hand: Hand; material?: string }[];
  flange?: { none: string; fitted: string; reversed: string };
  modified: { no: string; yes: string };
}

export interface LineDocument {
  name: string;
  maker: string;
  type: ScrewType;
  system: UnitSystem;
  source: string;
  material: string;
  ratingBasis: string;
  /** The length that a screw's price buys. */
  pricedPer: string;
  defaults?: DefaultFigures;
  /** The first is supplied unless another is chosen. */
  grades?: { name: string; code: string; leadAccuracy: FigureDocument }[];
  reference: ReferenceFormatDocument;
  notes?: string[];
}

export interface LineFiles {
  line: LineDocument;
  screws: ScrewDocument[];
  nuts: NutDocument[];
  ends: EndsDocument;
  accessories: AccessoryDocument[];
}

/** Figures for parts that leave them out. A later entry overrides an earlier one. */
export interface TypeDefaults {
  type: ScrewType;
  ratedIn?: 'distance' | 'revolutions';
  ratingBasis?: string;
  figures: DefaultFigures;
}
