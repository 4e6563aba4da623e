import { evaluate, shortlistOf, type Evaluation, type Sizing } from '../check/sizing.js';
import { REJECTED } from './judge.js';
import { comparing, firstOf } from './ranking.js';
import { hopefulOf, sweep, type Sweep } from './sweep.js';

/** A row of a sweep, in the mounting that the sweep chose for it. */
export function evaluationAt(sizing: Sizing, swept: Sweep, row: number | undefined): Evaluation {
  const [part, mounting] = [swept.table.parts[row ?? -1], sizing.mountings[swept.mountings[row ?? -1] ?? -1]];
  if (!part || !mounting) throw new RangeError('The sweep has no such row');
  return evaluate(sizing, part, mounting);
}

/** The part that would be recommended, or else the nearest miss. */
export function bestEvaluation(sizing: Sizing): Evaluation {
  const first = (swept: Sweep): number => firstOf(swept.rows, 1, comparing(swept, 'best'))[0] ?? -1;
  const shortlist = shortlistOf(sizing);
  const hopeful = sweep(sizing, hopefulOf(sizing, shortlist));
  const swept = (hopeful.verdicts[first(hopeful)] ?? REJECTED) < REJECTED ? hopeful : sweep(sizing, shortlist);
  return evaluationAt(sizing, swept, first(swept));
}
