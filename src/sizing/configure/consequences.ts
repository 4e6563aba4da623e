import type { ApplicationDocument, ChooseDocument } from '../../application/document.js';
import type { Part } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { InputError } from '../../errors/errors.js';
import { fillMessage } from '../../rules/words/message.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { isClose } from '../../units/tolerance.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { readSizing, rulesRejecting, type Evaluation } from '../check/sizing.js';
import { pinsOf } from '../describe/assembly.js';
import { bestEvaluation } from '../select/best.js';

/** Configuring a chosen screw: what else it could be, and what each choice would do. */

/** The parts of one line with this diameter and lead, in any hand, material or nut. */
export function siblingsOf({ line, figures }: Part): Part[] {
  return line.parts.filter(
    (other) =>
      isClose(other.figures.diameter?.value, figures.diameter?.value) &&
      isClose(other.figures.lead?.value, figures.lead?.value),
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
): { document: ApplicationDocument; evaluation: Evaluation } {
  const evaluation = bestEvaluation(readSizing(edition, document, system));
  const { part } = evaluation.fitting;
  const wishes = { hand: part.screw.hand, ...document.choose };
  const sibling = meets(part, wishes) ? undefined : siblingsOf(part).find((other) => meets(other, wishes));
  if (!sibling) return { document, evaluation };
  const settled = mergePatch(document, { choose: pinsOf(sibling) });
  return { document: settled, evaluation: bestEvaluation(readSizing(edition, settled, system)) };
}

export interface Consequence {
  /** The rules that would reject it, by id. */
  failures: Map<string, { title: string; message: string }>;
  evaluation?: Evaluation;
}

export function consequenceOf(
  edition: Edition,
  document: ApplicationDocument,
  change: object,
  system: UnitSystem,
): Consequence {
  try {
    const { evaluation } = settleChoice(edition, mergePatch(document, change), system);
    return {
      evaluation,
      failures: new Map(
        rulesRejecting(evaluation).map(({ document: { id, title, message } }) => [
          id,
          { title, message: fillMessage(message, evaluation.row, system) },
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
