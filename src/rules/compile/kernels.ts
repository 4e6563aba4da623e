/* eslint-disable @typescript-eslint/no-non-null-assertion -- the callers size every array, and these loops are the sweep */
import { TOLERANCE } from '../../units/tolerance.js';
import type { Lane } from './lane.js';

/**
 * Each operator has a loop of its own: one loop calling the operator it is handed runs several times slower.
 * `am` and `bm` are the operands' masks. NaN, which stands for missing, passes through all of them.
 */
export type Kernel = (out: Float64Array, n: number, a: Float64Array, am: number, b: Float64Array, bm: number) => void;

/** As `isAbove`, but 1, 0, or NaN where a side is missing. */
const above = (x: number, y: number): number => {
  const gap = x - y - TOLERANCE * Math.abs(y);
  // A branch on the answer, which the processor cannot predict, would take twice as long.
  if (!Number.isNaN(gap)) return +(gap > 0);
  // A side is missing, or the limit is infinite.
  if (x > y) return 1;
  return x <= y ? 0 : NaN;
};

export const KERNELS = {
  '+': (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = a[i & am]! + b[i & bm]!;
  },
  '-': (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = a[i & am]! - b[i & bm]!;
  },
  '*': (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = a[i & am]! * b[i & bm]!;
  },
  '/': (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = a[i & am]! / b[i & bm]!;
  },
  '^': (out, n, a, am, b) => {
    const exponent = b[0]!;
    // General powers cost twenty multiplications each.
    if (exponent === 2) for (let i = 0; i < n; i++) out[i] = a[i & am]! * a[i & am]!;
    else if (exponent === 3) for (let i = 0; i < n; i++) out[i] = a[i & am]! * a[i & am]! * a[i & am]!;
    else if (exponent === 4) for (let i = 0; i < n; i++) out[i] = a[i & am]! * a[i & am]! * (a[i & am]! * a[i & am]!);
    else for (let i = 0; i < n; i++) out[i] = Number.isNaN(a[i & am]) ? NaN : a[i & am]! ** exponent;
  },
  min: (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = Math.min(a[i & am]!, b[i & bm]!);
  },
  max: (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = Math.max(a[i & am]!, b[i & bm]!);
  },
  abs: (out, n, a, am) => {
    for (let i = 0; i < n; i++) out[i] = Math.abs(a[i & am]!);
  },
  sqrt: (out, n, a, am) => {
    for (let i = 0; i < n; i++) out[i] = Math.sqrt(a[i & am]!);
  },
  cbrt: (out, n, a, am) => {
    for (let i = 0; i < n; i++) out[i] = Math.cbrt(a[i & am]!);
  },
  known: (out, n, a, am) => {
    for (let i = 0; i < n; i++) out[i] = Number.isNaN(a[i & am]) ? 0 : 1;
  },
  ifMissing: (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = Number.isNaN(a[i & am]) ? b[i & bm]! : a[i & am]!;
  },
  '>': (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = above(a[i & am]!, b[i & bm]!);
  },
  '<=': (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = 1 - above(a[i & am]!, b[i & bm]!);
  },
  '!=': (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = above(a[i & am]!, b[i & bm]!) + above(b[i & bm]!, a[i & am]!);
  },
  '==': (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = 1 - above(a[i & am]!, b[i & bm]!) - above(b[i & bm]!, a[i & am]!);
  },
  /** Equality of codes and of yes or no, which need no tolerance. */
  is: (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) {
      const gap = a[i & am]! - b[i & bm]!;
      out[i] = Number.isNaN(gap) ? NaN : +(gap === 0);
    }
  },
  // Three-valued logic: one "no" settles `and`, and one "yes" settles `or`, whatever else is missing.
  and: (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = a[i & am] === 0 || b[i & bm] === 0 ? 0 : a[i & am]! * b[i & bm]!;
  },
  or: (out, n, a, am, b, bm) => {
    for (let i = 0; i < n; i++) out[i] = a[i & am] === 1 || b[i & bm] === 1 ? 1 : a[i & am]! + b[i & bm]!;
  },
} as const satisfies Record<string, Kernel>;

/** Whether these rows of a column all hold one value, or are all missing. */
export function isUniform(column: Float64Array, rows: Int32Array): boolean {
  const first = column[rows[0]!]!;
  if (Number.isNaN(first)) {
    for (let i = 1; i < rows.length; i++) if (!Number.isNaN(column[rows[i]!])) return false;
  } else {
    for (let i = 1; i < rows.length; i++) if (column[rows[i]!] !== first) return false;
  }
  return true;
}

export function gather(out: Float64Array, n: number, column: Float64Array, rows: Int32Array): void {
  for (let i = 0; i < n; i++) out[i] = column[rows[i]!]!;
}

export function choose(
  out: Float64Array,
  n: number,
  test: Float64Array,
  a: Float64Array,
  am: number,
  b: Float64Array,
  bm: number,
): void {
  for (let i = 0; i < n; i++) out[i] = test[i] === 1 ? a[i & am]! : b[i & bm]! + test[i]!;
}

/** The value that every one of the first `n` has, or undefined if they differ. */
export function soleValue(values: Float64Array, n: number): number | undefined {
  const first = values[0]!;
  for (let i = 1; i < n; i++) if (values[i] !== first) return undefined;
  return first;
}

/** Hands each row's operands to `compute` in `values`. A row with a missing operand is missing. */
export function callByRow<C>(
  out: Float64Array,
  n: number,
  lanes: readonly Lane[],
  values: Float64Array,
  compute: (context: C, values: Float64Array) => number,
  context: C,
): void {
  for (let i = 0; i < n; i++) {
    // Neighbouring rows often give the same values, such as no preload.
    let isNew = i === 0;
    let isMissing = false;
    for (let at = 0; at < lanes.length; at++) {
      const lane = lanes[at]!;
      const value = lane.values[i & lane.mask]!;
      if (value === values[at]!) continue;
      isNew = true;
      isMissing ||= Number.isNaN(value);
      values[at] = value;
    }
    if (isMissing) out[i] = NaN;
    else out[i] = isNew ? compute(context, values) : out[i - 1]!;
  }
}
