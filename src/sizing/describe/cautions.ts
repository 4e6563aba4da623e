import { listWords } from '../../errors/nearest.js';
import { inSentence } from '../../rules/fact.js';
import { showQuantity } from '../../units/show-quantity.js';
import type { Candidate, Check } from '../results.js';

/** The warnings and unverified checks that a reader should see. Checks that lack the same figure are one. */
export function cautionsIn({ checks, missing }: Pick<Candidate, 'checks' | 'missing'>): Check[] {
  const lacking = missing.flatMap(({ figure, field, checks: titles }) => {
    const first = checks.find(({ title, status }) => title === titles[0] && status === 'unverified');
    const remedy = field ? `Give it as ${field}.` : 'The maker must give it.';
    const message = `Not verified, for lack of the ${inSentence(figure)}: ${listWords(titles.map(inSentence), 'and')}. ${remedy}`;
    return first ? { ...first, message } : [];
  });
  const others = checks.filter(
    ({ status, missing: gaps = [] }) => status === 'warn' || (status === 'unverified' && gaps.length === 0),
  );
  return [...lacking, ...others];
}

/** A life ends with the nut's or the bearings', whichever is first. NaN if the nut's is not known. */
export const hoursOf = ({ results: { lifeHours, bearingLife } }: Pick<Candidate, 'results'>): number =>
  Math.min(lifeHours?.value ?? NaN, bearingLife?.value ?? Infinity);

/** Three digits are more than a calculated life deserves. */
export function hoursText(hours: number): string {
  return hours >= 1e6 ? 'over 1 million h' : showQuantity({ value: Number(hours.toPrecision(3)), unit: 'h' }, 3);
}
