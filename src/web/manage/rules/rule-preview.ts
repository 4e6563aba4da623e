import { compileRuleSets } from '../../../edition/compile-rules.js';
import type { Edition } from '../../../edition/edition.js';
import type { RuleSet } from '../../../edition/rule-sets.js';
import type { Problem } from '../../../errors/errors.js';
import { failureOfExample } from '../../../publishing/checks/examples.js';
import { ruleFindings } from '../../../publishing/checks/rule-findings.js';
import { loosenings } from '../../../publishing/compare/loosening.js';
import { scopeOf, sentenceOf } from '../../../publishing/compare/rule-words.js';
import { findRule, withRule } from '../../../publishing/edit-rules.js';
import { samplesOf } from '../../../publishing/replay/try-out.js';
import type { RuleDocument } from '../../../rules/documents.js';
import { evaluateCompiled } from '../../../rules/rule.js';
import { fillMessage } from '../../../rules/words/message.js';
import { preview, type Proposal } from '../forms/proposal.js';
import { OUTCOME_WORDS } from './labels.js';

export function proposalOf({ files }: Edition, set: RuleSet, rule: RuleDocument, place: string): Proposal {
  return {
    files: withRule(
      files,
      set,
      rule,
      place === 'keep' ? undefined : place.replace(/^after /, '').replace(/^\(first\)$/, ''),
    ),
    shown: new Map([[rule, '']]),
  };
}

/** The editor's name for the field that a fault of the written rule belongs to. */
export function inEditor({ field, message }: Problem): Problem {
  return {
    field: field
      .replace(/^event\.params\.(amount|rate|group).*/, '$1')
      .replace(/^event\.type/, 'effect')
      .replace(/^conditions.*/, 'when'),
    message,
  };
}

export interface RulePreview {
  sentence: string;
  scope: string;
  message: string;
  sample: string;
  advice: string[];
  outcomes: { name: string; word: string; fires: boolean }[];
  failures: Map<string, string | undefined>;
}

/** What an unsaved rule would do. Only the rules are compiled again, so it is quick whatever the catalog's size. */
export async function previewRule(
  edition: Edition,
  set: RuleSet,
  document: RuleDocument,
  place: string,
): Promise<RulePreview> {
  const next = preview(proposalOf(edition, set, document, place), (files) => ({
    ...edition,
    files,
    ...compileRuleSets(files, edition.book, edition.declared.options),
  }));
  const rule = findRule(next, document.id)?.rule;
  if (!rule) throw new TypeError('The rule was just added');
  const tried = (await samplesOf(edition)).map((sample) => ({
    ...sample,
    outcome: evaluateCompiled(rule, sample.rows[set]),
  }));
  const sample =
    tried.find(({ outcome }) => outcome === 'fires') ?? tried.find(({ outcome }) => outcome === 'passes') ?? tried[0];
  const failures = new Map<string, string | undefined>();
  for (const example of document.examples) failures.set(example.name, await failureOfExample(next, rule, example));
  const known = new Set(ruleFindings(edition).map(({ id, message }) => id + message));
  return {
    sentence: sentenceOf(document, edition.book),
    scope: scopeOf(document, edition.book, edition),
    message: sample ? fillMessage(document.message, sample.rows[set], sample.system) : document.message,
    sample: sample?.name ?? '',
    advice: [
      ...ruleFindings(next).flatMap(({ id, title, message, duplicates }) =>
        id === document.id
          ? message
          : known.has(id + message) || duplicates === document.id
            ? []
            : `${title}: ${message}`,
      ),
      ...loosenings(edition, next).map((text) => `${text} Publishing will ask why.`),
    ],
    outcomes: tried.map(({ name, outcome }) => ({ name, word: OUTCOME_WORDS[outcome], fires: outcome === 'fires' })),
    failures,
  };
}
