import type { Backend, Order, Page, Summary } from './backend.js';

export type { Page, Summary };

/** A document with the version that a later `replace` must name. Versions start at 1. */
export interface Stored<T> {
  id: string;
  version: number;
  value: T;
}

export interface CollectionSpec<T> {
  /** Lower-case letters and dashes. */
  name: string;
  /** Absent for documents that are only fetched by id. */
  summarize?(value: T): Summary;
  /** 1 unless given. Raise it whenever `summarize` changes, so that stored summaries are made again. */
  summaryVersion?: number;
}

export interface Query {
  /** Every word must begin some word of the summary's text, whatever the case or accents. */
  search?: string;
  /** Each field must equal the value, or one of the values. */
  where?: Readonly<Record<string, string | readonly string[]>>;
  /** Each field must be at least `from` and less than `below`, by code unit. */
  range?: Readonly<Record<string, { from?: string; below?: string }>>;
  /** By the summary's `sort` unless given. */
  order?: Order;
  /** Also counts all matches by their values of these fields. A missing one counts as empty. */
  countBy?: readonly string[];
  offset?: number;
  /** 50 unless given. */
  limit?: number;
}

/** JSON documents by id. A write is durable before its promise resolves, and whole or absent after a crash. */
export interface Collection<T> {
  get(id: string): Promise<Stored<T> | undefined>;
  /** Throws ConflictError if the id is taken. */
  create(id: string, value: T): Promise<Stored<T>>;
  /** Creates those whose ids are free, far quicker than one by one. A crash may leave only some. The ids must differ. */
  createMissing(documents: readonly { id: string; value: T }[]): Promise<void>;
  /** Throws ConflictError unless `version` is the stored one. */
  replace(id: string, version: number, value: T): Promise<Stored<T>>;
  /** Reads, changes and replaces, starting again if someone else wrote first. Throws NotFoundError for an unknown id. */
  update(id: string, change: (value: T) => T | Promise<T>): Promise<Stored<T>>;
  /** Does nothing for an unknown id. With `version`, throws ConflictError unless that is the stored one. */
  remove(id: string, version?: number): Promise<void>;
  list(query?: Query): Promise<Page>;
}

/** Everything that Pitchline keeps. Several processes may use one store at once. */
export interface Store {
  collection<T>(spec: CollectionSpec<T>): Collection<T>;
  /** 1, 2, 3 and so on. No number is given twice; one may be skipped after a crash. */
  nextNumber(counter: string): Promise<number>;
  /** Keeps bytes that never change, such as an issued PDF, and returns their key. */
  putFile(bytes: Uint8Array): Promise<string>;
  getFile(key: string): Promise<Uint8Array | undefined>;
  /** Throws UnavailableError if the store cannot be read and written now. */
  ping(): Promise<void>;
  /** Waits for the work in hand. */
  close(): Promise<void>;
  /** The contents as they are stored, for backups and moves. */
  readonly backend: Backend;
}
