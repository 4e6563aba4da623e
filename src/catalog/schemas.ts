import {
  BOOLEAN,
  choice,
  each,
  integer,
  list,
  MONEY,
  object,
  optionalText,
  pattern,
  QUANTITY,
  text,
  type Schema,
} from '../schema/build.js';
import { FIXITIES, HANDS, NUT_PRELOADS, OPTIONS, SCREW_TYPES } from './documents.js';
import { BASES, FIGURE_NAMES, NUT_FIGURES, SCREW_FIGURES } from './figures.js';

const FIGURE: Schema = { $ref: '#/$defs/figure' };

/** Goes at the top of any schema that holds figures. */
export const FIGURE_DEFINITIONS: Schema = {
  $defs: {
    figure: {
      ...object(
        {
          value: QUANTITY,
          times: object(each(['diameter', 'lead', 'dynamicRating'], { type: 'number', minimum: 0 })),
          basis: choice(BASES),
          method: text(400),
          source: text(),
        },
        ['basis'],
      ),
      type: ['string', 'number', 'object'],
    },
  },
};

const DEFAULT_FIGURES = object(each(FIGURE_NAMES, { if: { type: 'null' }, else: FIGURE }));
const NAME = pattern(/^\S(.{0,58}\S)?$/, 'a name of up to 60 characters, with no space at either end');
const CODE = pattern(/^[A-Za-z0-9.]{1,12}$/, 'up to 12 letters and digits');
const NAMES = list(NAME, 1);
const ITEM = { partNumber: NAME, price: MONEY, source: text(), confirm: text(400) };
const FIT = { screws: NAMES, nuts: NAMES, maxDiameter: text(80) };
const THREAD = { hand: choice(HANDS), material: text(40) };

export const SCREW_SCHEMA = object(
  {
    name: NAME,
    aliases: NAMES,
    ...THREAD,
    starts: integer(1, 32),
    threadsPerInch: { type: 'number', minimum: 0.1 },
    ...each(Object.keys(SCREW_FIGURES) as (keyof typeof SCREW_FIGURES)[], FIGURE),
    ...ITEM,
  },
  ['name', 'diameter', 'lead'],
);

export const NUT_SCHEMA = object(
  {
    name: NAME,
    code: NAME,
    description: text(),
    screws: NAMES,
    ...THREAD,
    preload: choice(NUT_PRELOADS),
    integralFlange: BOOLEAN,
    wipers: text(40),
    freeWheeling: BOOLEAN,
    discontinued: BOOLEAN,
    ...each(Object.keys(NUT_FIGURES), FIGURE),
    ...ITEM,
  },
  ['name', 'screws'],
);

export const ACCESSORY_SCHEMA = object(
  {
    option: choice(OPTIONS),
    variant: NAME,
    code: CODE,
    description: text(),
    wipers: text(40),
    backlash: FIGURE,
    ...FIT,
    ...ITEM,
  },
  ['description'],
);

const SUPPORT = object(
  {
    code: CODE,
    description: text(),
    rigidity: integer(0, 9),
    length: FIGURE,
    drives: list(CODE, 1),
    mount: text(),
    sizes: list(object({ ...FIT, machiningPrice: MONEY, mountPrice: MONEY, mountPartNumber: NAME }), 1),
  },
  ['code', 'description', 'rigidity', 'length', 'sizes'],
);

export const ENDS_PROPERTIES = {
  supports: list(SUPPORT, 1),
  drives: list(
    object({ code: CODE, description: optionalText(), length: FIGURE, price: MONEY }, [
      'code',
      'description',
      'length',
    ]),
    1,
  ),
  lengths: list(object({ ...FIT, code: CODE, length: FIGURE }, ['code', 'length'])),
  mountings: object(each(FIXITIES, object({ driveEnd: CODE, otherEnd: CODE }, ['driveEnd', 'otherEnd'])), FIXITIES),
};

const REFERENCE_FORMAT = object(
  {
    pattern: text(),
    decimals: integer(0, 4),
    threads: list(object({ code: CODE, ...THREAD }, ['code', 'hand']), 1),
    flange: object(each(['none', 'fitted', 'reversed'], CODE), ['none', 'fitted', 'reversed']),
    modified: object({ no: optionalText(12), yes: CODE }, ['no', 'yes']),
  },
  ['pattern', 'decimals', 'modified'],
);

export const LINE_PROPERTIES = {
  name: text(),
  maker: text(),
  type: choice(SCREW_TYPES),
  system: choice(['inch', 'metric']),
  source: text(),
  material: text(40),
  ratingBasis: text(80),
  pricedPer: text(80),
  defaults: DEFAULT_FIGURES,
  grades: list(
    object({ name: NAME, code: optionalText(12), leadAccuracy: FIGURE }, ['name', 'code', 'leadAccuracy']),
    1,
  ),
  reference: REFERENCE_FORMAT,
  notes: list(text(400)),
};

export const TYPE_DEFAULTS_SCHEMA = object(
  {
    type: choice(SCREW_TYPES),
    ratedIn: choice(['distance', 'revolutions']),
    ratingBasis: text(80),
    figures: DEFAULT_FIGURES,
  },
  ['type', 'figures'],
);
