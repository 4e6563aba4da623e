import { typedSystemOf } from '../../../application/read-application.js';
import { summarize } from '../../../application/summary.js';
import { VERDICT_WORDS } from '../../../documents/check-rows.js';
import type { Edition } from '../../../edition/edition.js';
import { withFile } from '../../../edition/files.js';
import { isSame } from '../../../edition/items.js';
import { RULE_SETS, type RuleSet } from '../../../edition/rule-sets.js';
import { ConflictError, InputError, type PitchlineError, type Problem } from '../../../errors/errors.js';
import { at, Problems } from '../../../errors/problems.js';
import { readRate } from '../../../pricing/money.js';
import { applying } from '../../../pricing/unit-price.js';
import { EFFECT_WORDS } from '../../../publishing/compare/rule-words.js';
import { findRule, withRule } from '../../../publishing/edit-rules.js';
import { exampleFrom, tryOut, type TryOut } from '../../../publishing/replay/try-out.js';
import { evaluateWithEngine } from '../../../rules/engine.js';
import { showFactValue } from '../../../rules/fact.js';
import { evaluateCompiled } from '../../../rules/rule.js';
import { explain } from '../../../rules/words/explain.js';
import { fieldOf, optionsOf, unplaced } from '../../core/fields.js';
import { Form, urlOf } from '../../core/form.js';
import type { Reply } from '../../core/route.js';
import { documentOf, formSections, inFormWords, linkFor, readValues, systemOf } from '../../shop/application-form.js';
import { save } from '../forms/proposal.js';
import { managePage, orShowAgain, ruleLink, savedAt, type DraftVisit } from '../frame.js';
import { OUTCOME_WORDS, SET_WORDS } from './labels.js';

const ORDER_FIELDS = ['quantity', 'tier', 'discount', 'country'];

/** A form that saves something carries what was tried as one field. */
function askedIn({ form, query, next }: DraftVisit): Form {
  if (form.has('asked')) return new Form(new URLSearchParams(form.raw('asked')));
  const isBlank = !query.has('units') && readValues(next, query).size === 0;
  return isBlank ? new Form([['units', next.seller.units ?? 'inch']]) : query;
}

function stateOf(edition: Edition, asked: Form): string {
  return urlOf('', [
    ...readValues(edition, asked),
    ...['units', ...ORDER_FIELDS].map((name) => [name, asked.text(name)] as const),
  ]).slice(1);
}

function run(edition: Edition, asked: Form): Promise<TryOut> {
  const quantity = asked.optional('quantity') ? asked.count('quantity') : 1;
  if (!(quantity >= 1)) throw InputError.of('quantity', 'Give a whole number, 1 or more.');
  const discount = at('discount', () => readRate(`${asked.text('discount').replace('%', '') || '0'}%`).toNumber());
  const tier = edition.seller.tiers.find((each) => each === asked.text('tier'));
  return tryOut(
    edition,
    documentOf(edition, readValues(edition, asked)),
    { quantity, tier, discount, country: asked.text('country') },
    systemOf(asked),
  );
}

async function setView(edition: Edition, tried: TryOut, set: RuleSet): Promise<object> {
  const [row, rules] = [tried.rows[set], edition[set]];
  const outcomes = await evaluateWithEngine(rules, row);
  const applied = new Set(
    set === 'pricing' ? applying(edition.pricing, outcomes).map(({ document }) => document.id) : [],
  );
  const rows = rules.map((rule, index) => {
    const { id, title, event, examples } = rule.document;
    const outcome = outcomes[index] ?? 'skipped';
    const amount = tried.price?.steps.find((step) => step.rule === id)?.amount;
    const { name, ...example } = exampleFrom(tried, set, rule, '', outcome);
    const isOutranked = !applied.has(id);
    return {
      id,
      title,
      outcome,
      href: ruleLink(id),
      mayKeep: rule.option === undefined,
      word:
        outcome !== 'fires'
          ? OUTCOME_WORDS[outcome]
          : set === 'pricing'
            ? (amount ?? (isOutranked ? 'Not first in its group' : 'Fires'))
            : EFFECT_WORDS[event.type],
      tone:
        outcome === 'unverified'
          ? 'warn'
          : outcome !== 'fires' || set === 'pricing'
            ? ''
            : event.type === 'fail'
              ? 'fail'
              : 'warn',
      message: outcome === 'fires' || outcome === 'unverified' ? explain(rule, outcome, row, tried.system).message : '',
      values: [...new Set([...rule.conditionFacts, ...rule.scopeFacts])]
        .map(
          (fact) =>
            `${edition.book.fact(fact).label}: ${row.isAsked(fact) ? showFactValue(edition.book.fact(fact).type, row.value(fact), tried.system) : 'not given'}`,
        )
        .join(' · '),
      isSaved: examples.some((each) => isSame({ ...each, name: undefined }, example)),
    };
  });
  const isNews = ({ outcome }: (typeof rows)[number]): boolean => outcome === 'fires' || outcome === 'unverified';
  const quiet = rows.filter((each) => !isNews(each));
  return {
    title: `${SET_WORDS[set].title} rules`,
    fired: rows.filter(isNews),
    quiet: [
      ...quiet.filter(({ outcome }) => outcome === 'passes'),
      ...quiet.filter(({ outcome }) => outcome !== 'passes'),
    ],
  };
}

export async function showTry(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, form } = visit;
  const asked = askedIn(visit);
  const [values, system, state] = [readValues(next, asked), systemOf(asked), stateOf(next, asked)];
  const found = new Problems();
  let tried: TryOut | undefined;
  try {
    if (values.size > 0) tried = await run(next, asked);
  } catch (fault) {
    found.adopt('', fault);
  }
  const problems: Problem[] = inFormWords(next, found.list);
  const [start, ...sections] = formSections(next, values, system, problems);
  const order = [
    { name: 'quantity', label: 'Quantity', placeholder: '1' },
    { name: 'tier', label: 'Price tier', options: optionsOf(next.seller.tiers) },
    { name: 'discount', label: 'Discount by sales', unit: '%' },
    { name: 'country', label: 'Customer’s country' },
  ].map((spec) => fieldOf(spec, asked.text(spec.name), problems));
  const keep = fieldOf(
    { name: 'name', label: 'Keep it as a reference application named' },
    form.text('name'),
    error?.errors,
  );
  const { candidate, price } = tried ?? {};
  return managePage(
    visit,
    'try',
    {
      title: 'Try it',
      url: `/manage/try${state && '?'}${state}`,
      state,
      system,
      start,
      sections,
      order,
      keep,
      messages: unplaced(error?.errors ?? [], [keep]),
      needed: problems.map(({ message }) => message),
      applications: next.applications.map(({ name, application }) => ({
        name,
        href: linkFor('/manage/try', next, application, typedSystemOf(application)),
      })),
      result:
        tried && candidate
          ? {
              part: candidate.reference ?? `${candidate.screw} with ${candidate.nut}`,
              verdict: candidate.verdict,
              word: VERDICT_WORDS[candidate.verdict],
              price: price?.unitPrice ?? '',
              sets: await Promise.all(RULE_SETS.map((set) => setView(next, tried, set))),
            }
          : null,
    },
    error,
  );
}

async function saveExample(visit: DraftVisit, asked: Form): Promise<void> {
  const [id = '', seen] = visit.form.text('example').split(' ');
  const tried = await run(visit.next, asked);
  await save(visit, (edition) => {
    const found = findRule(edition, id);
    const outcome = found && edition.id === visit.next.id && evaluateCompiled(found.rule, tried.rows[found.set]);
    if (!found || !outcome || outcome !== seen)
      throw ConflictError.of(
        '',
        'The draft has changed since you ran this. Look at the new result, then save it again.',
      );
    const { set, rule } = found;
    if (rule.option) throw InputError.of('', 'This rule follows from an option, so it keeps no examples.');
    const order =
      set === 'selection'
        ? []
        : ORDER_FIELDS.flatMap((field) => (asked.optional(field) ? `${field} ${asked.text(field)}` : []));
    const stem = [tried.candidate.screw, ...order, summarize(tried.pinned, edition.questionnaire)]
      .join(', ')
      .slice(0, 190);
    const { examples } = rule.document;
    let name = stem;
    for (let copy = 2; examples.some((each) => each.name === name); copy++) name = `${stem} (${copy})`;
    return {
      files: withRule(edition.files, set, {
        ...rule.document,
        examples: [...examples, exampleFrom(tried, set, rule, name, outcome)],
      }),
    };
  });
}

export function postTry(visit: DraftVisit): Promise<Reply> {
  const { form, next, staff } = visit;
  const asked = askedIn(visit);
  const step = async (): Promise<Reply> => {
    if (form.has('example')) await saveExample(visit, asked);
    else {
      if (!form.has('remove')) await run(next, asked);
      await save(visit, ({ files, applications: all }) => {
        const added = {
          name: form.text('name'),
          source: `Added by ${staff.name}`,
          application: documentOf(next, readValues(next, asked)),
        };
        if (!form.has('remove') && all.some(({ name }) => name === added.name))
          throw InputError.of('name', 'One has this name already. Choose another, or remove that one first.');
        const applications = form.has('remove')
          ? all.filter(({ name }) => name !== form.raw('remove'))
          : [...all, added];
        return { files: withFile(files, 'rules/applications.json', { applications }), shown: new Map([[added, '']]) };
      });
    }
    return savedAt(`/manage/try?${stateOf(next, asked)}`);
  };
  return orShowAgain(visit, step, showTry);
}
