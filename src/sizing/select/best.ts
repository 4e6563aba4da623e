import { evaluate, shortlistOf, type Evaluation, type Sizing } from '../check/sizing.js';
import { comparing, firstOf } from './ranking.js';
import { sweep, type Sweep } from './sweep.js';

/** A row of a sweep, at the fixity that the sweep chose for it. */
export function evaluationAt(sizing: Sizing, swept: Sweep, row: number | undefined): Evaluation {
  const [part, fixity] = [swept.table.parts[row ?? -1], sizing.fixities[swept.fixities[row ?? -1] ?? -1]];
  if (!part || !fixity) throw new RangeError('The sweep has no such row');
  return evaluate(sizing, part, fixity);
}

/** The cheapest part that passes, or else the nearest miss. */
export function bestEvaluation(sizing: Sizing): Evaluation {
  const swept = sweep(sizing, shortlistOf(sizing));
  return evaluationAt(sizing, swept, firstOf(swept.rows, 1, comparing(swept))[0]);
}
