import { Problems } from '../errors/problems.js';
import { mergePatch } from '../schema/merge-patch.js';
import { KINDS, type Kind } from '../units/kinds.js';
import { isOfKind, readQuantity } from '../units/read-quantity.js';
import { convert, show, showQuantity } from '../units/show-quantity.js';
import type { UnitSystem } from '../units/unit-table.js';
import type { ApplicationDocument, Written } from './document.js';

/** What is given in turns of the screw, put as the travel that it comes to. A remedy may then change the lead. */

const THREADS_PER_INCH = /^\s*(\d+(?:\.\d+)?)\s*(?:tpi|threads? ?(?:per|\/) ?in(?:ch)?)\.?\s*$/i;

export interface Respelled {
  document: ApplicationDocument;
  /** How each such answer was read. */
  notes: string[];
}

export function withLeadAsLength(document: ApplicationDocument): Respelled {
  const notes: string[] = [];
  const respelled = (['choose', 'part'] as const).reduce((sofar, group) => {
    const [written = '', count] = THREADS_PER_INCH.exec(String(sofar[group]?.lead)) ?? [];
    if (!Number(count)) return sofar;
    const lead = `${Number((1 / Number(count)).toPrecision(6))} in`;
    notes.push(`${written.trim()} is read as a lead of ${lead}, for a thread with one start.`);
    return mergePatch(sofar, { [group]: { lead } });
  }, document);
  return { document: respelled, notes };
}

/** `leadOf` is called only if it is needed, and gives nothing unless the pins leave one lead. */
export function withTurnsAsTravel(
  document: ApplicationDocument,
  leadOf: () => number | undefined,
  system: UnitSystem,
  problems: Problems,
): Respelled {
  const notes: string[] = [];
  function asTravel(field: string, written: Written | undefined, from: Kind, to: Kind): Written | undefined {
    if (written === undefined || !isOfKind(written, from)) return written;
    const turns = new Problems().attempt('', () => readQuantity(written, from).value);
    if (turns === undefined) return written;
    const lead = leadOf();
    if (lead === undefined) {
      problems.add(
        field,
        `"${String(written)}" depends on the lead. Choose a lead or a screw, or give ${KINDS[to].noun}, such as in ${KINDS[to][system]}.`,
      );
      return written;
    }
    const { value, unit } = convert(turns * lead, to, system);
    notes.push(
      `${String(written).trim()} of the screw is read as ${showQuantity({ value, unit })}, at a lead of ${show(lead, 'length', system)}.`,
    );
    // An exponent keeps the figure from looking like thousands.
    return `${/\.\d{3}$/.test(String(value)) ? value.toExponential() : value} ${unit}`;
  }
  const { speed, life, duty } = document;
  const changes = {
    speed: asTravel('speed', speed, 'rpm', 'speed'),
    life: asTravel('life', life, 'revolutions', 'travel'),
    duty: duty?.map((step, index) =>
      step.speed === undefined
        ? step
        : { ...step, speed: asTravel(`duty[${index}].speed`, step.speed, 'rpm', 'speed') },
    ),
  };
  return { document: notes.length > 0 ? mergePatch(document, changes) : document, notes };
}
