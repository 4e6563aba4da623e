import {
  BOOLEAN,
  choice,
  each,
  integer,
  list,
  MONEY,
  number,
  object,
  objectWithAll,
  optionalText,
  pattern,
  record,
  SLUG,
  text,
  type Infer,
  type Schema,
} from '../schema/build.js';
import { CODE, WORD } from './declarations.js';
import { FIGURE, type FigureDocument } from './figures.js';
import { LEAD_TIME } from './lead-time.js';

/** The JSON of catalog/: each schema, and the type that follows from it. */

export const SCREW_TYPES = ['ball', 'acme'] as const;
export type ScrewType = (typeof SCREW_TYPES)[number];

export const HANDS = ['right', 'left'] as const;
export type Hand = (typeof HANDS)[number];

/** From the least support to the most. */
export const FIXITIES = ['fixed-free', 'simple-simple', 'fixed-simple', 'fixed-fixed'] as const;
export type Fixity = (typeof FIXITIES)[number];

export const NUT_PRELOADS = ['none', 'adjustable', 'fixed'] as const;

/** `null` leaves a figure absent although its type has a default. */
const DEFAULT_FIGURES = record<FigureDocument | null>({ if: { type: 'null' }, else: FIGURE });

const NAME = pattern(/^\S(.{0,58}\S)?$/, 'a name of up to 60 characters, with no space at either end');
const NAMES = list(NAME, 1);
const THREAD = { hand: choice(HANDS), material: text(40) };

const ITEM = {
  partNumber: NAME,
  price: MONEY,
  /** What the seller pays for as much as the price buys. Only managers see it. */
  ourCost: MONEY,
  priceSample: MONEY,
  ourLeadTime: LEAD_TIME,
  source: text(),
  /** Why a person must confirm it with the maker before it is quoted. */
  confirm: text(400),
};

/** Which parts a row is for: all of them, unless it says otherwise. */
const FIT = object({ screws: NAMES, nuts: NAMES, minDiameter: text(80), maxDiameter: text(80) });
export type Fit = Infer<typeof FIT>;

/** Any other key of such a row is a figure. Its name is checked against the edition's declarations on reading. */
const withFigures = <S extends Schema>(row: S): S => ({ ...row, additionalProperties: FIGURE });

export const SCREW_SCHEMA = withFigures(
  object(
    {
      name: NAME,
      aliases: NAMES,
      ...THREAD,
      starts: integer(1, 32),
      threadsPerInch: number(0.1),
      diameter: FIGURE,
      lead: FIGURE,
      ...ITEM,
    },
    ['name', 'diameter', 'lead'],
  ),
);
export type ScrewDocument = Infer<typeof SCREW_SCHEMA>;

export const NUT_SCHEMA = withFigures(
  object(
    {
      name: NAME,
      /** How a reference number writes it, where that is not its name. */
      code: NAME,
      description: text(),
      screws: NAMES,
      ...THREAD,
      preload: choice(NUT_PRELOADS),
      integralFlange: BOOLEAN,
      /** The type of the wipers that are built in. */
      wipers: text(40),
      freeWheeling: BOOLEAN,
      discontinued: BOOLEAN,
      ...ITEM,
    },
    ['name', 'screws'],
  ),
);
export type NutDocument = Infer<typeof NUT_SCHEMA>;

export const ACCESSORY_SCHEMA = object(
  {
    /** Without it the accessory is sold only by its part number. */
    option: WORD,
    /** Tells apart the choices of one option, such as coatings. */
    variant: NAME,
    code: CODE,
    description: text(),
    wipers: text(40),
    backlash: FIGURE,
    /** The longest thread on which that lash holds. */
    maxSpan: FIGURE,
    ...FIT.properties,
    ...ITEM,
  },
  ['description'],
);
export type AccessoryDocument = Infer<typeof ACCESSORY_SCHEMA>;

const BEARING = choice(['radial', 'thrust', 'heavy']);
export type Bearing = Infer<typeof BEARING>;

/** Any other key is an estimate of a support's figure, made by `method`. */
export const USUAL_BEARING_SCHEMA = {
  ...objectWithAll({ bearing: BEARING, fromDiameter: text(80), fromRoot: text(80), method: text(400) }, ['fromRoot']),
  additionalProperties: text(80),
};
export type UsualBearingDocument = Infer<typeof USUAL_BEARING_SCHEMA>;

export const END_SIZE_SCHEMA = withFigures(
  object({
    ...FIT.properties,
    machiningPrice: MONEY,
    machiningPriceSample: MONEY,
    mountPrice: MONEY,
    machiningCost: MONEY,
    mountCost: MONEY,
    mountPriceSample: MONEY,
    mountPartNumber: NAME,
    /** The standard unit, from rules/supports.json, whose journal it has. */
    unit: NAME,
  }),
);

const SUPPORT = objectWithAll(
  {
    code: CODE,
    description: text(),
    /** 0 is no support. Higher is stiffer. */
    rigidity: integer(0, 9),
    /** What runs on it: radial for a rigidity of 1 and thrust for more, if absent. */
    bearing: BEARING,
    length: FIGURE,
    /** The drive codes that go with it; all that are not named by another support, if absent. */
    drives: list(CODE, 1),
    /** The one of them that a reference leaves unwritten. */
    usualDrive: CODE,
    mount: text(),
    confirm: ITEM.confirm,
    sizes: list(END_SIZE_SCHEMA, 1),
  },
  ['bearing', 'drives', 'usualDrive', 'mount', 'confirm'],
);
export type SupportDocument = Infer<typeof SUPPORT>;

/** An end's code is its support's code followed by its drive's. */
export const ENDS_SCHEMA = objectWithAll(
  {
    supports: list(SUPPORT, 1),
    drives: list(
      objectWithAll(
        {
          code: CODE,
          description: optionalText(),
          length: FIGURE,
          keyway: BOOLEAN,
          price: MONEY,
          priceSample: MONEY,
          ourCost: MONEY,
        },
        ['keyway', 'price', 'priceSample', 'ourCost'],
      ),
      1,
    ),
    /** Lengths that the maker gives, in place of support plus drive. */
    lengths: list(object({ ...FIT.properties, code: CODE, length: FIGURE }, ['code', 'length'])),
    mountings: objectWithAll(each(FIXITIES, objectWithAll({ driveEnd: CODE, otherEnd: CODE }))),
    /** For a usual end, the one that is tried in its place when its bearings are too weak. */
    heavier: record(CODE),
    /** For a usual end, the one that a screw gets if it is not made in its size. */
    otherwise: record(CODE),
    /** The ends that a reference stands for when it names none. */
    unwritten: objectWithAll({ driveEnd: CODE, otherEnd: CODE }),
    /** Why the housings of the units are only an estimate for this line. */
    housingsEstimated: text(400),
  },
  ['lengths', 'heavier', 'otherwise', 'unwritten', 'housingsEstimated'],
);
export type EndsDocument = Infer<typeof ENDS_SCHEMA>;

const REFERENCE_FORMAT = object(
  {
    /** Fields in braces. What stands in square brackets is left out when its field is empty. */
    pattern: text(),
    decimals: integer(0, 4),
    threads: list(object({ code: CODE, ...THREAD }, ['code', 'hand']), 1),
    flange: objectWithAll(each(['none', 'fitted', 'reversed'], CODE)),
    modified: objectWithAll({ no: optionalText(12), yes: CODE }),
    /** Other ways in which people write it: a regular expression on the text in capitals without spaces, and what replaces it. */
    respellings: list(objectWithAll({ pattern: text(80), as: optionalText(40) })),
  },
  ['pattern', 'decimals', 'modified'],
);

export const GRADE_SIZE_SCHEMA = withFigures(object(FIT.properties));

const GRADE = objectWithAll(
  {
    name: NAME,
    code: optionalText(12),
    leadAccuracy: FIGURE,
    /** The screws that are made in it, if not all, with any figures that go by grade. */
    sizes: list(GRADE_SIZE_SCHEMA, 1),
  },
  ['sizes'],
);

export const LINE_SCHEMA = objectWithAll(
  {
    name: text(),
    maker: text(),
    type: choice(SCREW_TYPES),
    system: choice(['inch', 'metric']),
    source: text(),
    material: text(40),
    ratingBasis: text(80),
    /** The length that a screw's price buys. */
    pricedPer: text(80),
    defaults: DEFAULT_FIGURES,
    /** The first is supplied unless another is chosen. */
    grades: list(GRADE, 1),
    /** Or else the coarsest that is accurate enough. */
    gradeToSuit: BOOLEAN,
    reference: REFERENCE_FORMAT,
    notes: list(text(400)),
    /** False hides the line from everyone but managers. */
    offered: BOOLEAN,
  },
  ['defaults', 'grades', 'gradeToSuit', 'notes', 'offered'],
);
export type LineDocument = Infer<typeof LINE_SCHEMA>;

export interface LineFiles {
  line: LineDocument;
  screws: ScrewDocument[];
  nuts: NutDocument[];
  ends: EndsDocument;
  accessories: AccessoryDocument[];
}

/** Figures for parts that leave them out. A later entry overrides an earlier one. */
export const TYPE_DEFAULTS_SCHEMA = object(
  {
    type: choice(SCREW_TYPES),
    ratedIn: choice(['distance', 'revolutions']),
    ratingBasis: text(80),
    figures: DEFAULT_FIGURES,
  },
  ['type', 'figures'],
);
export type TypeDefaults = Infer<typeof TYPE_DEFAULTS_SCHEMA>;

const { decimals, ...FORMAT_IN_ANY_UNITS } = REFERENCE_FORMAT.properties;

/** rules/new-line.json: the ends, their prices and the reference format that a new line starts with. */
export const NEW_LINE_SCHEMA = objectWithAll(
  {
    material: text(40),
    standardNutCode: NAME,
    systems: objectWithAll(
      each(['inch', 'metric'], objectWithAll({ ratingBasis: text(80), pricedPer: text(80), decimals })),
    ),
    defaults: DEFAULT_FIGURES,
    reference: object(FORMAT_IN_ANY_UNITS, ['pattern', 'modified']),
    ends: ENDS_SCHEMA,
    /** The line whose support units are rated low enough to stand for any maker's. */
    standardEnds: SLUG,
  },
  ['standardEnds'],
);
export type NewLineDocument = Infer<typeof NEW_LINE_SCHEMA>;
