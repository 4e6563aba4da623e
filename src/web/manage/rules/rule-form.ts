import { countryChoices } from '../../../countries/country.js';
import type { Edition } from '../../../edition/edition.js';
import { isSame } from '../../../edition/items.js';
import { EVENTS_OF, isAllowed, TOPICS_OF, type RuleSet } from '../../../edition/rule-sets.js';
import { suggest } from '../../../errors/nearest.js';
import { Problems } from '../../../errors/problems.js';
import type { PriceEvent } from '../../../pricing/price-rule.js';
import { readMoney } from '../../../pricing/read-money.js';
import { catalogValues } from '../../../publishing/checks/rule-findings.js';
import { findRule, freeSlug } from '../../../publishing/edit-rules.js';
import { isAlways } from '../../../rules/condition.js';
import { OUTCOMES, type ConditionDocument, type RuleDocument, type RuleEvent } from '../../../rules/documents.js';
import type { Fact } from '../../../rules/fact.js';
import { Form } from '../../core/form.js';
import { factGroups } from '../forms/fact-groups.js';
import {
  conditionOf,
  emptyTest,
  groupOf,
  readGroup,
  valuesIn,
  type Group,
  type MoneyReader,
  type Vocabulary,
} from './condition-form.js';

/** A rule as the text of its editor, and back. */

export interface RuleForm {
  fields: Form;
  when: Group;
  scope: Group;
}

const MOST_CHOICES = 30;

export function vocabularyOf(edition: Edition, set: RuleSet): Vocabulary {
  const facts = new Map([...edition.book.facts].filter(([name, fact]) => isAllowed(set, fact) && name !== 'pi'));
  const labelOf = (fact: Fact, value: string): string =>
    (fact.name === 'line' && edition.allLines.find(({ id }) => id === value)?.document.name) || value;
  return {
    facts,
    groupOf: factGroups(edition),
    choicesOf(fact) {
      if (fact.name === 'country') return countryChoices();
      const values = fact.choices ?? [...new Set(catalogValues(edition.allLines, fact.name))];
      return values.length > 0 && (fact.choices || values.length <= MOST_CHOICES)
        ? values.map((value) => ({ value, label: labelOf(fact, value) }))
        : undefined;
    },
  };
}

/** A fact's label in braces, unless another fact has that label too. */
export function placeholderOf({ name, label }: Fact, { facts }: Vocabulary): string {
  const isShared = [...facts.values()].some(
    (other) => other.name !== name && other.label.toLowerCase() === label.toLowerCase(),
  );
  return `{${isShared || /[{}]/.test(label) ? name : label}}`;
}

const BRACES = /\{([^{}]*)\}/g;

export function formOfRule(edition: Edition, set: RuleSet, rule?: RuleDocument): RuleForm {
  const vocabulary = vocabularyOf(edition, set);
  const labelled = (text = ''): string =>
    text.replace(BRACES, (whole, name: string) => {
      const fact = vocabulary.facts.get(name);
      return fact ? placeholderOf(fact, vocabulary) : whole;
    });
  const { amount, rate = '', per, group = '', note = '' } = (rule?.event.params ?? {}) as PriceEvent['params'];
  const values = {
    title: rule?.title ?? '',
    topic: rule?.topic ?? { selection: 'availability', pricing: 'adjustments', approval: 'commercial' }[set],
    effect: rule?.event.type ?? (set === 'selection' ? 'warn' : EVENTS_OF[set][0]),
    amountFact: typeof amount === 'object' ? amount.fact : '',
    amount: typeof amount === 'string' ? amount : '',
    rate,
    per: per ? 'true' : '',
    group,
    place: 'keep',
    always: rule && isAlways(rule.conditions) ? 'true' : '',
    note,
    safety: rule?.safety ? 'true' : '',
    capacity: rule?.capacity ? 'true' : '',
    message: labelled(rule?.message),
    passMessage: labelled(rule?.passMessage),
    source: rule?.source ?? '',
  };
  return {
    fields: new Form([...Object.entries(values), ...(rule?.lines ?? []).map((id) => ['lines', id] as const)]),
    when: rule ? groupOf(rule.conditions) : { join: 'all', members: [emptyTest()] },
    scope: groupOf(rule?.appliesWhen),
  };
}

export function readRuleForm(form: Form, vocabulary: Vocabulary): RuleForm {
  return { fields: form, when: readGroup(form, 'when', vocabulary), scope: readGroup(form, 'scope', vocabulary) };
}

export const takesAmount = (effect: string): boolean => effect === 'charge' || effect === 'minimum';

function eventOf(fields: Form, set: RuleSet, moneyOf: MoneyReader, problems: Problems, old?: RuleEvent): RuleEvent {
  const type = fields.text('effect');
  if (set !== 'pricing') return { type };
  const [fact, rate, group] = [
    fields.text('amountFact'),
    fields.text('rate').replace(/,(?!\d{3})/, '.'),
    fields.text('group'),
  ];
  const amount = (typed: string): string => typed && (problems.attempt('amount', () => moneyOf(typed)) ?? typed);
  const size = takesAmount(type)
    ? { amount: fact ? { fact } : amount(fields.text('amount')), per: fields.optional('per') && 'length' }
    : { rate: /\d$/.test(rate) ? `${rate}%` : rate };
  if (size.amount === '' || size.rate === '')
    problems.add(takesAmount(type) ? 'amount' : 'rate', 'Give a value.', 'required');
  const { amountSample, rateSample } = (old?.params ?? {}) as PriceEvent['params'];
  const note = type === 'tax' ? fields.optional('note') : undefined;
  return {
    type,
    params: {
      ...size,
      amountSample,
      rateSample,
      note,
      group: group ? freeSlug(group, () => false, 'group') : undefined,
    },
  };
}

/** What was not touched stays exactly as it was written, so that saving alone is no change. */
export function ruleOf(
  { fields, when, scope }: RuleForm,
  edition: Edition,
  set: RuleSet,
  old: RuleDocument | undefined,
  author: string,
  problems: Problems,
): RuleDocument {
  const vocabulary = vocabularyOf(edition, set);
  const facts = [...vocabulary.facts.values()];
  const was = formOfRule(edition, set, old);
  const stored = [was.fields.text('amount'), ...valuesIn(was.when), ...valuesIn(was.scope)];
  const moneyOf: MoneyReader = (typed) =>
    readMoney(
      typed,
      edition.seller.currency,
      stored.find((each) => each === typed),
    );
  const condition = (group: Group, path: string, written?: ConditionDocument): ConditionDocument | undefined => {
    const typed = conditionOf(group, path, vocabulary, moneyOf, problems);
    return isSame(typed, conditionOf(groupOf(written), path, vocabulary, moneyOf, new Problems())) ? written : typed;
  };
  const message = (name: string): string =>
    fields.text(name).replace(BRACES, (_, typed: string) => {
      const fact =
        vocabulary.facts.get(typed) ?? facts.find(({ label }) => label.toLowerCase() === typed.trim().toLowerCase());
      if (!fact)
        problems.add(
          name,
          `There is no value {${typed}}. ${suggest(
            typed,
            facts.map(({ label }) => label),
          )}`,
        );
      return `{${fact?.name ?? typed}}`;
    });
  const conditions = fields.optional('always') ? { all: [] } : condition(when, 'when', old?.conditions);
  if (!conditions) problems.add('when', 'Choose what the rule looks at, or tick “Always”.', 'required');
  const lines = fields.all('lines');
  const rule = {
    id: old?.id ?? freeSlug(fields.text('title'), (id) => findRule(edition, id) !== undefined, 'rule'),
    title: fields.text('title'),
    topic: fields.optional('topic') ?? TOPICS_OF[set][0],
    safety: fields.optional('safety') ? true : old?.safety && undefined,
    capacity: fields.optional('capacity') ? true : old?.capacity && undefined,
    lines: isSame(lines.toSorted(), old?.lines?.toSorted() ?? []) ? old?.lines : lines.length > 0 ? lines : undefined,
    appliesWhen: condition(scope, 'scope', old?.appliesWhen),
    conditions,
    event: eventOf(fields, set, moneyOf, problems, old?.event),
    message: message('message'),
    passMessage: message('passMessage') || undefined,
    source: fields.optional('source') ?? `Added by ${author}`,
    examples: (old?.examples ?? []).flatMap((example) => {
      const wish = fields.text(`example ${example.name}`);
      return wish === 'remove' ? [] : { ...example, expect: OUTCOMES.find((each) => each === wish) ?? example.expect };
    }),
  };
  return JSON.parse(JSON.stringify(rule)) as RuleDocument;
}
