import type { Context } from '../edition/context.js';
import type { Edition } from '../edition/edition.js';
import { pathsOf, withFile, type EditionFiles } from '../edition/files.js';
import { RULE_SETS, type RuleSet } from '../edition/rule-sets.js';
import { namesDeclaredBy } from '../edition/upgrade/names.js';
import type { RuleDocument } from '../rules/documents.js';
import type { Rule } from '../rules/rule.js';
import { placeholdersIn } from '../rules/words/message.js';

export interface PlacedRule {
  set: RuleSet;
  rule: Rule<Context>;
}

export const rulesOf = (edition: Edition): PlacedRule[] =>
  RULE_SETS.flatMap((set) => edition[set].map((rule) => ({ set, rule })));

export const findRule = (edition: Edition, id: string): PlacedRule | undefined =>
  rulesOf(edition).find(({ rule }) => rule.document.id === id);

const rulesIn = (files: EditionFiles, path: string): RuleDocument[] =>
  (files[path] as { rules: RuleDocument[] } | undefined)?.rules ?? [];

const pathOf = (files: EditionFiles, set: RuleSet, id: string): string | undefined =>
  pathsOf(files, set).find((path) => rulesIn(files, path).some((rule) => rule.id === id));

/** Replaces the rule, or adds it at the end. `after` puts it behind another rule, or first if it is empty. */
export function withRule(files: EditionFiles, set: RuleSet, document: RuleDocument, after?: string): EditionFiles {
  const path =
    pathOf(files, set, document.id) ??
    (set === 'selection' ? `rules/selection/${document.topic}.json` : `rules/${set}.json`);
  const old = rulesIn(files, path).findIndex(({ id }) => id === document.id);
  const others = rulesIn(files, path).filter(({ id }) => id !== document.id);
  const behind = others.findIndex(({ id }) => id === after);
  const place = after === '' || behind >= 0 ? behind + 1 : old >= 0 ? old : others.length;
  return withFile(files, path, { rules: others.toSpliced(place, 0, document) });
}

export function withoutRule(files: EditionFiles, set: RuleSet, id: string): EditionFiles {
  const path = pathOf(files, set, id);
  return path ? withFile(files, path, { rules: rulesIn(files, path).filter((rule) => rule.id !== id) }) : files;
}

/** The formulas and rules that name a fact, and the rules that rest on it through formulas. */
export function usesOf(edition: Edition, name: string): { formulas: string[]; rules: RuleDocument[] } {
  const { book } = edition;
  const rests = ({ scopeFacts, conditionFacts, document }: Rule<Context>): boolean =>
    [...scopeFacts, ...conditionFacts].some((fact) => book.restsOn(fact).has(name)) ||
    placeholdersIn(`${document.message} ${document.passMessage ?? ''}`).includes(name) ||
    (document.event.params as { amount?: { fact?: string } } | undefined)?.amount?.fact === name;
  return {
    formulas: [...book.formulas.keys()].filter((formula) => book.readBy(formula).includes(name)),
    rules: rulesOf(edition).flatMap(({ rule }) => (rests(rule) ? rule.document : [])),
  };
}

/** "Long vertical screws" as "long-vertical-screws", with a number if that is taken. */
export function freeSlug(title: string, isTaken: (slug: string) => boolean, fallback: string): string {
  const stem = (
    title
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .slice(0, 60)
      .match(/[a-z0-9]+/g) ?? [fallback]
  ).join('-');
  for (let copy = 1; ; copy++) {
    const slug = copy === 1 ? stem : `${stem}-${copy}`;
    if (!isTaken(slug)) return slug;
  }
}

const RESERVED = ['and', 'or', 'not', 'true', 'false', 'null', 'this', 'choose', 'part'];

/** "Longest stroke" as "longestStroke": the word by which formulas know it. Nothing in the edition has it yet. */
export function wordFor(label: string, { book, questionnaire: { questions } }: Edition): string {
  const wordOf = (slug: string): string => slug.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const fields = new Set([...questions.keys()].flatMap((name) => name.split('.')));
  const isTaken = (word: string): boolean =>
    RESERVED.includes(word) ||
    word in Object.prototype ||
    fields.has(word) ||
    [word, ...namesDeclaredBy('options', { name: word })].some((name) => book.facts.has(name));
  return wordOf(freeSlug(label.replace(/^[^a-z]+/i, '').slice(0, 50), (slug) => isTaken(wordOf(slug)), 'value'));
}
