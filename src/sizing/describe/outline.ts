import { describeSize, type Configuration } from '../../catalog/configuration.js';
import type { End } from '../../catalog/ends.js';
import type { Figure } from '../../catalog/figures.js';
import { isBuiltIn } from '../../catalog/part.js';
import type { SupportUnit } from '../../catalog/support-units.js';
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
  description?: string;
  isKeyed?: boolean;
  /** The standard unit that it is machined for, in millimetres. */
  unit?: SupportUnit;
  /** Why the unit's housing is only an estimate. */
  housingEstimated?: string;
}

const NUT_FIGURES = [
  'nutDiameter',
  'flangeDiameter',
  'flangeThickness',
  'flangeFlats',
  'boltCircle',
  'boltHole',
  'boltCount',
] as const;

/** What a drawing or a model of an assembly needs. A quote keeps its own copy, so a new field must be optional. */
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
  nutFigures?: Partial<Record<(typeof NUT_FIGURES)[number], Dimension>>;
  names?: { screw: string; nut: string; thread: string };
  /** Ordered with changes that the reference does not spell out. */
  isModified?: boolean;
}

/** In metres: a difference below this is rounding. */
const SAME_LENGTH = 1e-6;

const dimensionOf = ({ value, basis }: Figure): Dimension => ({ value, estimated: basis === 'estimated' });

function threadOf({ part, grade }: Configuration): string {
  const { hand, material } = part.screw;
  return [describeSize(part), `${hand} hand`, material, ...(grade ? [`grade ${grade.name}`] : [])].join(', ');
}

/** Without a stroke, the drawing shows the most that the nut can travel. */
export function outlineOf(configuration: Configuration, stroke?: number): Outline {
  const { part, span, overallLength, driveEnd, otherEnd, accessories } = configuration;
  const { diameter, rootDiameter, nutLength, nutDiameter } = part.figures;
  // Where a reference gives both lengths, the ends share whatever lies between them.
  const usual = driveEnd.length.value + otherEnd.length.value;
  const scale = usual > 0 ? (overallLength - span) / usual : 0;
  const isShareGuessed =
    Math.abs(overallLength - span - usual) > SAME_LENGTH && driveEnd.length.value > 0 && otherEnd.length.value > 0;
  const endOutline = ({ style, length, unit }: End): EndOutline => {
    const [, drive] = style.lengths;
    const driveLength =
      drive && 'times' in drive ? (drive.times.diameter ?? 0) * (diameter?.value ?? 0) : (drive?.value ?? 0);
    return {
      code: style.code,
      length: { value: length.value * scale, estimated: isShareGuessed || length.basis === 'estimated' },
      driveLength: Math.min(driveLength, length.value) * scale,
      hasMount: style.support.mount !== undefined,
      description: style.description,
      isKeyed: style.drive.keyway === true,
      unit,
      housingEstimated: unit?.housing && part.line.housingsEstimated,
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
    nutFigures: Object.fromEntries(
      NUT_FIGURES.flatMap((name) => (part.figures[name] ? [[name, dimensionOf(part.figures[name])]] : [])),
    ),
    names: { screw: part.screw.name, nut: part.nut.name, thread: threadOf(configuration) },
    isModified: configuration.modified,
  };
}
