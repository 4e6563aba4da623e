import type { Cycle } from '../application/cycle.js';

/** What the formulas' functions read: the load cycle, where there is an application. */
export type Context = Cycle | undefined;
