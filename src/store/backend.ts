import type { Counter, DamagedError, DocumentRecord } from './format.js';

/** What lists show, filter and search, so that they never open whole documents. */
export interface Summary {
  /** Lists run from the greatest to the least, by code unit, and then by id. */
  sort: string;
  /** Searched word by word. */
  text: string;
  fields: Readonly<Record<string, string>>;
}

export interface Page {
  total: number;
  items: { id: string; fields: Summary['fields'] }[];
  /** Present when asked for with `countBy`, in no order. */
  groups?: { values: string[]; count: number }[];
  /** Present when documents were left out because they cannot be read: one message for each, with its name. */
  unreadable?: string[];
}

/** A summary as it is stored, with its text folded for searching. */
export interface Listing {
  summaryVersion: number;
  sort: string;
  /** Each word has a space before it. */
  words: string;
  fields: Summary['fields'];
}

export interface Summarizer {
  version: number;
  listingOf(value: unknown): Listing;
}

/** By a field's code units, a missing one being least. Equal ones keep their usual order, reversed if ascending. */
export interface Order {
  field: string;
  isAscending: boolean;
}

/** A query with its defaults filled in and its search split into folded words. */
export interface Filter {
  words: string[];
  where: [field: string, values: string[]][];
  range: [field: string, bounds: { from?: string; below?: string }][];
  order?: Order;
  countBy?: readonly string[];
  offset: number;
  limit: number;
}

export interface Change {
  id: string;
  /** Nobody writes between the reading of `current` and the outcome. May be called again, and may throw to refuse. */
  decide(current: DocumentRecord | undefined): DocumentRecord | 'remove' | 'keep';
  /** Without it, the next list summarizes the document. */
  listing?: Listing;
}

/** One collection's documents. */
export interface CollectionBackend {
  read(id: string): Promise<DocumentRecord | undefined>;
  /** Each change is atomic by itself. The ids must differ. */
  change(changes: readonly Change[]): Promise<void>;
  list(filter: Filter, summarizer: Summarizer): Promise<Page>;
  /** Every document that is there from the first step to the last. */
  all(skip: (error: DamagedError) => void): AsyncIterable<DocumentRecord>;
  /** Drops what an index still holds of removed documents, and of earlier states of the others. */
  forgetPast(): Promise<void>;
}

/** What a folder and a database each provide. Everything that they have in common is built on this. */
export interface Backend {
  collection(collection: string): CollectionBackend;
  collections(): Promise<string[]>;
  nextNumber(counter: string): Promise<number>;
  /** Never moves a counter back. */
  raiseCounter(counter: Counter): Promise<void>;
  counters(skip: (error: DamagedError) => void): Promise<Counter[]>;
  putFile(key: string, bytes: Uint8Array): Promise<void>;
  getFile(key: string): Promise<Uint8Array | undefined>;
  /** The caller makes sure that no document names it. */
  removeFile(key: string): Promise<void>;
  fileKeys(): Promise<string[]>;
  ping(): Promise<void>;
  close(): Promise<void>;
}
