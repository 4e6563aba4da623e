import type { Dimension } from '../sizing/describe/outline.js';

/** All of src/cad is in millimetres: x runs along the screw from the tip of its drive end, y across, and z up. */

export const MM_PER_METRE = 1000;

export interface Size {
  value: number;
  /** An unknown size only shapes an envelope, and is never written on a drawing. */
  basis: 'known' | 'estimated' | 'unknown';
}

export interface Stretch {
  left: number;
  right: number;
}

export type Offset = [y: number, z: number];

export interface Round extends Stretch {
  kind: 'round';
  diameter: number;
  offset?: Offset;
  /** What flats leave of it, across and upright. */
  width?: number;
  height?: number;
  isEnvelope?: boolean;
}

export interface Block extends Stretch {
  kind: 'block';
  width: number;
  bottom: number;
  top: number;
}

export interface UprightHole {
  kind: 'upright-hole';
  x: number;
  y: number;
  diameter: number;
  bottom: number;
  top: number;
}

/** A round-ended slot on the side of negative y, which faces the viewer of the side view. */
export interface Keyway extends Stretch {
  kind: 'keyway';
  width: number;
  depth: number;
  shaftDiameter: number;
}

export type Piece = Round | Block | UprightHole | Keyway;

/** Its pieces joined, less its cuts. */
export interface Solid {
  name: string;
  role: 'screw' | 'nut' | 'support';
  /** Whether any of it only stands in for a shape that is not known. */
  envelope: boolean;
  pieces: (Round | Block)[];
  cuts: Piece[];
}

/** Rounded to a nanometre, so that faces which should meet do. */
export const millimetres = (metres: number): number => Number((metres * MM_PER_METRE).toFixed(6));

export const sized = (value: number, isEstimated = false): Size => ({
  value,
  basis: isEstimated ? 'estimated' : 'known',
});
export const sizeOf = ({ value, estimated }: Dimension): Size => sized(millimetres(value), estimated);
export const unknown = (value: number): Size => ({ value, basis: 'unknown' });

export const between = (one: number, other: number): Stretch => ({
  left: Math.min(one, other),
  right: Math.max(one, other),
});

export const round = ({ left, right }: Stretch, diameter: number, more: Partial<Round> = {}): Round => ({
  kind: 'round',
  left,
  right,
  diameter,
  ...more,
});

/** Holes at these angles to either side of the top of a circle, and opposite each of them. */
export function onCircle(diameter: number, degrees: readonly number[]): Offset[] {
  return [...new Set(degrees.flatMap((angle) => [angle, 180 - angle, 180 + angle, (360 - angle) % 360]))].map(
    (angle) => {
      const radians = (angle * Math.PI) / 180;
      return [(Math.sin(radians) * diameter) / 2, (Math.cos(radians) * diameter) / 2];
    },
  );
}

/** A solid's name carries its caveats, since nothing else follows it into the customer's own model. */
export function nameWith(name: string, caveats: readonly (string | false | undefined)[]): string {
  const said = caveats.filter((caveat) => typeof caveat === 'string');
  return said.length > 0 ? `${name} (${said.join('; ')})` : name;
}
