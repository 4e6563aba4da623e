import type { Kind } from '../units/kinds.js';

/** The JSON of rules/, as its schemas describe it. */

export const OPERATORS = [
  'equal',
  'notEqual',
  'greaterThan',
  'greaterThanInclusive',
  'lessThan',
  'lessThanInclusive',
  'in',
  'notIn',
] as const;
export type Operator = (typeof OPERATORS)[number];

export type WrittenValue = string | number | boolean;

export interface ConditionDocument {
  all?: ConditionDocument[];
  any?: ConditionDocument[];
  not?: ConditionDocument;
  fact?: string;
  operator?: Operator;
  value?: WrittenValue | string[] | { fact: string };
}

/** `skipped`: not asked for, or does not apply. `unverified`: a catalog figure is missing. */
export const OUTCOMES = ['fires', 'passes', 'unverified', 'skipped'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface RuleExample {
  name: string;
  /** Any fact may be given, and then stands in for its formula or parameter. */
  facts?: Record<string, WrittenValue>;
  /** A whole application that names one part, in place of `facts`. */
  application?: unknown;
  expect: Outcome;
}

export interface RuleEvent {
  type: string;
  params?: object;
}

export interface RuleDocument<Event extends RuleEvent = RuleEvent> {
  id: string;
  title: string;
  topic: string;
  /** Loosening or removing it needs a stated reason. */
  safety?: boolean;
  /** Its margin may be the governing one. */
  capacity?: boolean;
  lines?: string[];
  appliesWhen?: ConditionDocument;
  conditions: ConditionDocument;
  event: Event;
  message: string;
  passMessage?: string;
  source: string;
  examples: RuleExample[];
}

export interface ParameterDocument {
  name: string;
  label: string;
  kind: Kind;
  value: string | number;
  /** The way in which a change is the more cautious one. */
  safer?: 'lower' | 'higher';
  least?: string | number;
  most?: string | number;
  help?: string;
  source: string;
}

export interface FormulaDocument {
  name: string;
  label: string;
  kind: Kind | 'boolean';
  expression: string;
  help?: string;
  source: string;
  examples?: { name: string; facts: Record<string, WrittenValue>; value: WrittenValue }[];
}
