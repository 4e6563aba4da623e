import type { Part } from '../catalog/model.js';
import { DESCRIBED_LINE, ratedTravel } from '../catalog/part-facts.js';
import { isBuiltIn } from '../catalog/part.js';
import { listWords } from '../errors/nearest.js';

/** Whether one nut can take another's place without new holes. */

export interface DropIn {
  /** Null where a figure of either is not published. */
  dropsIn: boolean | null;
  fit: string;
}

/** Catalogs round sizes, and one prints 1/16 in as .063. */
const SAME = 0.005;

/** A rating for a million turns and one for a million inches compare only after this. */
export function ratingOnBasisOf(part: Part, original: Part): number {
  return (
    (part.figures.dynamicRating?.value ?? NaN) * Math.cbrt((ratedTravel(part) ?? NaN) / (ratedTravel(original) ?? NaN))
  );
}

export function dropInOf(part: Part, original: Part): DropIn {
  const published = ({ figures }: Part, name: string): number =>
    figures[name]?.basis === 'estimated' ? NaN : (figures[name]?.value ?? NaN);
  const excess = (name: string): number => published(part, name) / published(original, name) - 1;
  const hasNoFlange = [part, original].every((each) => each.line.id !== DESCRIBED_LINE && !isBuiltIn(each, 'flange'));
  // Each is how far it is on the wrong side.
  const faults: [what: string, fault: string, amount: number][] = [
    ['lead', 'its lead differs', Math.abs(excess('lead'))],
    ['body diameter', 'its body diameter differs', Math.abs(excess('nutDiameter'))],
    ['bolt circle', 'its bolt circle differs', hasNoFlange ? 0 : Math.abs(excess('boltCircle'))],
    ['length', 'it is longer', excess('nutLength')],
    ['rating', 'its rating is lower', 1 - ratingOnBasisOf(part, original) / published(original, 'dynamicRating')],
    ['static rating', 'its static rating is lower', -excess('staticRating')],
  ];
  const wrong = faults.flatMap(([, fault, amount]) => (amount > SAME ? fault : []));
  const unknown = faults.flatMap(([what, , amount]) => (Number.isNaN(amount) ? what : []));
  if (wrong.length > 0) return { dropsIn: false, fit: `The nut does not drop in: ${listWords(wrong, 'and')}.` };
  if (unknown.length > 0)
    return {
      dropsIn: null,
      fit: `Whether the nut drops in is not known, for lack of the ${listWords(unknown, 'and')} of one of the two.`,
    };
  return {
    dropsIn: true,
    fit: 'On its own screw, the nut drops in: the same lead, body diameter and bolt circle, no longer, and rated no lower.',
  };
}
