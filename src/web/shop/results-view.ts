import { newSecret } from '../../accounts/secrets.js';
import { priceAndLifeChart } from '../../documents/charts/price-and-life.js';
import { countsText } from '../../documents/check-rows.js';
import { capital, inSentence } from '../../rules/fact.js';
import { cautionsIn, hoursOf } from '../../sizing/describe/cautions.js';
import type { Candidate, Recommended, Selection } from '../../sizing/results.js';
import { hiddenFields, type Asked } from './asked.js';
import { candidateView, portraitFor, remindersOf, type CandidateView } from './candidate-view.js';

/** Where every screw lasts longer than this, a chart of their lives helps nobody choose. */
const AMPLE_HOURS = 1e6;
const MOST_REASONS = 3;

/** A screw that fails on many counts gets the first few. Its own page has them all. */
function missView(asked: Asked, candidate: Candidate): CandidateView {
  const view = candidateView(asked, candidate, '/');
  const more = view.reasons.length - MOST_REASONS;
  return more > 1
    ? { ...view, reasons: view.reasons.slice(0, MOST_REASONS), conflict: `It fails ${more} more checks.` }
    : view;
}

/** The view of shop/answer and shop/others: one recommendation, two picks, and then the rest. */
export function resultsView(asked: Asked, selection: Selection, isRankedBest: boolean): object {
  const { recommended, picks, candidates, nearMisses, counts } = selection;
  const { seller } = asked.edition;
  const leading = [...(recommended ? [recommended] : []), ...picks];
  const others = candidates.filter(({ reference }) => !leading.some((each) => each.reference === reference));
  const card = (candidate: Recommended, tag: string): object => ({
    ...candidateView(asked, candidate, '/'),
    tag,
    reason: candidate.reason,
    portrait: portraitFor(asked, candidate),
  });
  // A caution that every screw has is said once, with the recommendation.
  const isOfAll = (id: string): boolean =>
    [...leading, ...candidates].every((each) => cautionsIn(each).some(({ rule }) => rule === id));
  const row = (candidate: Candidate): object => ({
    ...candidateView(asked, candidate, '/'),
    lineName: candidate.lineName,
    cautions: cautionsIn(candidate).flatMap(({ rule, title }) => (isOfAll(rule) ? [] : inSentence(title))),
  });
  const plotted = [...leading, ...others].map((candidate, index) => ({
    candidate,
    name: candidate.reference ?? '',
    tag: candidate === recommended ? 'Recommended' : picks[index - 1] && capital(picks[index - 1]?.pick ?? ''),
  }));
  const isLifeAmple = plotted.every(({ candidate }) => hoursOf(candidate) > AMPLE_HOURS);
  const misses = nearMisses.map((candidate) => missView(asked, candidate));
  const { assumptions = [], doubts = [] } = recommended ?? nearMisses[0] ?? {};
  return {
    heading: countsText(counts),
    assumptions: assumptions.filter((text) => !doubts.some(({ message }) => message === text)),
    reminders: remindersOf(asked),
    recommended: recommended ? { ...card(recommended, 'Recommended'), motors: recommended.motors ?? [] } : null,
    picks: picks.map((pick) => card(pick, capital(pick.pick))),
    rows: (isRankedBest ? others : candidates).map(row),
    canCompare: leading.length + others.length > 1,
    chart: isLifeAmple ? '' : priceAndLifeChart(plotted, seller.currency, seller.colour),
    nearMisses: misses,
    hasRemedies: misses.some(({ remedies }) => remedies.length > 0),
    hidden: hiddenFields(asked),
    key: newSecret(),
  };
}
