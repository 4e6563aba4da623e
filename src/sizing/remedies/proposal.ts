import type { Remedy } from '../results.js';

/** A change that may make a part pass. It becomes a remedy only after all the rules have run on it. */
export type Proposal = Pick<Remedy, 'kind' | 'message' | 'change'>;
