import { typedSystemOf } from '../../application/read-application.js';
import { isBuiltIn } from '../../catalog/part.js';
import { InputError, type Problem } from '../../errors/errors.js';
import { listWords } from '../../errors/nearest.js';
import { partsWithin } from '../../sizing/browse/filter.js';
import type { Selection } from '../../sizing/results.js';
import { GREATEST_LIMIT, readSelectOptions } from '../../sizing/select/select-options.js';
import { select } from '../../sizing/select/select.js';
import { sampleOf } from '../catalog/part-card.js';
import { unplaced } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import type { Reply, Visit } from '../core/route.js';
import { inFormWords, linkFor } from './application-form.js';
import { askedIn, lengthIn, type Asked } from './asked.js';
import { doubtViews } from './candidate-view.js';
import { portraitOf } from './portrait.js';
import { resultsView } from './results-view.js';
import { ESSENTIALS, sizingForm } from './sizing-form.js';
import { unitsField, unitsView } from './units.js';

const RANK_LABELS = { '': 'Best', price: 'Price', life: 'Life', size: 'Size', margin: 'Margin' };
const PICTURED_DIAMETERS = [0.02, 0.025] as const;
const TYPE_LABELS = { '': 'All', ball: 'Ball', acme: 'Acme' };

function examplesOf({ edition }: Asked): { name: string; href: string }[] {
  return edition.applications
    .filter(({ featured }) => featured)
    .map(({ name, application }) => ({ name, href: linkFor('/', edition, application, typedSystemOf(application)) }));
}

/** The first screen's other ways in. Its picture is of a middling ball screw with its bearings. */
function waysOf(asked: Asked): object {
  const { parts } = asked.edition;
  const [shown = parts[0]] = partsWithin(parts, { type: 'ball', diameter: PICTURED_DIAMETERS }).filter((part) =>
    isBuiltIn(part, 'flange'),
  );
  return {
    examples: examplesOf(asked),
    parts: parts.length,
    portrait: shown ? portraitOf(sampleOf(shown, 'metric')) : '',
  };
}

export async function showSizing(visit: Visit): Promise<Reply> {
  const { query } = visit;
  const asked = await askedIn(visit);
  const { edition, values, document, system } = asked;
  const rank = query.optional('rank');
  let selection: Selection | undefined;
  let problems: Problem[] = [];
  try {
    const options = { units: system, rank: rank ?? 'best', limit: query.optional('limit') };
    selection = select(edition, document, readSelectOptions(options));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems = inFormWords(edition, error.errors, values);
  }

  // Someone who is still typing has not made a mistake by not having got there yet.
  const missing = problems.filter(({ field }) => ESSENTIALS.includes(field) && !values.has(field));
  const shown = query.has('go') ? problems : problems.filter((problem) => !missing.includes(problem));
  const form = sizingForm(asked, shown);
  const state: [string, string | undefined][] = [...values, ...unitsField(system, lengthIn(document))];
  const ranked: typeof state = [...state, ['rank', rank]];
  const doubts = (selection?.recommended ?? selection?.nearMisses[0])?.doubts ?? [];
  // A hundred or a thousand times too light is no answer to show, even with a warning.
  const answer = doubts.some(({ kind }) => kind !== 'load') ? undefined : selection;
  const wrong = form.all.filter(({ error }) => error !== '');
  const messages = unplaced(shown, form.all);
  const isWaiting = !selection && wrong.length + messages.length === 0;

  return page(visit, 'shop/sizing', {
    title: 'Size a screw drive',
    scripts: ['live'],
    styles: ['shop'],
    url: urlOf('/', [...ranked, ['limit', query.optional('limit')]]),
    units: unitsView('/', ranked, system, lengthIn(document)),
    ...form,
    isMoreOpen: form.sections.some(({ isOpen }) => isOpen),
    rank: rank ?? '',
    rankings: Object.entries(RANK_LABELS).map(([value, label]) => ({
      label,
      href: urlOf('/', [...state, ['rank', value]]),
      isCurrent: value === (rank ?? ''),
    })),
    types: Object.entries(document.part || document.choose?.line ? {} : TYPE_LABELS).map(([type, label]) => ({
      label,
      href: urlOf('/', [...ranked.filter(([name]) => name !== 'choose.type'), ['choose.type', type]]),
      isCurrent: type === (document.choose?.type ?? ''),
    })),
    ways: isWaiting ? waysOf(asked) : null,
    stillNeeded:
      values.size === 0
        ? ''
        : listWords(
            missing.map(({ field }) => `a ${field}`),
            'and',
          ),
    wrong,
    messages,
    doubts: doubtViews(asked, doubts, '/'),
    result: answer ? resultsView(asked, answer, (rank ?? 'best') === 'best') : null,
    moreHref:
      answer && answer.total > answer.candidates.length && answer.candidates.length < GREATEST_LIMIT
        ? urlOf('/', [...ranked, ['limit', String(GREATEST_LIMIT)]])
        : '',
    enquiryHref: urlOf('/enquiry', state),
  });
}
