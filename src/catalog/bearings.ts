import { at } from '../errors/problems.js';
import { readQuantity } from '../units/read-quantity.js';
import { isAbove } from '../units/tolerance.js';
import type { Declarations } from './declarations.js';
import type { Bearing, SupportDocument, UsualBearingDocument } from './documents.js';
import type { End } from './ends.js';
import { readFigures, settleFigure, type Figure } from './figures.js';
import type { Part, UsualBearing } from './model.js';

/** What holds a screw's ends: which of them takes the thrust, and how much it can take. */

export const bearingOf = ({ bearing, rigidity }: SupportDocument): Bearing | undefined =>
  bearing ?? (rigidity === 0 ? undefined : rigidity === 1 ? 'radial' : 'thrust');

export const takesThrust = ({ style }: End): boolean => ['thrust', 'heavy'].includes(bearingOf(style.support) ?? '');

export function readUsualBearings(rows: readonly UsualBearingDocument[], declared: Declarations): UsualBearing[] {
  return rows.map(({ bearing, fromDiameter, fromRoot = '0 mm', method, ...written }, index) =>
    at(`bearings[${index}]`, () => {
      const estimates = Object.entries(written).map(
        ([name, value]) => [name, { value: value as string, basis: 'estimated', method }] as const,
      );
      return {
        bearing,
        fromDiameter: at('fromDiameter', () => readQuantity(fromDiameter, 'length').value),
        fromRoot: at('fromRoot', () => readQuantity(fromRoot, 'length').value),
        figures: readFigures(Object.fromEntries(estimates), declared.figures, method, { of: 'support' }),
      };
    }),
  );
}

/** The largest usual bearing of a kind that the screw can seat. */
export function usualBearing(
  { line, figures: { diameter, rootDiameter } }: Part,
  bearing: Bearing | undefined,
): UsualBearing | undefined {
  return line.usualBearings.findLast(
    (row) =>
      row.bearing === bearing &&
      !isAbove(row.fromDiameter, diameter?.value ?? 0) &&
      !isAbove(row.fromRoot, rootDiameter?.value ?? 0),
  );
}

/** A figure of the bearings that take the thrust. With two such ends it is the lesser, and unknown if either is. */
export function supportFigure(part: Part, ends: readonly End[], name: string): Figure | undefined {
  const figures = ends.filter(takesThrust).map((end) => {
    const written = end.figures?.[name] ?? usualBearing(part, bearingOf(end.style.support))?.figures[name];
    return written && settleFigure(written, part.figures);
  });
  return figures.reduce((one, other) => one && other && (other.value < one.value ? other : one), figures[0]);
}
