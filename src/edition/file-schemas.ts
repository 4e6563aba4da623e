import { DEFAULTS_PROPERTIES, type Defaults } from '../application/defaults.js';
import type { ApplicationDocument } from '../application/document.js';
import type {
  AccessoryDocument,
  EndsDocument,
  LineDocument,
  NutDocument,
  ScrewDocument,
} from '../catalog/documents.js';
import * as Catalog from '../catalog/schemas.js';
import { PRICE_EVENT_SCHEMA, type PriceEvent } from '../pricing/price-rule.js';
import type { FormulaDocument, ParameterDocument, RuleDocument } from '../rules/documents.js';
import { CONDITION_DEFINITIONS, FORMULA_SCHEMA, PARAMETER_SCHEMA, ruleSchema } from '../rules/schemas.js';
import { BOOLEAN, choice, list, object, text, type Properties, type Schema } from '../schema/build.js';
import { validator, type Validator } from '../schema/validator.js';
import { EVENTS_OF, TOPICS_OF, type ApprovalEvent, type RuleSet, type SelectionEvent } from './rule-sets.js';
import { SELLER_PROPERTIES, type Seller } from './seller.js';

/** A typical job. All are replayed before an edition is published, and the featured ones are offered as examples. */
export interface ReferenceApplication {
  name: string;
  source: string;
  featured?: boolean;
  application: ApplicationDocument;
}

/** The contents of each sort of file in rules/ and catalog/. */
export interface FileContents {
  parameters: { parameters: ParameterDocument[] };
  formulas: { formulas: FormulaDocument[] };
  selection: { rules: RuleDocument<SelectionEvent>[] };
  pricing: { rules: RuleDocument<PriceEvent>[] };
  approval: { rules: RuleDocument<ApprovalEvent>[] };
  defaults: Defaults;
  seller: Seller;
  applications: { applications: ReferenceApplication[] };
  line: LineDocument;
  screws: { screws: ScrewDocument[] };
  nuts: { nuts: NutDocument[] };
  ends: EndsDocument;
  accessories: { accessories: AccessoryDocument[] };
}
export type FileKind = keyof FileContents;

function file<T>(
  title: string,
  properties: Record<string, Schema>,
  optional: string[] = [],
  definitions: Schema = {},
): Validator<T> {
  const required = Object.keys(properties).filter((name) => !optional.includes(name));
  return validator({
    title,
    ...object<Properties, string>({ $schema: text(400), ...properties }, required),
    ...definitions,
  } as Schema<T>);
}

function rules<T>(set: RuleSet): Validator<T> {
  const event = set === 'pricing' ? PRICE_EVENT_SCHEMA : object({ type: choice(EVENTS_OF[set]) }, ['type']);
  return file(
    `Pitchline ${set} rules`,
    { rules: list(ruleSchema(choice(TOPICS_OF[set]), event)) },
    [],
    CONDITION_DEFINITIONS,
  );
}

const { FIGURE_DEFINITIONS: FIGURES } = Catalog;

export const FILE_VALIDATORS: { [Kind in FileKind]: Validator<FileContents[Kind]> } = {
  parameters: file('Pitchline parameters', { parameters: list(PARAMETER_SCHEMA) }),
  formulas: file('Pitchline formulas', { formulas: list(FORMULA_SCHEMA) }),
  selection: rules('selection'),
  pricing: rules('pricing'),
  approval: rules('approval'),
  defaults: file('Pitchline defaults', DEFAULTS_PROPERTIES, [], FIGURES),
  seller: file('Pitchline seller settings', SELLER_PROPERTIES, ['logo']),
  applications: file('Pitchline reference applications', {
    applications: list(
      object({ name: text(), source: text(), featured: BOOLEAN, application: { type: 'object' } }, [
        'name',
        'source',
        'application',
      ]),
    ),
  }),
  line: file('A product line', Catalog.LINE_PROPERTIES, ['defaults', 'grades', 'notes'], FIGURES),
  screws: file('The screws of a line', { screws: list(Catalog.SCREW_SCHEMA) }, [], FIGURES),
  nuts: file('The nuts of a line', { nuts: list(Catalog.NUT_SCHEMA) }, [], FIGURES),
  ends: file('The ends of a line', Catalog.ENDS_PROPERTIES, ['lengths'], FIGURES),
  accessories: file('The accessories of a line', { accessories: list(Catalog.ACCESSORY_SCHEMA) }, [], FIGURES),
};
