import { newSecret } from '../../accounts/secrets.js';
import { Problems } from '../../errors/problems.js';
import { readTradeText } from '../../reference/trade-names.js';
import { KINDS } from '../../units/kinds.js';
import { urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import type { Reply, Visit } from '../core/route.js';
import { portraitOf } from '../shop/portrait.js';
import { unitsFor, unitsView } from '../shop/units.js';
import { partCard, sampleOf } from './part-card.js';
import { readLength, readMeasurements, replaceFields, typedForReplacing, wordsFor } from './replace-form.js';
import { byMeasure, byName } from './replacements.js';

const PATH = '/replace';
const MOST_OFFERS = 6;

export async function showReplace(visit: Visit): Promise<Reply> {
  const { query } = visit;
  const edition = await visit.edition();
  const typed = typedForReplacing(query);
  // A name such as SFU1605-600mm holds lengths too.
  const named = readTradeText(typed.name, edition.tradeNames);
  const given = typed.length || typed.diameter || (named && `1 ${KINDS.length[named.system]}`);
  const system = unitsFor(visit, edition, query, given);
  const problems = new Problems();
  const length = readLength(typed, 'length', problems);
  const measured = readMeasurements(typed, problems, query.has('go') && typed.name === '');
  // Measurements are the better evidence, and the way on when a name is not known.
  const answer = measured
    ? byMeasure(edition, measured, length, system)
    : typed.name === ''
      ? undefined
      : problems.attempt('name', () => byName(edition, typed.name, length, system));
  const units = unitsView(PATH, Object.entries(typed), system, given);
  return page(visit, 'catalog/replace', {
    title: 'Replace a screw',
    scripts: ['live'],
    styles: ['shop'],
    url: urlOf(PATH, [...Object.entries(typed), ['units', units.kept]]),
    units,
    ...replaceFields(typed, system, problems),
    answer: answer
      ? {
          heading: answer.heading,
          caution: answer.caution ?? '',
          hasLength: answer.length !== undefined,
          offers: answer.offers.slice(0, MOST_OFFERS).map(({ part, assembly, ...offer }) => ({
            ...offer,
            ...partCard(edition, part, assembly, system, answer.length),
            portrait: portraitOf(assembly ?? sampleOf(part, system)),
          })),
        }
      : null,
    key: newSecret(),
    enquiryHref: urlOf('/enquiry', [['about', wordsFor(typed)]]),
  });
}
