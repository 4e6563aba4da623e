import type { SupportUnit } from '../catalog/support-units.js';
import type { EndOutline } from '../sizing/describe/outline.js';
import { between, round, sizeOf, type Keyway, type Round, type Size, type Stretch } from './solid.js';

/** A journal with published or estimated figures. Each feature is where it lies on the screw. */
export interface Journal {
  isEstimated: boolean;
  /** Tolerance classes, each with a space before it, or empty. */
  fit: string;
  keyFit: string;
  /** From the shoulder, with its thread or groove. */
  seat: Round;
  thread?: Stretch & { name: string };
  groove?: Round;
  drive?: Round;
  keyway?: Keyway;
}

export interface ShaftEnd extends Stretch {
  title: 'Drive end' | 'Other end';
  outline: EndOutline;
  outwards: 1 | -1;
  length: Size;
  /** Where the bearing bears. */
  shoulder: number;
  /** Shaft that is neither thread nor journal, where the order is longer than the two together. */
  spare?: Round;
  journal?: Journal;
  pieces: Round[];
}

const SAME_LENGTH = 0.001;

function journalOf(
  figures: SupportUnit['journal'],
  { driveLength: isDriven, isKeyed }: EndOutline,
  at: (near: number, far: number) => Stretch,
): Journal {
  const { seatDiameter, seatLength, thread, threadLength, driveDiameter, driveLength } = figures;
  const { keyWidth, keyDepth, keyLength, grooveDiameter, grooveWidth, grooveEnd } = figures;
  const journal: Journal = {
    isEstimated: figures.estimated === true,
    fit: figures.fit ? ` ${figures.fit}` : '',
    keyFit: figures.keyFit ? ` ${figures.keyFit}` : '',
    seat: round(at(0, seatLength), seatDiameter),
  };
  if (thread && threadLength) journal.thread = { name: thread, ...at(seatLength - threadLength, seatLength) };
  if (grooveDiameter && grooveWidth && grooveEnd)
    journal.groove = round(at(grooveEnd - grooveWidth, grooveEnd), grooveDiameter);
  if (!(isDriven && driveDiameter && driveLength)) return journal;
  journal.drive = round(at(seatLength, seatLength + driveLength), driveDiameter);
  if (isKeyed && keyWidth && keyDepth && keyLength) {
    const near = seatLength + (driveLength - keyLength) / 2;
    const place = at(near, near + keyLength);
    journal.keyway = { kind: 'keyway', ...place, width: keyWidth, depth: keyDepth, shaftDiameter: driveDiameter };
  }
  return journal;
}

function piecesOf({ seat, groove, drive }: Journal): Round[] {
  const lands = groove ? [{ ...seat, right: groove.left }, groove, { ...seat, left: groove.right }] : [seat];
  return [...lands, ...(drive ? [drive] : [])].filter(({ left, right }) => right > left);
}

/** `tip` is where the screw ends. A journal without figures is an envelope, as thick as the thread's root. */
export function shaftEndOf(
  outline: EndOutline,
  tip: number,
  outwards: 1 | -1,
  screw: { diameter: number; rootDiameter?: number },
): ShaftEnd {
  const length = sizeOf(outline.length);
  const threadEnd = tip - outwards * length.value;
  const stretch = between(threadEnd, tip);
  const end = { title: outwards < 0 ? 'Drive end' : 'Other end', outline, outwards, length, ...stretch } as const;
  const figures = outline.unit?.journal;
  const needed = figures ? figures.seatLength + (outline.driveLength > 0 ? (figures.driveLength ?? 0) : 0) : 0;
  if (!figures || needed > length.value + SAME_LENGTH) {
    const envelope = round(stretch, screw.rootDiameter ?? screw.diameter, { isEnvelope: true });
    return { ...end, shoulder: threadEnd, pieces: length.value > 0 ? [envelope] : [] };
  }
  const hasSpare = length.value - needed > SAME_LENGTH;
  const shoulder = hasSpare ? tip - outwards * needed : threadEnd;
  const spare = hasSpare ? round(between(threadEnd, shoulder), screw.diameter) : undefined;
  const journal = journalOf(figures, outline, (near, far) =>
    between(shoulder + outwards * near, shoulder + outwards * far),
  );
  return { ...end, shoulder, spare, journal, pieces: [...(spare ? [spare] : []), ...piecesOf(journal)] };
}

export const isEnvelope = ({ journal, length }: ShaftEnd): boolean => !journal && length.value > 0;
