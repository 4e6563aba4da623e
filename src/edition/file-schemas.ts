import { DEFAULTS_SCHEMA } from '../application/defaults.js';
import type { ApplicationDocument } from '../application/document.js';
import { QUESTION_SCHEMA } from '../application/questions/question.js';
import { USE_SCHEMA } from '../application/uses.js';
import { FIGURE_DECLARATION, OPTION_DECLARATION } from '../catalog/declarations.js';
import {
  ACCESSORY_SCHEMA,
  ENDS_SCHEMA,
  LINE_SCHEMA,
  NEW_LINE_SCHEMA,
  NUT_SCHEMA,
  SCREW_SCHEMA,
} from '../catalog/documents.js';
import { FIGURE_DEFINITIONS } from '../catalog/figures.js';
import { SUPPORT_UNIT_SCHEMA } from '../catalog/support-units.js';
import { PRICE_EVENT_SCHEMA, type PriceEvent } from '../pricing/price-rule.js';
import { TRADE_NAME_SCHEMA } from '../reference/trade-names.js';
import type { FormulaDocument, ParameterDocument, RuleDocument, RuleEvent } from '../rules/documents.js';
import { CONDITION_DEFINITIONS, FORMULA_SCHEMA, PARAMETER_SCHEMA, ruleSchema } from '../rules/schemas.js';
import {
  accepting,
  BOOLEAN,
  choice,
  integer,
  list,
  object,
  objectWithAll,
  SLUG,
  text,
  type Infer,
  type Schema,
} from '../schema/build.js';
import { validator, type Validator } from '../schema/validator.js';
import { ADVICE_SCHEMA } from './advice.js';
import { MOTORS_SCHEMA } from './motors.js';
import { HINT_SCHEMA } from './remedy-hints.js';
import { RESULT_SCHEMA } from './results.js';
import { EVENTS_OF, TOPICS_OF, type ApprovalEvent, type RuleSet, type SelectionEvent } from './rule-sets.js';
import { OPTIONAL_SETTINGS, SELLER_PROPERTIES, type Seller } from './seller.js';

const REFERENCE_APPLICATION = objectWithAll(
  {
    name: text(),
    source: text(),
    featured: BOOLEAN,
    /** It is left out while this line is not on offer. */
    line: SLUG,
    application: accepting<ApplicationDocument>({ type: 'object' }),
  },
  ['featured', 'line'],
);

/** A typical application. All are replayed before an edition is published, and the featured ones are offered as examples. */
export type ReferenceApplication = Infer<typeof REFERENCE_APPLICATION>;

function file<T>(title: string, schema: Schema<T> & { properties: object }, definitions = {}): Validator<T> {
  return validator<T>({ title, ...schema, properties: { $schema: text(400), ...schema.properties }, ...definitions });
}

function rules<Event extends RuleEvent>(set: RuleSet): Validator<{ rules: RuleDocument<Event>[] }> {
  const event = set === 'pricing' ? PRICE_EVENT_SCHEMA : object({ type: choice(EVENTS_OF[set]) }, ['type']);
  const rule = ruleSchema(choice(TOPICS_OF[set]), event) as Schema<RuleDocument<Event>>;
  return file(`Pitchline ${set} rules`, objectWithAll({ rules: list(rule) }), CONDITION_DEFINITIONS);
}

/** The files of rules/, by their names. `selection` is a folder of them. */
const OF_RULES = {
  edition: file('Pitchline edition', objectWithAll({ format: integer(1, 1000) })),
  inputs: file('Pitchline questions', objectWithAll({ inputs: list(QUESTION_SCHEMA) })),
  options: file('Pitchline options', objectWithAll({ options: list(OPTION_DECLARATION) })),
  figures: file('Pitchline catalog figures', objectWithAll({ figures: list(FIGURE_DECLARATION) })),
  results: file('Pitchline results', objectWithAll({ results: list(RESULT_SCHEMA) })),
  remedies: file('Pitchline remedy hints', objectWithAll({ remedies: list(HINT_SCHEMA) }), CONDITION_DEFINITIONS),
  uses: file('Pitchline machines', objectWithAll({ uses: list(USE_SCHEMA) })),
  advice: file('How Pitchline recommends', ADVICE_SCHEMA, CONDITION_DEFINITIONS),
  motors: file('Pitchline example motors', MOTORS_SCHEMA),
  supports: file('Standard support units', objectWithAll({ supports: list(SUPPORT_UNIT_SCHEMA) })),
  'trade-names': file('Trade names of screws', objectWithAll({ 'trade-names': list(TRADE_NAME_SCHEMA) })),
  parameters: file(
    'Pitchline parameters',
    objectWithAll({ parameters: list(PARAMETER_SCHEMA as Schema<ParameterDocument>) }),
  ),
  formulas: file('Pitchline formulas', objectWithAll({ formulas: list(FORMULA_SCHEMA as Schema<FormulaDocument>) })),
  selection: rules<SelectionEvent>('selection'),
  pricing: rules<PriceEvent>('pricing'),
  approval: rules<ApprovalEvent>('approval'),
  defaults: file('Pitchline defaults', DEFAULTS_SCHEMA, FIGURE_DEFINITIONS),
  seller: file<Seller>('Pitchline seller settings', objectWithAll(SELLER_PROPERTIES, OPTIONAL_SETTINGS)),
  applications: file('Pitchline reference applications', objectWithAll({ applications: list(REFERENCE_APPLICATION) })),
  'new-line': file('What a new line starts with', NEW_LINE_SCHEMA, FIGURE_DEFINITIONS),
};

/** The files of each line's folder in catalog/. */
const OF_A_LINE = {
  line: file('A product line', LINE_SCHEMA, FIGURE_DEFINITIONS),
  screws: file('The screws of a line', objectWithAll({ screws: list(SCREW_SCHEMA) }), FIGURE_DEFINITIONS),
  nuts: file('The nuts of a line', objectWithAll({ nuts: list(NUT_SCHEMA) }), FIGURE_DEFINITIONS),
  ends: file('The ends of a line', ENDS_SCHEMA, FIGURE_DEFINITIONS),
  accessories: file(
    'The accessories of a line',
    objectWithAll({ accessories: list(ACCESSORY_SCHEMA) }),
    FIGURE_DEFINITIONS,
  ),
};

export const RULES_FILES = Object.keys(OF_RULES).filter((name) => name !== 'selection');
export const LINE_FILES = Object.keys(OF_A_LINE);

type Validators = typeof OF_RULES & typeof OF_A_LINE;
export type FileKind = keyof Validators;
export type FileContents = { [Kind in FileKind]: ReturnType<Validators[Kind]['read']> };

export const FILE_VALIDATORS: { [Kind in FileKind]: Validator<FileContents[Kind]> } = { ...OF_RULES, ...OF_A_LINE };
