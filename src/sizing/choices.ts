import type { ApplicationDocument, ChooseDocument } from '../application/document.js';
import type { Part } from '../catalog/model.js';
import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { fillMessage } from '../rules/message.js';
import { mergePatch } from '../schema/merge-patch.js';
import type { UnitSystem } from '../units/unit-table.js';
import { pinsOf } from './assembly.js';
import { bestTrial } from './best.js';
import { readJob, rulesRejecting, type Trial } from './job.js';

/** Configuring a chosen screw: what else it could be, and what each choice would do. */

const isSame = (one = NaN, other = NaN): boolean => Math.abs(one / other - 1) < 1e-9;

/** The parts of one line with this diameter and lead, in any hand, material or nut. */
export function siblingsOf({ line, figures }: Part): Part[] {
  return line.parts.filter(
    (other) =>
      isSame(other.figures.diameter?.value, figures.diameter?.value) &&
      isSame(other.figures.lead?.value, figures.lead?.value),
  );
}

export function meets({ screw, nut }: Part, { hand = 'right', material }: ChooseDocument): boolean {
  return screw.hand === hand && (material === undefined || screw.material === material || nut.material === material);
}

/**
 * Asking for another hand or material means another screw and nut of the same size, where there is one.
 * Where there is none, the part stays, and the rules say why it does not do.
 */
export function settleChoice(
  edition: Edition,
  document: ApplicationDocument,
  system: UnitSystem,
): { document: ApplicationDocument; trial: Trial } {
  const trial = bestTrial(readJob(edition, document, system));
  const { part } = trial.fitting;
  const wishes = { hand: part.screw.hand, ...document.choose };
  const sibling = meets(part, wishes) ? undefined : siblingsOf(part).find((other) => meets(other, wishes));
  if (!sibling) return { document, trial };
  const settled = mergePatch(document, { choose: pinsOf(sibling) });
  return { document: settled, trial: bestTrial(readJob(edition, settled, system)) };
}

export interface Consequence {
  /** The rules that would reject it, by id. */
  failures: Map<string, { title: string; message: string }>;
  trial?: Trial;
}

export function consequenceOf(
  edition: Edition,
  document: ApplicationDocument,
  change: object,
  system: UnitSystem,
): Consequence {
  try {
    const { trial } = settleChoice(edition, mergePatch(document, change), system);
    return {
      trial,
      failures: new Map(
        rulesRejecting(trial).map(({ document: { id, title, message } }) => [
          id,
          { title, message: fillMessage(message, trial.row, system) },
        ]),
      ),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      failures: new Map([
        ['input', { title: 'Not possible', message: error.errors.map(({ message }) => message).join(' ') }],
      ]),
    };
  }
}
