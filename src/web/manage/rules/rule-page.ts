import type { Edition } from '../../../edition/edition.js';
import { EVENTS_OF, RULE_SETS, TOPICS_OF, type RuleSet } from '../../../edition/rule-sets.js';
import { ConflictError, InputError, NotFoundError, type PitchlineError } from '../../../errors/errors.js';
import { Problems } from '../../../errors/problems.js';
import { EFFECT_WORDS, headingOf, sentenceOf } from '../../../publishing/compare/rule-words.js';
import { findRule, withoutRule } from '../../../publishing/edit-rules.js';
import type { RuleDocument } from '../../../rules/documents.js';
import { fieldOf, labelledOptions, type Field, type FieldSpec } from '../../core/fields.js';
import { urlOf } from '../../core/form.js';
import { redirect } from '../../core/replies.js';
import type { Reply } from '../../core/route.js';
import { factPicker } from '../forms/pickers.js';
import { fingerprint, save } from '../forms/proposal.js';
import { managePage, optionLink, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { groupView } from './condition-view.js';
import { OUTCOME_WORDS, SET_WORDS } from './labels.js';
import { formOfRule, placeholderOf, readRuleForm, ruleOf, takesAmount, vocabularyOf } from './rule-form.js';
import { inEditor, previewRule, proposalOf, type RulePreview } from './rule-preview.js';

function subjectOf({ form, query }: DraftVisit, edition: Edition): { set: RuleSet; id: string; old?: RuleDocument } {
  const from = form.has('csrf') ? form : query;
  const found = findRule(edition, from.text('id'));
  const set = found?.set ?? RULE_SETS.find((each) => each === from.text('set')) ?? 'selection';
  return { set, id: from.text('id'), old: found?.rule.document };
}

function priceSpecs({ next }: DraftVisit, effect: string, hasFact: boolean, old?: RuleDocument): FieldSpec[] {
  const amounts = [...vocabularyOf(next, 'pricing').facts.values()].filter(({ type }) => type === 'money');
  const others = next.pricing
    .flatMap(({ document, option }) => (option ? [] : document))
    .filter(({ id }) => id !== old?.id);
  const position = next.pricing.findIndex(({ document }) => document.id === old?.id) + 1;
  const size: FieldSpec[] = takesAmount(effect)
    ? [
        {
          name: 'amountFact',
          label: 'Taken from',
          options: [
            { value: '', label: 'A fixed amount' },
            ...amounts.map(({ name, label }) => ({ value: name, label })),
          ],
        },
        ...(hasFact ? [] : [{ name: 'amount', label: `Amount, ${next.seller.currency}`, placeholder: '25.00' }]),
        { name: 'per', label: 'For each length that the line prices its screws by', type: 'checkbox' },
      ]
    : [
        { name: 'rate', label: 'Rate', unit: '%' },
        ...(effect === 'tax' ? [{ name: 'note', label: 'Note on the quote' }] : []),
      ];
  const places = [
    { value: 'keep', label: old ? `Where it is, at no. ${position}` : 'Last' },
    { value: '(first)', label: 'First' },
    ...others.map(({ id, title }) => ({ value: `after ${id}`, label: `After ${title}` })),
  ];
  return [
    ...size,
    { name: 'place', label: 'Place in the order', options: places, help: 'A discount further down also lowers this.' },
    { name: 'group', label: 'Group', help: 'Optional. Of a group’s rules, only the first match applies.' },
  ];
}

export async function showRule(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, form, staff } = visit;
  const { set, id, old } = subjectOf(visit, next);
  const isPosted = form.has('csrf');
  const option = findRule(next, id)?.rule.option;
  if (option && !isPosted) return redirect(optionLink(option));
  if (id && !old && !isPosted) throw NotFoundError.of('', 'There is no such rule. It may have been deleted.');
  const vocabulary = vocabularyOf(next, set);
  const state = isPosted ? readRuleForm(form, vocabulary) : formOfRule(next, set, old);
  const { fields } = state;

  const found = new Problems();
  const rule = ruleOf(state, next, set, old, staff.name, found);
  let shown: RulePreview | undefined;
  if (found.list.length === 0) {
    const filled = { ...rule, title: rule.title || 'This rule', message: rule.message || '…' };
    try {
      shown = await previewRule(next, set, filled, fields.text('place'));
    } catch (fault) {
      found.adopt('', fault);
    }
  }
  // Someone who is still choosing has not made a mistake by not having got there yet.
  const problems = (error?.errors ?? found.list.filter(({ code }) => code !== 'required')).map(inEditor);
  const named = new Set<string>();
  const field = (spec: FieldSpec, value = fields.text(spec.name)): Field => {
    named.add(spec.name);
    return fieldOf(spec, value, problems);
  };
  const choices = (values: readonly string[], label: (value: string) => string): FieldSpec['options'] =>
    values.map((value) => ({ value, label: label(value) }));
  const wishes = [...labelledOptions(OUTCOME_WORDS), { value: 'remove', label: 'Remove this example' }];

  const view = {
    title: old ? old.title : `New ${SET_WORDS[set].title.toLowerCase()} rule`,
    set,
    id,
    isNew: !old,
    seen: !isPosted || error instanceof ConflictError ? fingerprint(old) : form.text('seen'),
    name: [
      field({ name: 'title', label: 'Name', required: true }),
      field({ name: 'topic', label: 'Topic', options: choices(TOPICS_OF[set], headingOf) }),
    ],
    always: field({ name: 'always', label: 'Always', type: 'checkbox' }),
    when: groupView(state.when, 'when', vocabulary, problems),
    whenError: field({ name: 'when', label: '' }).error,
    scope: groupView(state.scope, 'scope', vocabulary, problems),
    isNarrowed: state.scope.members.length + fields.all('lines').length > 0,
    lines: (vocabulary.choicesOf(next.book.fact('line')) ?? []).map((line) => ({
      ...line,
      selected: fields.all('lines').includes(line.value),
    })),
    effects: [
      field({
        name: 'effect',
        label: 'What happens',
        options: choices(EVENTS_OF[set], (type) => EFFECT_WORDS[type]?.replace(/ of$/, '') ?? type),
      }),
      ...(set === 'pricing'
        ? priceSpecs(visit, fields.text('effect'), fields.text('amountFact') !== '', old).map((spec) => field(spec))
        : []),
    ],
    message: field({
      name: 'message',
      label: 'Message',
      type: 'textarea',
      required: true,
      help:
        set === 'pricing' ? 'Shown beside this step of the price.' : 'Say what is wrong, by how much, and what to do.',
    }),
    inserts: factPicker([...vocabulary.facts.values()], vocabulary.groupOf, '', (fact) =>
      placeholderOf(fact, vocabulary),
    ),
    more: [
      field({
        name: 'safety',
        label: 'This is a safety rule: loosening or removing it needs a reason',
        type: 'checkbox',
      }),
      ...(set === 'selection'
        ? [
            field({ name: 'capacity', label: 'Its margin counts when screws are ranked by margin', type: 'checkbox' }),
            field({ name: 'passMessage', label: 'Message when it is met', type: 'textarea' }),
          ]
        : []),
      field({
        name: 'source',
        label: 'Source',
        type: 'textarea',
        help: 'Where the rule comes from, such as a maker’s catalog.',
      }),
    ],
    examples: (old?.examples ?? []).map(({ name, expect }, index) => ({
      ...field({ name: `example ${name}`, label: name, options: wishes }, fields.optional(`example ${name}`) ?? expect),
      id: `example-${index}`,
      error: shown?.failures.get(name) ?? '',
    })),
    preview: shown ?? null,
  };
  const loose = problems
    .filter(({ field: name }) => !named.has(name) && !name.endsWith('.value'))
    .map(({ message }) => message);
  return managePage(
    visit,
    'rule',
    { ...view, messages: error && loose.length === 0 ? ['Nothing was saved. See the marked field.'] : loose },
    error,
  );
}

function requireAsSeen({ form }: DraftVisit, edition: Edition, old?: RuleDocument): void {
  if (form.text('seen') === fingerprint(old)) return;
  const now = old
    ? `changed this rule while you were editing. It now reads: “${sentenceOf(old, edition.book)}”`
    : 'deleted this rule while you were editing.';
  throw ConflictError.of(
    '',
    `Someone else ${now} What you typed is still below. Save again to put yours in its place.`,
  );
}

export function postRule(visit: DraftVisit): Promise<Reply> {
  const { form, staff } = visit;
  const action = form.text('do');
  if (action !== 'save' && action !== 'delete') return showRule(visit);
  const step = async (): Promise<Reply> => {
    let savedId = '';
    await save(visit, (edition) => {
      const { set, id, old } = subjectOf(visit, edition);
      requireAsSeen(visit, edition, old);
      if (action === 'delete') return { files: withoutRule(edition.files, set, id) };
      const problems = new Problems();
      const rule = ruleOf(readRuleForm(form, vocabularyOf(edition, set)), edition, set, old, staff.name, problems);
      for (const name of ['title', 'message'] as const) if (rule[name] === '') problems.add(name, 'Fill this in.');
      if (problems.list.length > 0) throw new InputError(problems.list);
      savedId = rule.id;
      return proposalOf(edition, set, rule, form.optional('place') ?? 'keep');
    });
    return savedAt(
      urlOf('/manage/rules', [
        ['set', form.text('set')],
        ['show', savedId],
      ]),
    );
  };
  return orShowAgain(visit, step, showRule);
}
