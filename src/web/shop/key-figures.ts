import type { Part } from '../../catalog/model.js';
import { figureOf, type Fitting } from '../../catalog/part-facts.js';
import { lifeText } from '../../documents/check-rows.js';
import type { Candidate } from '../../sizing/results.js';
import { show, showNumber, showQuantity } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';

/** The view of partials/key-figures. */
export interface KeyFigure {
  label: string;
  value: string;
  note?: string;
}

/** A steady torque under this share of the peak sizes no motor. */
const NEGLIGIBLE = 0.01;

const peakNote = (peak: number, steady: number): string =>
  steady < peak * NEGLIGIBLE ? 'peak' : `peak; ${showNumber(steady, 3)} steady`;

/** What a designer asks first about a screw under their load. */
export function workingFigures(candidate: Candidate): KeyFigure[] {
  const { rpm, motorSpeed, peakTorque, motorTorque, lash } = candidate.results;
  const torque = peakTorque ?? motorTorque;
  const isPeak = torque && motorTorque && showQuantity(torque, 3) !== showQuantity(motorTorque, 3);
  const isGeared = motorSpeed && motorSpeed.value !== rpm?.value;
  return [
    { label: 'Life', value: lifeText(candidate), note: candidate.type === 'acme' ? 'indicative' : undefined },
    {
      label: 'Speed',
      value: rpm ? showQuantity(rpm, 3) : 'unknown',
      note: isGeared ? `motor ${showQuantity(motorSpeed, 3)}` : undefined,
    },
    {
      label: 'Motor torque',
      value: torque ? showQuantity(torque, 3) : 'unknown',
      note: isPeak ? peakNote(torque.value, motorTorque.value) : undefined,
    },
    { label: 'Lash', value: !lash ? 'not published' : lash.value === 0 ? 'none' : showQuantity(lash, 2) },
  ];
}

/** A catalog figure. Diameter and lead stay in the units that the screw is made in, and so do a metric part's dimensions. */
export function catalogFigure(
  fitting: Pick<Fitting, 'part'> & Partial<Fitting>,
  name: string,
  system: UnitSystem,
): KeyFigure | undefined {
  const { line } = fitting.part;
  const [declared, figure] = [line.declared.figures.get(name), figureOf(fitting, name)];
  if (!declared || !figure) return undefined;
  const isDimension = declared.kind === 'length' && name !== 'backlash' && name !== 'maxLength';
  const isAsMade = name === 'diameter' || name === 'lead' || (isDimension && line.document.system === 'metric');
  const notes = [
    name === 'dynamicRating' && ratingNote(fitting.part),
    figure.basis === 'estimated' && 'estimated',
  ].filter((note) => typeof note === 'string');
  return {
    label: declared.label,
    value:
      name === 'backlash' && figure.value === 0
        ? 'none'
        : show(figure.value, declared.kind, isAsMade ? line.document.system : system, isDimension ? 4 : 3),
    note: notes.join(', ') || undefined,
  };
}

/** Ratings for a million turns and for a million inches do not compare. */
function ratingNote({ line: { document, ratingBasis } }: Part): string | undefined {
  if (document.type === 'acme') return 'working load';
  return ratingBasis && `for 10⁶ ${ratingBasis.ratedIn === 'distance' ? 'in' : 'turns'}`;
}
