import { newSecret } from '../../accounts/secrets.js';
import { priceAndLifeChart } from '../../documents/charts/price-and-life.js';
import { countsText } from '../../documents/check-rows.js';
import { capital, inSentence } from '../../rules/fact.js';
import { cautionsIn } from '../../sizing/describe/cautions.js';
import type { Candidate, Recommended, Selection } from '../../sizing/results.js';
import { hiddenFields, type Asked } from './asked.js';
import { candidateView, portraitFor } from './candidate-view.js';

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
  const { assumptions = [], doubts = [] } = recommended ?? nearMisses[0] ?? {};
  return {
    heading: countsText(counts),
    assumptions: assumptions.filter((text) => !doubts.some(({ message }) => message === text)),
    recommended: recommended ? { ...card(recommended, 'Recommended'), motors: recommended.motors ?? [] } : null,
    picks: picks.map((pick) => card(pick, capital(pick.pick))),
    rows: (isRankedBest ? others : candidates).map(row),
    canCompare: leading.length + others.length > 1,
    chart: priceAndLifeChart(plotted, seller.currency, seller.colour),
    nearMisses: nearMisses.map((candidate) => candidateView(asked, candidate, '/')),
    hidden: hiddenFields(asked),
    key: newSecret(),
  };
}
