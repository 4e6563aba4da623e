import type { ApplicationDocument } from '../../application/document.js';
import { InputError } from '../../errors/errors.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { readSizing, rulesRejecting, shortlistOf, type Evaluation } from '../check/sizing.js';
import { pinsOf } from '../describe/assembly.js';
import type { Candidate, Remedy } from '../results.js';
import { bestVerdict, type Sweep } from '../select/sweep.js';
import { conflictOf } from './conflict.js';
import { leverProposals } from './levers.js';
import { otherPartProposals } from './other-parts.js';
import type { Proposal } from './proposal.js';
import { switchProposals } from './switches.js';

/** Reads the changed application as if it had been typed, and runs all the rules on it. */
function verify({ sizing }: Evaluation, pinned: ApplicationDocument, proposal: Proposal): Remedy | undefined {
  const application = mergePatch(pinned, proposal.change);
  try {
    const changed = readSizing(sizing.edition, application, sizing.system);
    const verdict = bestVerdict(changed, shortlistOf(changed));
    return verdict === 'rejected' ? undefined : { ...proposal, application, verdict };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The smallest changes that make a rejected part pass. `wider` is the sweep without pins on the part. */
export function remediesFor(evaluation: Evaluation, wider: () => Sweep): Pick<Candidate, 'remedies' | 'conflict'> {
  const { sizing, fitting } = evaluation;
  const { given: document } = sizing.application.inputs;
  const failing = rulesRejecting(evaluation);
  const named = failing.flatMap(({ scopeFacts, conditionFacts }) => [...scopeFacts, ...conditionFacts]);
  const reads = new Set(named.flatMap((name) => [...sizing.edition.book.restsOn(name)]));
  const pinned = sizing.described ? document : mergePatch(document, { choose: pinsOf(fitting.part) });

  const verified = (proposals: Proposal[]): Remedy[] =>
    proposals.reduce<Remedy[]>((remedies, proposal) => {
      // Proposals of one kind come smallest first, and the first that works is the one wanted.
      const isCovered = remedies.some(({ kind }) => kind === proposal.kind);
      const remedy = isCovered ? undefined : verify(evaluation, pinned, proposal);
      return remedy ? [...remedies, remedy] : remedies;
    }, []);

  // As one rule stops failing, another of its topic may take over: the critical speed under load, for one.
  const topics = new Set(failing.map((rule) => rule.document.topic));
  const related = sizing.edition.selection.filter(
    (rule) => rule.document.event.type === 'fail' && topics.has(rule.document.topic),
  );
  const clears = (turned: Evaluation): boolean => related.every(({ fires }) => turned.row.run(fires) !== 1);
  const forThisPart = verified([...switchProposals(evaluation, reads), ...leverProposals(evaluation, clears)]);
  const remedies = [...forThisPart, ...(sizing.described ? [] : verified(otherPartProposals(evaluation, wider())))];
  if (forThisPart.length > 0) return { remedies };
  return {
    remedies,
    conflict: conflictOf(
      sizing,
      reads,
      failing.map((rule) => rule.document.title),
    ),
  };
}
