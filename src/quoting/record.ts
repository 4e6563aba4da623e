import type { ListedPart } from '../catalog/configuration.js';
import type { ApprovalEvent } from '../edition/rule-sets.js';
import type { Seller } from '../edition/seller.js';
import type { Problem } from '../errors/errors.js';
import type { Totals } from '../pricing/totals.js';
import type { PriceStep } from '../pricing/unit-price.js';
import type { Outline } from '../sizing/describe/outline.js';
import type { Candidate, Check } from '../sizing/results.js';
import type { LineRequest, QuoteRequest } from './request.js';

/** Quotes as they are stored. Every released shape of these must stay readable. */

/** What was found when a line was checked against its application. */
export interface LineSizing extends Pick<Candidate, 'type' | 'fixity' | 'verdict' | 'results' | 'assumptions'> {
  /** The application in a line of words. */
  summary: string;
  /** Warnings, and checks that could not be verified. */
  cautions: Check[];
}

/** A line's price at one quantity. */
export interface PriceBreak {
  quantity: number;
  /** Before the line's discount. */
  unitPrice: string;
  total: string;
  /** How the rules arrive at their price. */
  priceSteps: PriceStep[];
  /** Present where staff typed a price in place of the rules'. */
  override?: { rulePrice: string | null; reason: string };
}

export interface QuoteLine extends PriceBreak {
  item: 'assembly' | 'part' | 'other';
  reference: string | null;
  partNumber: string | null;
  description: string;
  note: string;
  discount: string | null;
  /** Present where there are several quantities to pick from. The line's own price is that of the first. */
  breaks?: PriceBreak[];
  /** The customer picks this line or the one above it. */
  alternative?: true;
  /** From the catalog, unless staff gave one for the whole quote. */
  leadTime?: string;
  parts: ListedPart[];
  /** Null for a line that was not checked against an application. */
  sizing: LineSizing | null;
  notes: string[];
  /** What makes the item a special, for whoever approves it. */
  doubts: string[];
  outline: Outline | null;
  /** Only a draft can hold a line that cannot be priced. */
  problems: Problem[];
}

/** One thing that is put to an approver. */
export interface Matter {
  /** A digest of all that bears on the decision, apart from the reduction. */
  about: string;
  reduction: number;
}

export interface Grant extends Matter {
  by: string;
  at: string;
}

export interface Approval {
  rule: string;
  title: string;
  by: ApprovalEvent['type'];
  /** Not even staff pass it without saying that they have looked. */
  safety: boolean;
  /** Counted from 1. */
  lines: number[];
  message: string;
  /** Release 0.1.0 stored none. */
  matters?: Matter[];
  given?: Pick<Grant, 'by' | 'at'>;
}

/** What a quote says of tax, beside the amounts. */
export interface TaxRemarks {
  taxNotes?: string[];
  /** The tax rules go by the customer's country, and none was given. */
  lacksCountry?: true;
}

/**
 * All that a quote shows, copied from its edition so that later editions cannot change it. Where there is a choice,
 * its totals are for the first quantity and the first alternative.
 */
export interface Priced extends Totals, TaxRemarks {
  edition: string;
  seller: Omit<Seller, 'logo' | 'numbering' | 'tiers' | 'leadTimes'>;
  lines: QuoteLine[];
  approvals: Approval[];
}

/** A row of a pasted list keeps its text, so that a bad one can be put right. Its quantity is 0 until then. */
export interface DraftLine extends LineRequest {
  asPasted?: string;
}

export interface DraftRequest extends QuoteRequest {
  lines: DraftLine[];
}

export interface Issue {
  at: string;
  by: string;
  /** Dates in the seller's time zone. The quote holds to the end of its last day. */
  date: string;
  validUntil: string;
  /** Keys of the frozen documents in the store. The PDF is printed from the HTML when it is first wanted. */
  html: string;
  pdf?: string;
}

export type StoredStatus = 'draft' | 'in-review' | 'issued' | 'accepted' | 'declined' | 'void';
export type QuoteStatus = StoredStatus | 'expired' | 'superseded';

/** What the customer picked where the quote gave a choice. */
export interface Choice {
  /** Counted from 1. */
  line: number;
  quantity: number;
}

export interface Revision {
  revision: number;
  status: StoredStatus;
  request: DraftRequest;
  priced: Priced;
  /** What differs from the revision before. */
  changes: string[];
  /** The seller's currency when its prices or freight were typed, if that has changed since. */
  typedIn?: string;
  issue?: Issue;
  /** When its customer's personal data was taken out: the one change that an issued revision can undergo. */
  erasedAt?: string;
  answer?: {
    at: string;
    name: string;
    poNumber?: string;
    deliveryAddress?: string;
    choices?: Choice[];
    reason?: string;
  };
}

export interface HistoryEntry {
  at: string;
  who: string;
  what: string;
}

/** The entries that code looks for. Those stored by release 0.1.0 have no kind, and are only shown. */
export type HistoryKind = 'approved' | 'change-requested' | 'copied' | 'pasted' | 'sent-back';

/** What sales keeps about a quote for themselves. The customer sees none of it. */
export interface FollowUp {
  owner?: { id: string; name: string };
  /** It lapses with the revision that it was given for. */
  loss?: { at: string; revision: number; reason: string; note?: string };
  /** The accepted order has been put into the seller's own system. */
  entered?: { at: string; by: string; orderNumber?: string };
}

export interface AttachedFile {
  name: string;
  /** Its key in the store. */
  key: string;
  bytes: number;
}

/** A job that a customer sent to an engineer, since no screw in the catalog answered it. */
export interface Enquiry {
  /** The application as its form's query. It may be empty, incomplete or wrong. */
  query: string;
  /** The same in words. */
  answers: { label: string; value: string }[];
  /** A reference, a trade name or measurements. */
  about: string;
  note: string;
  files: AttachedFile[];
}

export type Occasion = 'received' | 'issued' | 'accepted' | 'void';

/** A mail that is not yet in the queue, about the quote as it was at this revision and this many history entries. */
export type OwedMail = { key: string; revision: number; entries: number } & (
  { occasion: Occasion; isVouched: boolean } | { subject: string }
);

export interface QuoteRecord {
  number: string;
  /** The unguessable part of the customer's link. */
  secret: string;
  createdAt: string;
  /** Counts changes to the draft, so that one made on an old view of it is refused. */
  edits: number;
  /** Identifies the request that made the quote, so that a repeat of it makes no second quote. */
  requestKey?: string;
  customerId?: string;
  owedMail?: OwedMail[];
  /** Where mail goes, after the address on the quote was refused. */
  correctedEmail?: { was: string; is: string };
  /** What a customer asked for and why it waits: all that they see until it is issued. */
  asked?: {
    lines: { name: string; description?: string; quantity: number; quantities?: number[] }[];
    reasons: string[];
  };
  enquiry?: Enquiry;
  internalNotes: string;
  followUp?: FollowUp;
  /** What the customer wants changed, until a new revision answers it. */
  changeRequest?: string;
  /** What has been approved, in any revision. */
  grants?: Grant[];
  /** Who last sent it to a manager, and what they said for it. */
  referral?: { by: string; note: string };
  /** The last line that was put on the draft from another page, so that sending that form again can be told apart. */
  lastPut?: { request: string; place: string; edits: number };
  revisions: Revision[];
  history: (HistoryEntry & { kind?: HistoryKind })[];
}

export function latestOf({ revisions }: QuoteRecord): Revision {
  const latest = revisions.at(-1);
  if (!latest) throw new TypeError('A quote always has a revision');
  return latest;
}

/** The newest revision that the customer has been sent. */
export const lastIssuedOf = ({ revisions }: QuoteRecord): Revision | undefined =>
  revisions.findLast(({ issue }) => issue);

export const isOpen = ({ status }: Revision): boolean => status === 'draft' || status === 'in-review';
