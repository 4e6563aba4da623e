import { shortlistOf, trialOf, type Job, type Trial } from './job.js';
import { comparing, firstOf } from './ranking.js';
import { sweep, type Sweep } from './sweep.js';

/** A row of a sweep, at the fixity that the sweep chose for it. */
export function trialAt(job: Job, swept: Sweep, row: number | undefined): Trial {
  const [part, fixity] = [swept.table.parts[row ?? -1], job.fixities[swept.fixities[row ?? -1] ?? -1]];
  if (!part || !fixity) throw new RangeError('The sweep has no such row');
  return trialOf(job, part, fixity);
}

/** The cheapest part that passes, or else the nearest miss. */
export function bestTrial(job: Job): Trial {
  const swept = sweep(job, shortlistOf(job));
  return trialAt(job, swept, firstOf(swept.rows, 1, comparing(swept))[0]);
}
