import type { ApplicationDocument } from '../../application/document.js';
import { InputError } from '../../errors/errors.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { pinsOf } from '../assembly.js';
import { readJob, rulesRejecting, shortlistOf, type Trial } from '../job.js';
import type { Candidate, Remedy } from '../results.js';
import { bestVerdict, type Sweep } from '../sweep.js';
import { conflictOf } from './conflict.js';
import { leverProposals } from './levers.js';
import { otherPartProposals } from './other-parts.js';
import type { Proposal } from './proposal.js';
import { switchProposals } from './switches.js';

/** Reads the changed application as if it had been typed, and runs all the rules on it. */
function verify({ job }: Trial, pinned: ApplicationDocument, proposal: Proposal): Remedy | undefined {
  const application = mergePatch(pinned, proposal.change);
  try {
    const changed = readJob(job.edition, application, job.system);
    const verdict = bestVerdict(changed, shortlistOf(changed));
    return verdict === 'rejected' ? undefined : { ...proposal, application, verdict };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The smallest changes that make a rejected part pass. `wider` is the sweep without pins on the part. */
export function remediesFor(trial: Trial, wider: () => Sweep): Pick<Candidate, 'remedies' | 'conflict'> {
  const { job, fitting } = trial;
  const { document } = job.application.inputs;
  const failing = rulesRejecting(trial);
  const named = failing.flatMap(({ scopeFacts, conditionFacts }) => [...scopeFacts, ...conditionFacts]);
  const reads = new Set(named.flatMap((name) => [...job.edition.book.restsOn(name)]));
  const pinned = job.described ? document : mergePatch(document, { choose: pinsOf(fitting.part) });

  const verified = (proposals: Proposal[]): Remedy[] =>
    proposals.reduce<Remedy[]>((remedies, proposal) => {
      // Proposals of one kind come smallest first, and the first that works is the one wanted.
      const isCovered = remedies.some(({ kind }) => kind === proposal.kind);
      const remedy = isCovered ? undefined : verify(trial, pinned, proposal);
      return remedy ? [...remedies, remedy] : remedies;
    }, []);

  const clears = (turned: Trial): boolean => failing.every(({ fires }) => turned.row.run(fires) !== 1);
  const forThisPart = verified([...switchProposals(trial, reads), ...leverProposals(trial, clears)]);
  const remedies = [...forThisPart, ...(job.described ? [] : verified(otherPartProposals(trial, wider())))];
  if (forThisPart.length > 0) return { remedies };
  return {
    remedies,
    conflict: conflictOf(
      document,
      reads,
      failing.map((rule) => rule.document.title),
    ),
  };
}
