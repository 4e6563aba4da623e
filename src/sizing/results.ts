import type { ApplicationDocument, ChooseDocument } from '../application/document.js';
import type { Doubt } from '../application/doubts.js';
import type { Given } from '../application/summary.js';
import type { ListedPart } from '../catalog/configuration.js';
import type { Fixity, Hand, ScrewType } from '../catalog/documents.js';
import type { Topic } from '../edition/rule-sets.js';
import type { UnitPrice } from '../pricing/unit-price.js';
import type { ExplainedSegment } from '../reference/build.js';
import type { Explanation } from '../rules/words/explain.js';
import type { Quantity } from '../units/show-quantity.js';
import type { UnitSystem } from '../units/unit-table.js';
import type { Verdict } from './select/judge.js';

/** What `select`, `check` and `decode` return. */

export type Status = 'pass' | 'warn' | 'fail' | 'unverified' | 'skipped';

export interface Check extends Explanation {
  rule: string;
  topic: Topic;
  title: string;
  status: Status;
  /** A warning that also sends the quote to a person. */
  needsPerson?: true;
  /** For an unverified check, the facts that it lacks. */
  missing?: string[];
  source?: string;
}

/** Of one piece at list price. */
export interface Price extends UnitPrice {
  currency: string;
  sample: boolean;
  /** Whether the assembly comes with its end bearings. */
  withBearings: boolean;
  /** In the seller's words, where they give one. */
  leadTime?: string;
}

export interface Estimate {
  figure: string;
  value: Quantity;
  method: string;
}

/** Another nut or grade of the same screw that also passes. */
export interface Variant {
  reference: string | null;
  screw: string;
  nut: string;
  fixity: Fixity;
  verdict: Verdict;
  unitPrice: string | null;
  choose: ChooseDocument;
}

export interface Remedy {
  kind: string;
  message: string;
  /** A JSON merge patch for the application: null removes a field. */
  change: Record<string, unknown>;
  /** The application with the change made and the part pinned. It has been run through all the rules. */
  application: ApplicationDocument;
  verdict: Verdict;
}

export interface Assembly {
  line: string;
  lineName: string;
  type: ScrewType;
  screw: string;
  nut: string;
  hand: Hand;
  material: string;
  diameter: Quantity;
  lead: Quantity;
  description: string;
  segments: ExplainedSegment[];
  parts: ListedPart[];
  /** Null where the price list lacks something that it needs. */
  price: Price | null;
  estimates: Estimate[];
  notes: string[];
  units: UnitSystem;
}

export interface Candidate extends Assembly {
  /** Null for a described part. */
  reference: string | null;
  fixity: Fixity;
  verdict: Verdict;
  checks: Check[];
  /** The check that rejects it, or else the capacity check with the least margin. */
  governing: Check | null;
  results: Partial<Record<string, Quantity>>;
  assumptions: string[];
  /** What the machine named in `use` filled in. */
  filledIn: Given[];
  /** Answers with two readings. A customer's request with one waits for review. */
  doubts: Doubt[];
  /** Each figure that checks lack, once. `field` is where an application can give it. */
  missing: { figure: string; field: string | null; checks: string[] }[];
  /** For the recommended part and for one that is checked. They are examples, and on no quote. */
  motors?: MotorExample[];
  /** Pins that name this screw and nut. */
  choose: ChooseDocument;
  variants: Variant[];
  remedies: Remedy[];
  /** Where no one change makes a rejected part pass: the inputs that together rule it out. */
  conflict?: { inputs: string[]; message: string };
}

export interface MotorExample {
  kind: 'stepper' | 'servo';
  /** Null where none of the examples would do. */
  name: string | null;
  message: string;
}

export interface Recommended extends Candidate {
  reason: string;
}

/** Its reason says what is given up or gained. */
export interface Alternative extends Recommended {
  pick: 'cheaper' | 'stronger';
}

export interface Selection {
  /** Absent if nothing passes. */
  recommended?: Recommended;
  picks: Alternative[];
  candidates: Candidate[];
  nearMisses: Candidate[];
  /** How many screws pass, including any beyond the limit of the list. */
  total: number;
  /** The same, by verdict. */
  counts: { ok: number; review: number };
  edition: string;
}

export interface Decoded extends Assembly {
  reference: string;
  /** The stiffest that the ends give; null where they do not say. */
  fixity: Fixity | null;
  driveEnd: string;
  otherEnd: string;
  span: Quantity;
  overallLength: Quantity;
  /** Pins that give this assembly in an application. */
  choose: ChooseDocument;
}
