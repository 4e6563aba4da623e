import { callByRow, choose, KERNELS, soleValue, type Kernel } from './kernels.js';
import { Lane, MISSING, NO, YES, type Closure, type Frame } from './lane.js';

export const constant =
  <C>(lane: Lane): Closure<C> =>
  () =>
    lane;

function run<C>(kernel: Kernel, out: Lane, left: Lane, right: Lane, frame: Frame<C>): Lane {
  const count = out.fit(left.mask | right.mask, frame.rows.length);
  kernel(out.values, count, left.values, left.mask, right.values, right.mask);
  return out;
}

/** Rows that agree on a yes or no share it, so that what depends on it is worked out once or not at all. */
function settle<C>(lane: Lane, frame: Frame<C>): Lane {
  const sole = lane.mask === 0 ? lane.values[0] : soleValue(lane.values, frame.rows.length);
  if (sole === 0) return NO;
  return sole === 1 ? YES : lane;
}

const asMissing = (lane: Lane): Lane => (lane.asked ? lane : MISSING);

/** Arithmetic or a comparison. What rests on something not asked for is itself not asked for. */
export function combine<C>(kernel: Kernel, left: Closure<C>, right: Closure<C> = constant(NO)): Closure<C> {
  const out = new Lane();
  return (frame) => {
    const a = left(frame);
    if (!a.asked) return a;
    const b = right(frame);
    return b.asked ? run(kernel, out, a, b, frame) : b;
  };
}

export function not<C>(operand: Closure<C>): Closure<C> {
  return combine(KERNELS['-'], constant(YES), operand);
}

/** `and` or `or`. The right side is left alone where the left settles it. */
export function logic<C>(operator: 'and' | 'or', left: Closure<C>, right: Closure<C>): Closure<C> {
  const out = new Lane();
  const [decisive, neutral] = operator === 'and' ? [NO, YES] : [YES, NO];
  const kernel = KERNELS[operator];
  return (frame) => {
    const a = settle(left(frame), frame);
    if (a === decisive) return a;
    const b = settle(asMissing(right(frame)), frame);
    if (a === neutral || b === decisive) return b;
    return b === neutral ? asMissing(a) : run(kernel, out, a, b, frame);
  };
}

/** A branch that was not asked for counts as missing: the test may differ by row, and "not asked" may not. */
export function branch<C>(test: Closure<C>, whenYes: Closure<C>, whenNo: Closure<C>): Closure<C> {
  const out = new Lane();
  return (frame) => {
    const answer = settle(test(frame), frame);
    if (answer === YES) return asMissing(whenYes(frame));
    if (answer === NO) return asMissing(whenNo(frame));
    if (answer.mask === 0) return answer;
    const a = whenYes(frame);
    const b = whenNo(frame);
    const count = out.fit(-1, frame.rows.length);
    choose(out.values, count, answer.values, a.values, a.mask, b.values, b.mask);
    return out;
  };
}

export function ifMissing<C>(first: Closure<C>, fallback: Closure<C>): Closure<C> {
  const out = new Lane();
  return (frame) => {
    const a = first(frame);
    if (!a.asked) return fallback(frame);
    if (a.mask === 0 && !Number.isNaN(a.values[0])) return a;
    return run(KERNELS.ifMissing, out, a, fallback(frame), frame);
  };
}

export function known<C>(operand: Closure<C>): Closure<C> {
  const out = new Lane();
  return (frame) => run(KERNELS.known, out, operand(frame), NO, frame);
}

/**
 * In a rule, a comparison with something not asked for never makes the rule fire. `simpler` is one of its sides, which
 * is read first so that the other is not worked out for nothing.
 */
export function noUnlessAsked<C>(comparison: Closure<C>, simpler: Closure<C>): Closure<C> {
  return (frame) => {
    if (!simpler(frame).asked) return NO;
    const lane = comparison(frame);
    return lane.asked ? lane : NO;
  };
}

/** A function over the context, such as a mean over the load phases, called row by row. */
export function call<C>(compute: (context: C, values: Float64Array) => number, operands: Closure<C>[]): Closure<C> {
  const out = new Lane();
  const values = new Float64Array(operands.length);
  return (frame) => {
    const lanes = operands.map((operand) => operand(frame));
    const unasked = lanes.find((lane) => !lane.asked);
    if (unasked) return unasked;
    const mask = lanes.some((lane) => lane.mask !== 0) ? -1 : 0;
    const count = out.fit(mask, frame.rows.length);
    callByRow(out.values, count, lanes, values, compute, frame.context);
    return out;
  };
}
