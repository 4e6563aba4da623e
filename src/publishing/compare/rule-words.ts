import type { Edition } from '../../edition/edition.js';
import { listWords } from '../../errors/nearest.js';
import type { PriceEvent } from '../../pricing/price-rule.js';
import { isAlways, type FactFinder } from '../../rules/condition.js';
import type { RuleDocument, RuleEvent } from '../../rules/documents.js';
import { capital, inSentence } from '../../rules/fact.js';
import { describeCondition } from '../../rules/words/sentence.js';

/** What each sort of event does, as a manager would say it. */
export const EFFECT_WORDS: Readonly<Record<string, string>> = {
  fail: 'Reject',
  unverified: 'Mark as unverified',
  review: 'Send to a person',
  warn: 'Warn',
  sales: 'Hold for sales',
  manager: 'Hold for a manager',
  charge: 'Charge',
  surcharge: 'Add a surcharge of',
  discount: 'Give a discount of',
  minimum: 'Raise the price to at least',
  tax: 'Add a tax of',
};

/** Finds facts in the first edition that has them, and falls back on the name, so that any rule can be put in words. */
export function wordsFrom(...editions: Edition[]): FactFinder {
  return {
    fact: (name) =>
      editions.map(({ book }) => book.facts.get(name)).find(Boolean) ?? {
        name,
        label: name,
        type: 'text',
        origin: 'formula',
      },
  };
}

function effectOf({ type, params }: RuleEvent, facts: FactFinder): string {
  const { amount, rate, per } = (params ?? {}) as PriceEvent['params'];
  const size = typeof amount === 'object' ? inSentence(facts.fact(amount.fact).label) : (amount ?? rate);
  return [EFFECT_WORDS[type], size, per && 'by length'].filter(Boolean).join(' ');
}

/** "Reject when peak speed is above permissible speed." */
export function sentenceOf({ event, conditions }: RuleDocument, facts: FactFinder): string {
  return `${effectOf(event, facts)}${isAlways(conditions) ? ',' : ' when'} ${describeCondition(conditions, facts)}.`;
}

/** "Only for line A. Only if screw type is ball." Empty for a rule that always applies. */
export function scopeOf({ lines, appliesWhen }: RuleDocument, facts: FactFinder, edition: Edition): string {
  const names = lines?.map((id) => edition.allLines.find((line) => line.id === id)?.document.name ?? id);
  return [
    names && `Only for ${listWords(names, 'and')}.`,
    appliesWhen && `Only if ${describeCondition(appliesWhen, facts)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A message with labels in its braces, in place of the names that only files use. */
export function withLabels(message: string, facts: FactFinder): string {
  return message.replace(/\{([^{}]*)\}/g, (_, name: string) => `{${facts.fact(name).label}}`);
}

/** "critical-speed" and "rootDiameter" as headings. */
export function headingOf(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replaceAll('-', ' ');
  return capital(words).replace(/^Dn\b/, 'DN');
}
