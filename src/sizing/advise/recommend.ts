import type { Advice } from '../../edition/advice.js';
import { listWords } from '../../errors/nearest.js';
import { Decimal, moneyText, showMoney } from '../../pricing/money.js';
import { inSentence } from '../../rules/fact.js';
import { showQuantity } from '../../units/show-quantity.js';
import { isAbove, wholePercent } from '../../units/tolerance.js';
import type { Evaluation, Sizing } from '../check/sizing.js';
import { hoursOf, hoursText } from '../describe/cautions.js';
import type { Alternative, Candidate, Check, Recommended } from '../results.js';
import { evaluationAt } from '../select/best.js';
import { OK, REJECTED } from '../select/judge.js';
import { comparing, firstOf } from '../select/ranking.js';
import type { Sweep } from '../select/sweep.js';
import { motorsFor } from './motors.js';

/** One recommendation with its reason, and a cheaper and a stronger choice where they really differ. */

const TELLING_MARGIN = 0.1;

const cautionsOf = ({ checks }: Candidate): Check[] =>
  checks.filter(({ status }) => status === 'warn' || status === 'unverified');
const titlesOf = (checks: readonly Check[]): string =>
  listWords(
    checks.map(({ title }) => inSentence(title)),
    'and',
  );
const percent = (share: number): string => `${wholePercent(share)}%`;

function lifeOf(candidate: Candidate): string {
  const [hours, { type }] = [hoursOf(candidate), candidate];
  return Number.isNaN(hours)
    ? 'an unknown time'
    : `${type === 'acme' && hours < 1e6 ? 'roughly ' : ''}${hoursText(hours)}`;
}

/** The checks of these rules, or else of all, that have a margin. */
export const tightestFirst = (checks: readonly Check[], rules?: readonly string[]): Check[] =>
  checks
    .filter(({ rule, margin }) => margin !== undefined && (rules?.includes(rule) ?? true))
    .sort((one, other) => (one.margin ?? 0) - (other.margin ?? 0));

/** The governing check counts too, so that the words never promise more than the table shows. */
function tightestOf({ checks, governing }: Candidate, { marginOn }: Advice): Check | undefined {
  return tightestFirst(checks, marginOn && governing ? [...marginOn, governing.rule] : (marginOn ?? []))[0];
}

function reasonFor(candidate: Candidate, evaluation: Evaluation, swept: Sweep, row: number): string {
  const { advice } = evaluation.sizing.edition;
  const tightest = tightestOf(candidate, advice);
  const inHand = tightest
    ? `, with ${percent(tightest.margin ?? 0)} in hand on its tightest limit (${inSentence(tightest.title).replace(/ \(.*\)/, '')})`
    : '';
  const life = `It lasts ${lifeOf(candidate)}${candidate.results.rpm ? ` at ${showQuantity(candidate.results.rpm, 3)}` : ''}${inHand}.`;
  if (candidate.verdict === 'review') {
    const open = cautionsOf(candidate).filter(({ status, needsPerson }) => status === 'unverified' || needsPerson);
    return `Nothing passes without an engineer’s review, and this leaves the least to settle: ${titlesOf(open)}. ${life}`;
  }
  const isTight = isAbove(advice.margin ? evaluation.row.number(advice.margin.fact) : NaN, swept.margins[row] ?? NaN);
  const merits = [
    'passes every check',
    advice.lifeReserve && !isAbove(1, swept.reserves[row] ?? 1) && 'lasts long enough',
    advice.avoidCautions && (cautionsOf(candidate).length > 0 ? 'has no avoidable caution' : 'has no caution'),
    advice.margin && !isTight && 'keeps a margin',
  ].filter((merit) => typeof merit === 'string');
  const counted = swept.costs[row] === swept.prices[row] ? '' : ', counting the bearings that it comes without,';
  const short = isAbove(1, swept.reserves[row] ?? 1)
    ? '; no screw reaches the usual life, and none lasts twice as long'
    : '';
  return `The cheapest screw${counted} that ${listWords(merits, 'and')}${short}. ${life}`;
}

/** The price of a pick against that of the recommended part, in words. */
function priceGap(pick: Candidate, recommended: Candidate): string {
  if (!pick.price || !recommended.price) return '';
  const gap = new Decimal(pick.price.unitPrice).minus(recommended.price.unitPrice);
  return `${showMoney(moneyText(gap.abs(), pick.price.currency))} ${pick.price.currency} ${gap.isNegative() ? 'less' : 'more'}`;
}

function pickReason(
  kind: Alternative['pick'],
  [pick, recommended]: [Candidate, Candidate],
  [margin = 0, usual = 0]: number[],
  lacksBearings: boolean,
  advice: Advice,
): string {
  const inHand = (candidate: Candidate): string => percent(tightestOf(candidate, advice)?.margin ?? 1);
  const known = new Set(cautionsOf(recommended).map(({ rule }) => rule));
  const added = cautionsOf(pick).filter(({ rule }) => !known.has(rule));
  const isTelling = (gap: number): boolean => (kind === 'cheaper' ? gap < 0 : gap > 0);
  const lifeGap = hoursOf(pick) - hoursOf(recommended);
  const differences = [
    isTelling(lifeGap) &&
      lifeOf(pick) !== lifeOf(recommended) &&
      `lasts ${lifeOf(pick)} against ${lifeOf(recommended)}`,
    isTelling(margin - usual) &&
      Math.abs(margin - usual) >= TELLING_MARGIN &&
      `has ${inHand(pick)} in hand against ${inHand(recommended)}`,
    added.length > 0 && `comes with a caution on ${titlesOf(added)}`,
    pick.type !== recommended.type && `is ${pick.type === 'acme' ? 'an acme' : 'a ball'} screw`,
    lacksBearings && 'has no bearings in its price',
  ].filter((difference) => typeof difference === 'string');
  return `For ${priceGap(pick, recommended)}, it ${listWords(differences, 'and') || 'is less sure to last'}.`;
}

function pickedRows(
  { sizing, row: facts }: Evaluation,
  swept: Sweep,
  best: number,
): [Alternative['pick'], number | undefined][] {
  const { cheaperBy, strongerBy, longerBy, ampleMargin } = sizing.edition.advice;
  const [saving = NaN, gain = NaN, times = NaN, ample = NaN] = [cheaperBy, strongerBy, longerBy, ampleMargin].map(
    (each) => each && facts.number(each.fact),
  );
  const of = (values: ArrayLike<number>, row: number): number => values[row] ?? NaN;
  const { costs, prices, faults, margins, reserves } = swept;
  const first = (test: (row: number) => boolean): number | undefined =>
    firstOf(
      swept.rows.filter((row) => row !== best && swept.verdicts[row] === OK && test(row)),
      1,
      comparing(swept, 'best'),
    )[0];

  const isCheaper = (row: number): boolean =>
    of(costs, row) <= of(costs, best) * (1 - saving) && of(prices, row) < of(prices, best);
  // More life is a gain only while the life is within sight of what is wanted.
  const lastsLonger = (row: number): boolean =>
    of(reserves, best) < times ** 2 && of(reserves, row) >= of(reserves, best) * times;
  const isStronger = (row: number): boolean =>
    of(faults, row) <= of(faults, best) &&
    of(margins, row) >= of(margins, best) &&
    of(reserves, row) >= Math.min(of(reserves, best), times ** 2) &&
    of(costs, row) <= 2 * of(costs, best) &&
    (lastsLonger(row) || (!(of(margins, best) >= ample) && of(margins, row) >= of(margins, best) + gain));
  return [
    ['cheaper', first(isCheaper)],
    ['stronger', first(isStronger)],
  ];
}

/** `describe` gives the candidate of a row. */
export function recommend(
  sizing: Sizing,
  swept: Sweep,
  describe: (row: number) => Candidate,
): { recommended?: Recommended; picks: Alternative[] } {
  const [best] = firstOf(swept.rows, 1, comparing(swept, 'best'));
  if (best === undefined || swept.verdicts[best] === REJECTED) return { picks: [] };
  const [evaluation, candidate] = [evaluationAt(sizing, swept, best), describe(best)];
  const picks = pickedRows(evaluation, swept, best).flatMap(([pick, row]) => {
    if (row === undefined) return [];
    const other = describe(row);
    const margins = [row, best].map((each) => swept.margins[each] ?? 0);
    return {
      ...other,
      pick,
      reason: pickReason(
        pick,
        [other, candidate],
        margins,
        swept.costs[row] !== swept.prices[row],
        sizing.edition.advice,
      ),
    };
  });
  return {
    recommended: { ...candidate, reason: reasonFor(candidate, evaluation, swept, best), motors: motorsFor(evaluation) },
    picks,
  };
}
