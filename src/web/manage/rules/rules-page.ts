import { isSame } from '../../../edition/items.js';
import { RULE_SETS } from '../../../edition/rule-sets.js';
import type { PriceEvent } from '../../../pricing/price-rule.js';
import { findingsOf } from '../../../publishing/checks/soundness.js';
import { headingOf, scopeOf, sentenceOf, withLabels } from '../../../publishing/compare/rule-words.js';
import { findRule, rulesOf } from '../../../publishing/edit-rules.js';
import { urlOf } from '../../core/form.js';
import type { Reply } from '../../core/route.js';
import { matches } from '../forms/pickers.js';
import { managePage, optionLink, ruleLink, type DraftVisit } from '../frame.js';
import { SET_WORDS } from './labels.js';

/** A search looks through all three sorts of rule. */
export async function showRules(visit: DraftVisit): Promise<Reply> {
  const { query, next, draft } = visit;
  const chosen = RULE_SETS.find((each) => each === query.text('set')) ?? 'selection';
  const search = query.text('q');
  const findings = await findingsOf(next);
  const rows = rulesOf(next).map(({ set, rule: { document, option } }) => {
    const { id, title, topic, message, event, safety = false } = document;
    const live = findRule(draft.live, id)?.rule.document;
    const group = (event.params as PriceEvent['params'] | undefined)?.group;
    return {
      id,
      set,
      title,
      safety,
      heading:
        set === 'pricing'
          ? 'Price rules, in order'
          : set === 'approval'
            ? `${headingOf(topic)} approvals`
            : headingOf(topic),
      href: option ? optionLink(option) : ruleLink(id),
      position: set === 'pricing' ? next.pricing.findIndex((each) => each.document === document) + 1 : 0,
      sentence: sentenceOf(document, next.book),
      scope: [scopeOf(document, next.book, next), group && `In the group “${group}”.`].filter(Boolean).join(' '),
      words: `${headingOf(topic)} ${withLabels(message, next.book)}`,
      mark: !live ? 'New' : isSame(live, document) ? '' : 'Changed',
      findings: findings.filter((each) => each.about === 'rule' && each.id === id),
    };
  });
  const listed = rows.filter(({ set, title, sentence, scope, words }) =>
    search ? matches(search, title, sentence, scope, words) : set === chosen,
  );
  const sections = [...new Set(listed.map(({ heading }) => heading))].map((heading) => ({
    heading,
    rules: listed.filter((row) => row.heading === heading),
  }));
  const saved = search ? [] : rows.filter(({ id }) => id === query.text('show'));
  return managePage(visit, 'rules', {
    title: 'Rules',
    url: urlOf('/manage/rules', [
      ['set', chosen],
      ['q', search],
    ]),
    set: chosen,
    search,
    about: search ? `Rules of every sort that match: ${listed.length}.` : SET_WORDS[chosen].about,
    addLabel: `Add ${chosen === 'approval' ? 'an' : 'a'} ${SET_WORDS[chosen].title.toLowerCase()} rule`,
    sets: RULE_SETS.map((set) => ({
      set,
      label: SET_WORDS[set].title,
      count: next[set].length,
      isCurrent: set === chosen,
    })),
    sections: [...(saved.length > 0 ? [{ heading: 'Just saved', rules: saved }] : []), ...sections],
  });
}
