import type { Edition } from '../edition/edition.js';
import { hoursOf, hoursText } from '../sizing/describe/cautions.js';
import type { Candidate, Check, Selection, Status } from '../sizing/results.js';
import type { Verdict } from '../sizing/select/judge.js';
import { showQuantity } from '../units/show-quantity.js';
import { wholePercent } from '../units/tolerance.js';

const STATUS_WORDS: Readonly<Record<Status, string>> = {
  fail: 'Fail',
  unverified: 'Unverified',
  warn: 'Warning',
  pass: 'Pass',
  skipped: 'Skipped',
};
export const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  ok: 'Passes',
  review: 'Needs review',
  rejected: 'Rejected',
};

/** A screw that needs a review is not counted as one that passes. */
export function countsText({ ok, review }: Selection['counts']): string {
  const passing = ['No screw passes as it stands', '1 screw passes'][ok] ?? `${ok} screws pass`;
  return review === 0
    ? passing
    : `${passing}; ${review} ${ok > 0 ? 'more ' : ''}${review === 1 ? 'needs' : 'need'} a review`;
}

export interface CheckRow {
  title: string;
  status: Status;
  word: string;
  message: string;
  actual: string;
  limit: string;
  margin: string;
  source: string;
}

/** Empty where a share would say nothing. */
export function marginText({ margin, headroom, limit }: Check): string {
  if (margin === undefined) return headroom ? showQuantity(headroom, 3) : '';
  if (limit?.value === 0) return '';
  return margin < -9.99 ? 'far over' : `${wholePercent(margin)}%`.replace('-', '−');
}

/** The checks that were made, worst first. */
export function checkRows(checks: readonly Check[]): CheckRow[] {
  const order = Object.keys(STATUS_WORDS);
  return checks
    .filter(({ status }) => status !== 'skipped')
    .sort((one, other) => order.indexOf(one.status) - order.indexOf(other.status))
    .map((check) => ({
      title: check.title,
      status: check.status,
      word: STATUS_WORDS[check.status],
      message: check.message,
      actual: check.actual ? showQuantity(check.actual) : '',
      limit: check.limit ? showQuantity(check.limit) : '',
      margin: marginText(check),
      source: check.source ?? '',
    }));
}

/** A life in hours means more to most readers than one in distance.  */
export function lifeText(candidate: Pick<Candidate, 'results'>): string {
  return candidate.results.lifeHours ? hoursText(hoursOf(candidate)) : 'unknown';
}

export function resultRows(
  { results }: Pick<Candidate, 'results'>,
  { results: declared }: Edition,
): { name: string; label: string; value: string }[] {
  return declared.flatMap(({ name, label }) => {
    const quantity = results[name];
    return quantity ? { name, label, value: showQuantity(quantity) } : [];
  });
}
