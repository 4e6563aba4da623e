import type { Dimension, EndOutline, Outline } from '../../sizing/describe/outline.js';
import { show } from '../../units/show-quantity.js';

/** A side view in metres, the screw's axis at y = 0 and the drive end at x = 0. SVG and DXF are both made from it. */

export interface Box {
  role: 'screw' | 'journal' | 'nut' | 'mount' | 'nut-at-far-end';
  left: number;
  right: number;
  radius: number;
}

export interface Measurement {
  from: number;
  to: number;
  text: string;
  /** Rows count outwards: 1, 2 below the screw and -1 above it. */
  row: number;
}

export interface Shapes {
  length: number;
  /** Half the height of the tallest part. */
  radius: number;
  boxes: Box[];
  rootLines: { left: number; right: number; y: number }[];
  measurements: Measurement[];
  notes: string[];
}

/** Proportions to the diameter for what has no figure. They only shape the picture and are never dimensioned. */
const SCHEMATIC = { nut: 1.8, flange: 1.5, flangeLength: 0.4, journal: 0.7, drive: 0.55, mount: 2.4 };

function endBoxes(
  { length, driveLength, hasMount }: EndOutline,
  shoulder: number,
  outwards: 1 | -1,
  diameter: number,
): Box[] {
  const box = (role: Box['role'], near: number, far: number, across: number): Box[] => {
    const [left = 0, right = 0] = [shoulder + outwards * near, shoulder + outwards * far].sort(
      (one, other) => one - other,
    );
    return right > left ? [{ role, left, right, radius: (across * diameter) / 2 }] : [];
  };
  const journal = length.value - driveLength;
  return [
    ...(hasMount ? box('mount', 0, journal * 0.85, SCHEMATIC.mount) : []),
    ...box('journal', 0, journal, SCHEMATIC.journal),
    ...box('journal', journal, length.value, SCHEMATIC.drive),
  ];
}

export function shapesOf(outline: Outline): Shapes {
  const { system, diameter, rootDiameter, overallLength, span, stroke, nutLength, driveEnd, otherEnd } = outline;
  const [start, end] = [driveEnd.length.value, driveEnd.length.value + span.value];
  const nut = Math.min(nutLength?.value ?? 0, span.value);
  const nutStart = start + Math.max(0, span.value - nut - (stroke?.value ?? 0)) / 2;
  const nutRadius = (outline.nutDiameter ?? SCHEMATIC.nut * diameter) / 2;
  const flange = Math.min(SCHEMATIC.flangeLength * diameter, nut / 3);
  const flangeStart = outline.flangeReversed ? nutStart + nut - flange : nutStart;
  const farStart = Math.min(nutStart + (stroke?.value ?? 0), end - nut);

  const boxes: Box[] = [
    ...endBoxes(driveEnd, start, -1, diameter),
    ...endBoxes(otherEnd, end, 1, diameter),
    { role: 'screw', left: start, right: end, radius: diameter / 2 },
    { role: 'nut-at-far-end', left: farStart, right: farStart + nut, radius: nutRadius },
    { role: 'nut', left: nutStart, right: nutStart + nut, radius: nutRadius },
  ];
  if (outline.hasFlange)
    boxes.push({ role: 'nut', left: flangeStart, right: flangeStart + flange, radius: nutRadius * SCHEMATIC.flange });

  const measure = (name: string, dimension: Dimension | undefined, from: number, row: number): Measurement[] => {
    if (!dimension || dimension.value <= 0) return [];
    return [
      {
        from,
        to: from + dimension.value,
        row,
        text: `${name} ${show(dimension.value, 'length', system)}${dimension.estimated ? '*' : ''}`,
      },
    ];
  };
  const measurements = [
    ...measure('Nut', nutLength, nutStart, -1),
    ...measure('Stroke', stroke, nutStart + nut, -1),
    ...measure(driveEnd.code, driveEnd.length, 0, 1),
    ...measure('Span', span, start, 1),
    ...measure(otherEnd.code, otherEnd.length, end, 1),
    ...measure('Overall', overallLength, 0, 2),
  ];
  const hasEstimate = measurements.some(({ text }) => text.endsWith('*'));
  return {
    length: overallLength.value,
    radius: Math.max(...boxes.map(({ radius }) => radius)),
    boxes,
    rootLines: rootDiameter ? [1, -1].map((side) => ({ left: start, right: end, y: (side * rootDiameter) / 2 })) : [],
    measurements,
    notes: [
      `Diameter ${show(diameter, 'length', system)}. Lengths are to scale; journals, flange and mounts are schematic.`,
      ...(hasEstimate ? ['* Estimated.'] : []),
    ],
  };
}
