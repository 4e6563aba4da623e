import { fixityOf, type Configuration } from '../../catalog/configuration.js';
import { optionNamesOf } from '../../catalog/declarations.js';
import type { Part } from '../../catalog/model.js';
import type { Fitting } from '../../catalog/part-facts.js';
import { isBuiltIn } from '../../catalog/part.js';
import { orderedLength } from '../../reference/build.js';
import { hasField } from '../../reference/format.js';
import { lengthFault } from '../../reference/interpret.js';
import type { Named } from '../../reference/trade-names.js';
import { endNamed, fittingOf, gradeNamed } from './fitting.js';

/** A part as a whole assembly, where only its length or another assembly is known. */

/** An order code needs its clearance class, whatever the original had. */
const alwaysFitted = ({ part, accessories }: Fitting): Configuration['accessories'] =>
  Object.fromEntries(
    part.line.declared.options.flatMap(({ name, setsLash }) =>
      setsLash && accessories[name] ? [[name, accessories[name]]] : [],
    ),
  );

export function likeAssembly(original: Configuration, part: Part): Configuration {
  const fitting = fittingOf(part, fixityOf(original) ?? 'fixed-simple', {});
  const wanted = optionNamesOf(part.line.declared).filter(
    (option) => (original.accessories[option] ?? isBuiltIn(original.part, option)) && fitting.accessories[option],
  );
  return {
    ...fitting,
    span: orderedLength(part.line, original.span),
    overallLength: orderedLength(
      part.line,
      original.span + fitting.driveEnd.length.value + fitting.otherEnd.length.value,
    ),
    accessories: {
      ...alwaysFitted(fitting),
      ...Object.fromEntries(wanted.map((option) => [option, fitting.accessories[option]])),
    },
    flangeReversed: false,
    modified: original.modified,
  };
}

/** A trade name gives the length of the whole screw. It comes on the line's usual bearings, or on those that are named. */
export function ofLength(
  part: Part,
  length: number,
  { supports = '', grade: wanted }: Pick<Named, 'supports' | 'grade'> = {},
): Configuration {
  const grade = wanted && gradeNamed(part.line, wanted)?.name;
  const [driveEnd, otherEnd] = supports
    .split('/')
    .map((unit) => endNamed(part.line, 'driveEnd', unit.replace(/\d+$/, ''))?.code);
  const pinned = fittingOf(part, 'fixed-simple', { driveEnd, otherEnd, grade });
  const fitting = pinned.driveEnd.size && pinned.otherEnd.size ? pinned : fittingOf(part, 'fixed-simple', { grade });
  const overallLength = orderedLength(part.line, length);
  const thread = overallLength - fitting.driveEnd.length.value - fitting.otherEnd.length.value;
  // Rounded down, so that the journals still fit.
  const span = hasField(part.line, 'span') ? -orderedLength(part.line, -thread) : thread;
  return {
    ...fitting,
    span,
    overallLength,
    accessories: alwaysFitted(fitting),
    flangeReversed: false,
    modified: false,
  };
}

export const ifOrderable = (assembly: Configuration | undefined): Configuration | undefined =>
  assembly && lengthFault(assembly) === undefined ? assembly : undefined;
