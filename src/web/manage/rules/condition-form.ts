import { Problems } from '../../../errors/problems.js';
import { comparable } from '../../../rules/check-dimensions.js';
import { operatorsFor, readCondition } from '../../../rules/condition.js';
import type { ConditionDocument, Operator } from '../../../rules/documents.js';
import { isQuantity, type Fact } from '../../../rules/fact.js';
import type { Form } from '../../core/form.js';
import type { FactGroups } from '../forms/fact-groups.js';

/** A rule's conditions as nested pickers. A field's name is its place in the tree, as in `when[1][0].fact`. */

export const JOINS = {
  all: 'all of these hold',
  any: 'any of these holds',
  none: 'none of these holds',
  notAll: 'not all of these hold',
};

export interface Group {
  join: keyof typeof JOINS;
  members: (Group | Test)[];
}

export interface Test {
  fact: string;
  operator: string;
  /** The fact that it is compared with, or empty for a typed value. */
  other: string;
  values: string[];
}

export interface Vocabulary {
  facts: ReadonlyMap<string, Fact>;
  groupOf: FactGroups;
  /** The values to choose from for a text fact, with their labels. */
  choicesOf: (fact: Fact) => { value: string; label: string }[] | undefined;
}

/** Typed money as decimal text. Throws an InputError. */
export type MoneyReader = (typed: string) => string;

const DEEPEST = 12;
export const isList = (operator: string): boolean => operator === 'in' || operator === 'notIn';

export const emptyTest = (): Test => ({ fact: '', operator: '', other: '', values: [] });

function nodeOf({ all, any, not, fact = '', operator = '' as Operator, value = '' }: ConditionDocument): Group | Test {
  if (all ?? any) return { join: all ? 'all' : 'any', members: (all ?? any ?? []).map(nodeOf) };
  if (not) return { join: not.all ? 'notAll' : 'none', members: (not.all ?? not.any ?? [not]).map(nodeOf) };
  const isFact = typeof value === 'object' && !Array.isArray(value);
  return { fact, operator, other: isFact ? value.fact : '', values: isFact ? [] : [value].flat().map(String) };
}

export function groupOf(document: ConditionDocument | undefined): Group {
  const node = document && nodeOf(document);
  return node && 'join' in node ? node : { join: 'all', members: node ? [node] : [] };
}

export const valuesIn = (node: Group | Test): string[] =>
  'join' in node ? node.members.flatMap(valuesIn) : node.values;

/** A choice that was left over from another fact gives way to the first that fits. */
function fitted(test: Test, { facts }: Vocabulary, isNewFact: boolean): Test {
  const [fact, other] = [facts.get(test.fact), facts.get(test.other)];
  if (!fact) return { ...emptyTest(), values: test.values };
  const operators = operatorsFor(fact.type);
  const operator = operators.find((each) => each === test.operator) ?? operators[0] ?? '';
  const values = isNewFact ? [] : test.values;
  return {
    fact: fact.name,
    operator,
    other: other && !isList(operator) && comparable(fact.type, other.type) ? other.name : '',
    values,
  };
}

/** Reads the tree, and carries out a press of one of its buttons. */
export function readGroup(form: Form, path: string, vocabulary: Vocabulary): Group {
  const pressed = form.text('do');
  const members = form.indexes(path).flatMap((index): (Group | Test)[] => {
    const at = `${path}[${index}]`;
    if (pressed === `remove ${at}`) return [];
    if (form.has(`${at}.join`)) return at.split('[').length > DEEPEST ? [] : [readGroup(form, at, vocabulary)];
    const values = form
      .all(`${at}.value`)
      .map((value) => value.trim())
      .filter(Boolean);
    const test = {
      fact: form.text(`${at}.fact`),
      operator: form.text(`${at}.operator`),
      other: form.text(`${at}.other`),
      values,
    };
    const [shown, now] = [form.text(`${at}.shown`), test.fact].map((name) => vocabulary.facts.get(name));
    return [
      fitted(
        test,
        vocabulary,
        shown !== undefined && shown !== now && (shown.type !== now?.type || shown.type === 'text'),
      ),
    ];
  });
  if (pressed === `add ${path}`) members.push(emptyTest());
  if (pressed === `nest ${path}`)
    members.push({ join: form.text(`${path}.join`) === 'any' ? 'all' : 'any', members: [emptyTest()] });
  const join = form.text(`${path}.join`);
  return { join: Object.hasOwn(JOINS, join) ? (join as Group['join']) : 'all', members };
}

export function valuesOf({ values, operator }: Test, fact: Fact, { choicesOf }: Vocabulary): string[] {
  if (fact.type === 'boolean') return [values[0] === 'false' ? 'false' : 'true'];
  const choices = choicesOf(fact);
  if (fact.spell) values = values.map(fact.spell);
  if (isList(operator))
    return choices ? values : values.flatMap((text) => text.split(';').map((each) => each.trim())).filter(Boolean);
  return [values[0] ?? choices?.[0]?.value ?? []].flat();
}

/** Undefined for a group with nothing in it. What is wrong goes to `problems`, by field. */
export function conditionOf(
  node: Group | Test,
  path: string,
  vocabulary: Vocabulary,
  moneyOf: MoneyReader,
  problems: Problems,
): ConditionDocument | undefined {
  if ('join' in node) {
    const members = node.members.flatMap(
      (member, index) => conditionOf(member, `${path}[${index}]`, vocabulary, moneyOf, problems) ?? [],
    );
    if (members.length === 0) return undefined;
    const group = node.join === 'all' || node.join === 'notAll' ? { all: members } : { any: members };
    return node.join === 'all' || node.join === 'any' ? group : { not: group };
  }
  const fact = vocabulary.facts.get(node.fact);
  if (!fact) return undefined;
  const own = new Problems();
  const values = valuesOf(node, fact, vocabulary).map((typed) =>
    fact.type === 'money' && !node.other ? (own.attempt('', () => moneyOf(typed)) ?? typed) : typed,
  );
  const [first = ''] = values;
  const plain =
    fact.type === 'boolean'
      ? first === 'true'
      : isQuantity(fact.type) && /^-?\d+(\.\d+)?$/.test(first)
        ? Number(first)
        : first;
  const document = {
    fact: fact.name,
    operator: node.operator as Operator,
    value: node.other ? { fact: node.other } : isList(node.operator) ? values.toSorted() : plain,
  };
  if (!node.other && first === '') own.add('', 'Give a value.', 'required');
  else if (own.list.length === 0)
    own.attempt('', () => readCondition(document, { fact: (name) => vocabulary.facts.get(name) ?? fact }));
  for (const { message, code } of own.list) problems.add(`${path}.value`, message, code);
  return document;
}
