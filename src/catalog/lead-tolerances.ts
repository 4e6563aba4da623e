import type { ContextFunction } from '../rules/compile/compile-expression.js';
import { encode } from '../rules/compile/lane.js';
import { list, number, objectWithAll, text, type Infer } from '../schema/build.js';
import { isAbove } from '../units/tolerance.js';

/** The lead error that a ground grade allows: pairs of a thread length in mm, up to which it holds, and the error in µm. */
export const LEAD_TOLERANCE_SCHEMA = objectWithAll({
  name: text(60),
  source: text(400),
  upTo: list(list(number(0), 2, 2), 1),
});

/** For formulas. It gives nothing for a grade or a length that the tables leave out. */
export function toleranceOfGrade(tables: readonly Infer<typeof LEAD_TOLERANCE_SCHEMA>[]): ContextFunction<unknown> {
  const byGrade = new Map(tables.map(({ name, upTo }) => [encode(name), upTo]));
  return {
    reads: [],
    takes: ['text', 'length'],
    gives: 'length',
    compute(_, [grade = NaN, length = NaN]) {
      const [, micrometres = NaN] = byGrade.get(grade)?.find(([longest = 0]) => !isAbove(length, longest / 1000)) ?? [];
      return micrometres / 1e6;
    },
  };
}
