import { createHash } from 'node:crypto';
import type { FactSource, FactValue } from '../fact.js';

/** Rows worked on at a time: few enough that every lane stays in the processor's cache. */
export const BLOCK = 512;

/**
 * One value for each row of a block. Missing is NaN, yes and no are 1 and 0, and text is its code.
 * A value that all rows share is held once, with mask 0, so that `values[row & mask]` reads either sort.
 */
export class Lane {
  values = new Float64Array(1);
  mask = 0;
  /** False where the value rests on something that the application left out. */
  asked = true;

  static holding(value: number, asked = true): Lane {
    const lane = new Lane();
    lane.values[0] = value;
    lane.asked = asked;
    return lane;
  }

  /** Readies the lane for a shared value (mask 0) or a value per row, and returns how many to write. */
  fit(mask: number, rows: number): number {
    this.mask = mask;
    if (mask === 0) return 1;
    if (this.values.length < BLOCK) this.values = new Float64Array(BLOCK);
    return rows;
  }

  at(row: number): number {
    return this.values[row & this.mask] ?? NaN;
  }
}

export const NOT_ASKED = Lane.holding(NaN, false);
export const MISSING = Lane.holding(NaN);
export const NO = Lane.holding(0);
export const YES = Lane.holding(1);

export interface Columns {
  get(fact: string): Float64Array | undefined;
}

/** What one evaluation reads. A fact comes from `columns` if it is there, else from the first of `shared` that has it. */
export interface Frame<Context> {
  readonly shared: readonly FactSource[];
  readonly columns: Columns;
  /** Positions in the columns, at most BLOCK of them. */
  readonly rows: Int32Array;
  readonly context: Context;
}

/** Returns a lane that stays valid until any closure of its book is called with another frame. */
export type Closure<Context> = (frame: Frame<Context>) => Lane;

const codes = new Map<string, number>();
const MOST_CODES = 100_000;

/** Text becomes 48 bits of its hash, so that the codes of what visitors type can be forgotten. */
export function encode(value: FactValue | undefined): number {
  if (typeof value !== 'string') return Number(value);
  let code = codes.get(value);
  if (code === undefined) {
    if (codes.size >= MOST_CODES) codes.clear();
    code = createHash('sha256').update(value).digest().readUIntBE(0, 6);
    codes.set(value, code);
  }
  return code;
}
