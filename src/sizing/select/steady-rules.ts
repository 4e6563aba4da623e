import { readersOf } from '../../catalog/part-facts.js';
import type { Edition } from '../../edition/edition.js';
import { gradedFacts } from './part-table.js';

type Rules = Edition['selection'];

export interface DividedRules {
  /** Those that come out alike however a part is mounted, which a sweep runs only once. Most do. */
  steady: Rules;
  /** Those that rest on the fixity, the ends or the grade. */
  mounted: Rules;
}

const known = new WeakMap<Rules, DividedRules>();

export function dividedRules({ selection, book, declared, lines }: Edition): DividedRules {
  let rules = known.get(selection);
  if (!rules) {
    const ofMounting = new Set(['fixity', ...readersOf(declared).ofEnds.keys(), ...gradedFacts(lines)]);
    const varies = (fact: string): boolean => [...book.restsOn(fact)].some((input) => ofMounting.has(input));
    const mounted = selection.filter((rule) => rule.scopeFacts.some(varies) || rule.conditionFacts.some(varies));
    rules = { steady: selection.filter((rule) => !mounted.includes(rule)), mounted };
    known.set(selection, rules);
  }
  return rules;
}
