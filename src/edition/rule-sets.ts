import { InputError } from '../errors/errors.js';
import { orderFacts, PRICE_ACTIONS, PRICE_TOPICS } from '../pricing/price-rule.js';
import type { FactFinder } from '../rules/condition.js';
import type { FactBook } from '../rules/fact-book.js';
import { declareFacts, type Fact } from '../rules/fact.js';

/** The three sorts of rule, and what each may know. */

export const RULE_SETS = ['selection', 'pricing', 'approval'] as const;
export type RuleSet = (typeof RULE_SETS)[number];

export const TOPICS = [
  'life',
  'lubrication',
  'critical-speed',
  'dn',
  'column-load',
  'static-load',
  'bearings',
  'sag',
  'wear',
  'stiffness',
  'preload',
  'backlash',
  'accuracy',
  'temperature',
  'motor-speed',
  'motor-torque',
  'backdrive',
  'safety-spring',
  'environment',
  'availability',
] as const;
export type Topic = (typeof TOPICS)[number];

/** `review` warns and sends the quote to a person. `unverified` says that the data cannot settle the check. */
export const SEVERITIES = ['fail', 'unverified', 'review', 'warn'] as const;
export interface SelectionEvent {
  type: (typeof SEVERITIES)[number];
}

/** Who must look at a quote before it is issued. */
export const APPROVERS = ['sales', 'manager'] as const;
export interface ApprovalEvent {
  type: (typeof APPROVERS)[number];
}

export const TOPICS_OF = { selection: TOPICS, pricing: PRICE_TOPICS, approval: ['engineering', 'commercial'] } as const;
export const EVENTS_OF = { selection: SEVERITIES, pricing: PRICE_ACTIONS, approval: APPROVERS } as const;

export const APPROVAL_FACTS = declareFacts('application', {
  hasUnverifiedCheck: ['A check is unverified', 'boolean'],
  needsPerson: ['A check asks for a person', 'boolean'],
  isSpecial: ['The item is a special', 'boolean', 'Modified, or to be confirmed with the maker.'],
  isChecked: ['The item was checked against an application', 'boolean'],
  namesCatalogItem: ['A free-text line is a catalog item', 'boolean', 'Its price would bypass the price rules.'],
  tierGiven: ['The tier is not the customer’s own', 'boolean', 'It is neither the first tier nor the one on file.'],
  reduction: ['Reduction from the rule price', 'ratio', 'A typed price and all discounts together.'],
  lineTotal: ['Total of the line', 'money'],
  quoteTotal: ['Total of the quote', 'money'],
});

const namesOf = (facts: readonly Fact[]): string[] => facts.map(({ name }) => name);
const ORDER = namesOf(orderFacts([]));
const NOT_IN_SELECTION = new Set([...ORDER, ...namesOf(APPROVAL_FACTS)]);
const IN_PRICING = new Set([...ORDER, 'overallLength', 'modified']);

/** A price follows from the reference number alone, so that it is the same with or without an application. */
export function isAllowed(set: RuleSet, { name, origin, role }: Fact): boolean {
  if (origin === 'parameter') return true;
  if (set === 'selection') return !NOT_IN_SELECTION.has(name);
  const isOfAssembly = origin === 'catalog' && name !== 'endsGiveFixity';
  if (set === 'approval')
    return role === 'answer' || isOfAssembly || (NOT_IN_SELECTION.has(name) && name !== 'partPrice');
  return role === 'fitted' || IN_PRICING.has(name) || isOfAssembly;
}

export function factsFor<C>(set: RuleSet, book: FactBook<C>): FactFinder {
  return {
    fact(name) {
      const fact = book.fact(name);
      if (!isAllowed(set, fact)) throw InputError.of('', `${fact.label} (${name}) is not known to ${set} rules.`);
      return fact;
    },
  };
}
