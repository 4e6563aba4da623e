import type { Configuration } from '../../catalog/configuration.js';
import type { End } from '../../catalog/ends.js';
import type { Figure } from '../../catalog/figures.js';
import { isBuiltIn } from '../../catalog/part.js';
import { hasField } from '../../reference/format.js';
import type { UnitSystem } from '../../units/unit-table.js';

/** In metres. */
export interface Dimension {
  value: number;
  estimated: boolean;
}

export interface EndOutline {
  code: string;
  length: Dimension;
  /** The part of the length that is drive extension. */
  driveLength: number;
  hasMount: boolean;
}

/** What a drawing of an assembly needs. A quote keeps its own copy. */
export interface Outline {
  system: UnitSystem;
  diameter: number;
  rootDiameter?: number;
  overallLength: Dimension;
  span: Dimension;
  stroke?: Dimension;
  nutLength?: Dimension;
  nutDiameter?: number;
  hasFlange: boolean;
  flangeReversed: boolean;
  driveEnd: EndOutline;
  otherEnd: EndOutline;
}

const dimensionOf = ({ value, basis }: Figure): Dimension => ({ value, estimated: basis === 'estimated' });

/** Without a stroke, the drawing shows the most that the nut can travel. */
export function outlineOf(configuration: Configuration, stroke?: number): Outline {
  const { part, span, overallLength, driveEnd, otherEnd, accessories } = configuration;
  const { diameter, rootDiameter, nutLength, nutDiameter } = part.figures;
  // Where a reference gives both lengths, the ends share whatever lies between them.
  const scale = (overallLength - span) / (driveEnd.length.value + otherEnd.length.value) || 0;
  const endOutline = ({ style, length }: End): EndOutline => {
    const [, drive] = style.lengths;
    const driveLength =
      drive && 'times' in drive ? (drive.times.diameter ?? 0) * (diameter?.value ?? 0) : (drive?.value ?? 0);
    return {
      code: style.code,
      length: { ...dimensionOf(length), value: length.value * scale },
      driveLength: Math.min(driveLength, length.value) * scale,
      hasMount: style.support.mount !== undefined,
    };
  };
  const isSpanEstimated =
    !hasField(part.line, 'span') && [driveEnd, otherEnd].some(({ length }) => length.basis === 'estimated');
  const freeTravel = nutLength && {
    value: span - nutLength.value,
    estimated: isSpanEstimated || nutLength.basis === 'estimated',
  };
  return {
    system: part.line.document.system,
    diameter: diameter?.value ?? NaN,
    rootDiameter: rootDiameter?.value,
    overallLength: { value: overallLength, estimated: false },
    span: { value: span, estimated: isSpanEstimated },
    stroke:
      stroke === undefined
        ? freeTravel && freeTravel.value > 0
          ? freeTravel
          : undefined
        : { value: stroke, estimated: false },
    nutLength: nutLength && dimensionOf(nutLength),
    nutDiameter: nutDiameter?.value,
    hasFlange: accessories.flange !== undefined || isBuiltIn(part, 'flange'),
    flangeReversed: configuration.flangeReversed,
    driveEnd: endOutline(driveEnd),
    otherEnd: endOutline(otherEnd),
  };
}
