import { typedSystemOf } from '../../application/read-application.js';
import { countsText } from '../../documents/check-rows.js';
import { InputError, type Problem } from '../../errors/errors.js';
import { listWords } from '../../errors/nearest.js';
import { capital } from '../../rules/fact.js';
import { cautionsIn } from '../../sizing/describe/cautions.js';
import type { Candidate, Selection } from '../../sizing/results.js';
import { GREATEST_LIMIT, readSelectOptions } from '../../sizing/select/select-options.js';
import { select } from '../../sizing/select/select.js';
import { fieldOf, unplaced } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import type { Reply, Visit } from '../core/route.js';
import {
  documentOf,
  formSections,
  inFormWords,
  linkFor,
  readValues,
  systemOf,
  type Values,
} from './application-form.js';
import { candidateView, doubtViews, type Asked, type CandidateView } from './candidate-view.js';

const RANK_LABELS = { '': 'Best', price: 'Price', life: 'Life', size: 'Size', margin: 'Margin' };
const TYPE_LABELS = { '': 'Ball and acme', ball: 'Ball', acme: 'Acme' };
const ESSENTIALS = ['load', 'stroke', 'speed'];

export async function askedIn(visit: Visit, form = visit.query): Promise<Asked & { values: Values }> {
  const edition = await visit.edition();
  const values = readValues(edition, form);
  return { edition, values, document: documentOf(edition, values), system: systemOf(form) };
}

function examplesOf({ edition }: Asked): { name: string; href: string }[] {
  return edition.applications
    .filter(({ featured }) => featured)
    .map(({ name, application }) => ({ name, href: linkFor('/', edition, application, typedSystemOf(application)) }));
}

function selectionView(asked: Asked, { recommended, picks, candidates, nearMisses, total, counts }: Selection): object {
  const view = (candidate: Candidate): CandidateView => candidateView(asked, candidate, '/');
  const isOfAll = (id: string): boolean =>
    [recommended ?? [], candidates].flat().every((each) => cautionsIn(each).some(({ rule }) => rule === id));
  const { assumptions = [], doubts = [] } = recommended ?? nearMisses[0] ?? {};
  return {
    total,
    heading: countsText(counts),
    assumptions: assumptions.filter((text) => !doubts.some(({ message }) => message === text)),
    recommended: recommended
      ? { ...view(recommended), reason: recommended.reason, motors: recommended.motors ?? [] }
      : null,
    picks: picks.map((pick) => ({ ...view(pick), title: capital(pick.pick), reason: pick.reason })),
    // A caution that every screw has is said once, with the recommendation.
    candidates: candidates.map((candidate) => ({
      ...view(candidate),
      cautions: cautionsIn(candidate).flatMap(({ rule, message }) => (isOfAll(rule) ? [] : message)),
    })),
    nearMisses: nearMisses.map(view),
  };
}

export async function showSizing(visit: Visit): Promise<Reply> {
  const { query } = visit;
  const asked = await askedIn(visit);
  const { edition, values, document, system } = asked;
  let selection: Selection | undefined;
  let problems: Problem[] = [];
  try {
    selection = select(
      edition,
      document,
      readSelectOptions({ units: system, rank: query.optional('rank') ?? 'best', limit: query.optional('limit') }),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems = inFormWords(edition, error.errors, values);
  }

  // Someone who is still typing has not made a mistake by not having got there yet.
  const missing = problems.filter(({ field }) => ESSENTIALS.includes(field) && !values.has(field));
  const shown = query.has('go') ? problems : problems.filter((problem) => !missing.includes(problem));
  const [start, ...sections] = formSections(edition, values, system, shown);
  const fields = [start, ...sections].flatMap((section) => [
    ...(section?.fields ?? []),
    ...(section?.steps.flat() ?? []),
  ]);
  const state: [string, string | undefined][] = [...values, ['units', system === 'metric' ? system : undefined]];
  const ranked: typeof state = [...state, ['rank', query.optional('rank')]];
  const doubts = (selection?.recommended ?? selection?.nearMisses[0])?.doubts ?? [];
  // A thousand times too light is no answer to show, even with a warning.
  const isUnclear = doubts.some(({ kind }) => kind === 'point');

  return page(visit, 'shop/sizing', {
    title: 'Size a screw drive',
    scripts: ['live'],
    url: urlOf('/', [...ranked, ['limit', query.optional('limit')]]),
    system,
    units: fieldOf(
      {
        name: 'units',
        label: 'Units',
        type: 'radios',
        options: [
          { value: 'inch', label: 'Inch' },
          { value: 'metric', label: 'Metric' },
        ],
      },
      system,
    ),
    rank: query.text('rank'),
    rankings: Object.entries(RANK_LABELS).map(([rank, label]) => ({
      label,
      href: urlOf('/', [...state, ['rank', rank]]),
      isCurrent: rank === query.text('rank'),
    })),
    types: Object.entries(document.part || document.choose?.line ? {} : TYPE_LABELS).map(([type, label]) => ({
      label,
      href: urlOf('/', [...ranked.filter(([name]) => name !== 'choose.type'), ['choose.type', type]]),
      isCurrent: type === (document.choose?.type ?? ''),
    })),
    start,
    sections,
    examples: examplesOf(asked),
    isEmpty: values.size === 0,
    stillNeeded: listWords(
      missing.map(({ field }) => `a ${field}`),
      'and',
    ),
    wrong: fields.filter(({ error }) => error !== '').map(({ id, label, error }) => ({ id, label, error })),
    messages: unplaced(shown, fields),
    doubts: doubtViews(asked, doubts, '/'),
    result:
      selection && !isUnclear
        ? {
            ...selectionView(asked, selection),
            moreHref:
              selection.total > selection.candidates.length && selection.candidates.length < GREATEST_LIMIT
                ? urlOf('/', [...ranked, ['limit', String(GREATEST_LIMIT)]])
                : '',
            hidden: state.flatMap(([name, value]) => (value ? { name, value } : [])),
          }
        : null,
  });
}
