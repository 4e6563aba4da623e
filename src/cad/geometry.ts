import type { Outline } from '../sizing/describe/outline.js';
import { nutOf, type Nut } from './nut.js';
import { isEnvelope, shaftEndOf, type ShaftEnd } from './shaft-end.js';
import { between, millimetres, nameWith, round, type Round, type Solid } from './solid.js';
import { supportOf, type Support } from './support.js';

/** An assembly's shape. The drawing and the model are both made from this, and from nothing else. */
export interface Geometry {
  outline: Outline;
  length: number;
  /** A plain cylinder of the nominal diameter. */
  thread: Round;
  rootDiameter?: number;
  ends: [drive: ShaftEnd, other: ShaftEnd];
  nut: Nut;
  supports: Support[];
  solids: Solid[];
}

export function geometryOf(outline: Outline): Geometry {
  const length = millimetres(outline.overallLength.value);
  const diameter = millimetres(outline.diameter);
  const rootDiameter = outline.rootDiameter ? millimetres(outline.rootDiameter) : undefined;
  const ends: Geometry['ends'] = [
    shaftEndOf(outline.driveEnd, 0, -1, { diameter, rootDiameter }),
    shaftEndOf(outline.otherEnd, length, 1, { diameter, rootDiameter }),
  ];
  const thread = round(between(ends[0].right, ends[1].left), diameter);
  const nut = nutOf(outline, (thread.left + thread.right) / 2);
  const supports = ends.flatMap((end) => supportOf(end, diameter) ?? []);
  const envelope = ends.some(isEnvelope);
  const screw: Solid = {
    name: nameWith(['Screw', outline.names?.screw ?? []].flat().join(' '), [
      envelope && 'ENVELOPE: journals not known',
      ends.some(({ journal }) => journal?.isEstimated) && 'journal estimated',
      outline.isModified === true && 'modifications not modelled',
    ]),
    role: 'screw',
    envelope,
    pieces: [thread, ...ends.flatMap(({ pieces }) => pieces)],
    cuts: ends.flatMap(({ journal }) => journal?.keyway ?? []),
  };
  const solids = [screw, nut.solid, ...supports.map(({ solid }) => solid)];
  return { outline, length, thread, rootDiameter, ends, nut, supports, solids };
}
