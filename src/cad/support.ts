import type { SupportUnit } from '../catalog/support-units.js';
import type { ShaftEnd } from './shaft-end.js';
import {
  between,
  millimetres,
  nameWith,
  onCircle,
  round,
  type Block,
  type Round,
  type Solid,
  type Stretch,
  type UprightHole,
} from './solid.js';

type Figures = NonNullable<SupportUnit['housing']>;

interface BlockHousing {
  shape: 'block';
  /** The base with its shoulders, and the raised middle. */
  pieces: [Block, Block];
  holes: UprightHole[];
}

interface FlangeHousing {
  shape: 'flange';
  /** The flange and the spigot. */
  pieces: [Round, Round];
  holes: Round[];
}

export type Housing = BlockHousing | FlangeHousing;

export interface Support {
  end: ShaftEnd;
  name: string;
  bore: number;
  /** Absent for an envelope. */
  housing?: Housing & { figures: Figures; isEstimated: boolean };
  solid: Solid;
}

/** An envelope's diameter to the screw's, and the share of the bearing's seat that it covers. */
const ENVELOPE = { diameter: 2.6, length: 0.85 };
const FLANGE_HOLE_ANGLES = [45];

function blockOf(figures: Figures, stretch: Stretch): BlockHousing | undefined {
  const { width, height, centreHeight, middleWidth, shoulderHeight, boltSpacing, boltPitch, boltHole } = figures;
  if (!(height && centreHeight && middleWidth && shoulderHeight && boltSpacing)) return undefined;
  const [bottom, top] = [-centreHeight, height - centreHeight];
  const middle = (stretch.left + stretch.right) / 2;
  const rows = boltPitch ? [middle - boltPitch / 2, middle + boltPitch / 2] : [middle];
  return {
    shape: 'block',
    pieces: [
      { kind: 'block', ...stretch, width, bottom, top: bottom + shoulderHeight },
      { kind: 'block', ...stretch, width: middleWidth, bottom, top },
    ],
    holes: rows.flatMap((x) =>
      [-1, 1].map((side) => ({
        kind: 'upright-hole',
        x,
        y: (side * boltSpacing) / 2,
        diameter: boltHole,
        bottom,
        top,
      })),
    ),
  };
}

function flangeOf(figures: Figures, at: (near: number, far: number) => Stretch): FlangeHousing | undefined {
  const { length, width, flangeDiameter, flangeThickness, spigotDiameter, boltCircle, boltHole } = figures;
  if (!(flangeDiameter && flangeThickness && spigotDiameter && boltCircle) || flangeThickness >= length)
    return undefined;
  const flange = round(at(length - flangeThickness, length), flangeDiameter, { width, height: width });
  return {
    shape: 'flange',
    pieces: [flange, round(at(0, length - flangeThickness), spigotDiameter)],
    holes: onCircle(boltCircle, FLANGE_HOLE_ANGLES).map((offset) => round(flange, boltHole, { offset })),
  };
}

/** The unit on an end, with its bearings, as one solid that starts at the shoulder. */
export function supportOf(end: ShaftEnd, screwDiameter: number): Support | undefined {
  const { outline, outwards, shoulder, journal } = end;
  const [first] = end.pieces;
  if (!outline.hasMount || !first) return undefined;
  const at = (near: number, far: number): Stretch => between(shoulder + outwards * near, shoulder + outwards * far);
  const name = outline.unit?.name ?? outline.code;
  const label = `Support ${name} at the ${end.title.toLowerCase()}`;
  const bore = (journal?.seat ?? first).diameter;
  const figures = journal && outline.unit?.housing;
  const shaped =
    figures && (figures.shape === 'block' ? blockOf(figures, at(0, figures.length)) : flangeOf(figures, at));
  if (shaped) {
    const isEstimated = outline.housingEstimated !== undefined;
    const solid: Solid = {
      name: nameWith(label, [isEstimated && 'size estimated']),
      role: 'support',
      envelope: false,
      pieces: shaped.pieces,
      cuts: [round(at(0, figures.length), bore), ...shaped.holes],
    };
    return { end, name, bore, housing: { ...shaped, figures, isEstimated }, solid };
  }
  const seat = journal ? journal.seat.right - journal.seat.left : end.length.value - millimetres(outline.driveLength);
  if (seat <= 0) return undefined;
  const stretch = at(0, ENVELOPE.length * seat);
  const solid: Solid = {
    name: nameWith(label, ['ENVELOPE: size not known']),
    role: 'support',
    envelope: true,
    pieces: [round(stretch, ENVELOPE.diameter * screwDiameter, { isEnvelope: true })],
    cuts: [round(stretch, bore)],
  };
  return { end, name, bore, solid };
}
