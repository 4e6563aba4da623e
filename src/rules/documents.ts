import type { Infer } from '../schema/build.js';
import type {
  FORMULA_SCHEMA,
  OPERATORS,
  OUTCOMES,
  PARAMETER_SCHEMA,
  RULE_EXAMPLE_SCHEMA,
  ruleSchema,
  VALUE,
} from './schemas.js';

/** The JSON of rules/, as its schemas describe it. */

export { OPERATORS, OUTCOMES, type ConditionDocument } from './schemas.js';

export type Operator = (typeof OPERATORS)[number];
export type Outcome = (typeof OUTCOMES)[number];
export type WrittenValue = Infer<typeof VALUE>;

export interface RuleEvent {
  type: string;
  params?: object;
}

export type RuleExample = Infer<typeof RULE_EXAMPLE_SCHEMA>;
export type RuleDocument<Event extends RuleEvent = RuleEvent> = Omit<Infer<ReturnType<typeof ruleSchema>>, 'event'> & {
  event: Event;
};
export type ParameterDocument = Infer<typeof PARAMETER_SCHEMA>;
export type FormulaDocument = Infer<typeof FORMULA_SCHEMA>;
