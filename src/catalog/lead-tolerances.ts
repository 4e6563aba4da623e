import type { ContextFunction } from '../rules/compile/compile-expression.js';
import { encode } from '../rules/compile/lane.js';
import { list, number, objectWithAll, SLUG, text, type Infer } from '../schema/build.js';
import { isAbove } from '../units/tolerance.js';

/** The lead error that a ground grade allows: pairs of a thread length in mm, up to which it holds, and the error in µm. */
export const LEAD_TOLERANCE_SCHEMA = objectWithAll({
  name: text(60),
  lines: list(SLUG, 1),
  source: text(400),
  upTo: list(list(number(0), 2, 2), 1),
});

/** For formulas. It gives nothing for a line, a grade or a length that the tables leave out. */
export function toleranceOfGrade(tables: readonly Infer<typeof LEAD_TOLERANCE_SCHEMA>[]): ContextFunction<unknown> {
  const coded = tables.map(({ name, lines, upTo }) => ({ grade: encode(name), lines: lines.map(encode), upTo }));
  return {
    reads: [],
    takes: ['text', 'text', 'length'],
    gives: 'length',
    compute(_, values) {
      // Called for each part, where taking an array apart by pattern is slow.
      const [line, grade, length] = [values[0] ?? NaN, values[1] ?? NaN, values[2] ?? NaN];
      const table = coded.find((each) => each.grade === grade && each.lines.includes(line));
      return (table?.upTo.find((step) => !isAbove(length, (step[0] ?? 0) / 1000))?.[1] ?? NaN) / 1e6;
    },
  };
}
