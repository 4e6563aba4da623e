import { BOOLEAN, choice, each, number, object, pattern, text, type Infer } from '../schema/build.js';

/** rules/supports.json: the sizes of standard bearing units, which several lines share. Their ratings are a line's own. */

const MILLIMETRES = number(0);

const JOURNAL = object(
  {
    /** The bearing's seat runs from the shoulder, and includes the thread or the groove. */
    ...each(['seatDiameter', 'seatLength'], MILLIMETRES),
    /** For the lock nut, at the outer end of the seat. */
    thread: text(20),
    threadLength: MILLIMETRES,
    ...each(['driveDiameter', 'driveLength', 'keyWidth', 'keyDepth', 'keyLength'], MILLIMETRES),
    /** For the snap ring. `grooveEnd` is from the shoulder to its far side. */
    ...each(['grooveDiameter', 'grooveWidth', 'grooveEnd'], MILLIMETRES),
    /** ISO tolerance classes: of the seat and the drive extension, and of the keyway's width. */
    fit: text(8),
    keyFit: text(8),
    estimated: BOOLEAN,
  },
  ['seatDiameter', 'seatLength'],
);

const HOUSING = object(
  {
    shape: choice(['block', 'flange']),
    /** Along the shaft. */
    length: MILLIMETRES,
    /** Of a block, or across the flats of a flange. */
    width: MILLIMETRES,
    boltHole: MILLIMETRES,
    /** A block has a raised middle between two shoulders, through which its bolts pass. */
    ...each(['height', 'centreHeight', 'middleWidth', 'shoulderHeight', 'boltSpacing'], MILLIMETRES),
    /** Along the shaft, where each shoulder has two bolts. */
    boltPitch: MILLIMETRES,
    /** A flange has four bolts, and a spigot for the rest of its length. */
    ...each(['flangeDiameter', 'flangeThickness', 'spigotDiameter', 'boltCircle'], MILLIMETRES),
  },
  ['shape', 'length', 'width', 'boltHole'],
);

/** All lengths are in millimetres. */
export const SUPPORT_UNIT_SCHEMA = object(
  { name: pattern(/^\S{1,20}$/, 'a name without spaces'), journal: JOURNAL, housing: HOUSING, source: text(400) },
  ['name', 'journal', 'source'],
);
export type SupportUnit = Infer<typeof SUPPORT_UNIT_SCHEMA>;
