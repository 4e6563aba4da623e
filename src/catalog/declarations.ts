import {
  BOOLEAN,
  choice,
  list,
  MONEY,
  number,
  object,
  objectWithAll,
  pattern,
  SLUG,
  text,
  type Infer,
} from '../schema/build.js';
import { KIND_NAMES, type Kind } from '../units/kinds.js';

/** What an edition says that its parts can have: figures in rules/figures.json, and options in rules/options.json. */

export const WORD = pattern(
  /^[a-z][A-Za-z0-9]{0,59}$/,
  'one word that starts with a small letter, such as "nutLength"',
);
export const CODE = pattern(/^[A-Za-z0-9.]{1,12}$/, 'up to 12 letters and digits');

export const FIGURE_DECLARATION = object(
  {
    name: WORD,
    label: text(),
    kind: choice(KIND_NAMES),
    of: choice(['screw', 'nut', 'support']),
    help: text(600),
    mayBeZero: BOOLEAN,
    /** An application may give it for a part that is in no catalog. */
    describable: BOOLEAN,
    /** Rules can ask whether it is an estimate, by its name followed by "Estimated". */
    tellsEstimate: BOOLEAN,
    /** What makers call its column, beside its name and label. */
    headings: list(text(60)),
    /** Letters and loose words, the likeliest first. They give way to a plainer heading, and count for more in this very case. */
    looseHeadings: list(text(60)),
    /** What it can be on a real part: a length in diameters, or a force in N per mm² of the diameter's square. An import tests its columns by it. */
    proportion: objectWithAll({ least: number(), most: number() }),
  },
  ['name', 'label', 'kind', 'of'],
);
export type FigureDeclaration = Infer<typeof FIGURE_DECLARATION>;

export const OPTION_DECLARATION = object(
  {
    name: WORD,
    label: text(),
    help: text(600),
    /** A formula that says when it is fitted without being asked for. */
    fittedWhen: text(800),
    source: text(400),
    /** With a code and a price it needs no row among the lines' accessories. A row that fits comes first. */
    code: CODE,
    price: MONEY,
    priceSample: MONEY,
    /** The lines that offer it at that price: all, if absent. */
    lines: list(SLUG, 1),
    /** Its accessories give the nut's lash, which rules know by its name followed by "Lash", and up to what "Span". */
    setsLash: BOOLEAN,
    /** The edition spells out its rules itself, so none is derived for it. */
    hasOwnRules: BOOLEAN,
  },
  ['name', 'label'],
);
export type OptionDeclaration = Infer<typeof OPTION_DECLARATION>;

export interface Declarations {
  figures: ReadonlyMap<string, FigureDeclaration>;
  options: readonly OptionDeclaration[];
}

export const optionNamesOf = ({ options }: Declarations): string[] => options.map(({ name }) => name);

/** The figures that lengths, references and drawings are worked out from, so an edition must declare them. */
export const NEEDED_FIGURES: Readonly<Record<string, Kind>> = {
  diameter: 'length',
  rootDiameter: 'length',
  lead: 'length',
  leadAccuracy: 'leadAccuracy',
  maxLength: 'length',
  dynamicRating: 'force',
  staticRating: 'force',
  nutLength: 'length',
  backlash: 'length',
};
