import type { Role, Staff } from '../../accounts/roles.js';
import type { Edition } from '../../edition/edition.js';
import type { Quoting } from '../../quoting/issuing.js';
import type { Services } from '../../service/services.js';
import type { Form } from './form.js';

export interface Upload {
  name: string;
  bytes: Uint8Array;
}

/** One request, read and checked as its route asks. */
export interface Visit {
  services: Services;
  /** The same edition for the whole request, whatever is published meanwhile. */
  edition: () => Promise<Edition>;
  quoting: Quoting;
  /** By token on the API, and by cookie on pages. Never the other way round. */
  staff?: Staff;
  path: string;
  param: (name: string) => string;
  query: Form;
  form: Form;
  json: unknown;
  uploads: ReadonlyMap<string, Upload>;
  header: (name: string) => string | undefined;
  cookie: (name: string) => string | undefined;
  /** Lasts until the browser closes unless `days` is given. An empty value removes it. */
  setCookie: (name: string, value: string, days?: number) => void;
  /** Goes into every form that posts. */
  csrf: () => string;
  /** The client's address, or its IPv6 subnet. */
  client: string;
}

export interface StaffVisit extends Visit {
  staff: Staff;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array;
}

interface Common {
  method: 'GET' | 'POST';
  path: string;
  /** A page's POST takes a form, and the API's takes JSON. `upload` is a form with files. */
  body?: 'upload';
  /** Counts against the hourly limit on what the public may store. */
  stores?: true;
}

type Handler<V> = (visit: V) => Reply | Promise<Reply>;

/** Every route says who may use it. There is no default, so none is open by oversight. */
export type Route = Common &
  ({ access: 'public'; handle: Handler<Visit> } | { access: Role; handle: Handler<StaffVisit> });

export const isApi = (path: string): boolean => /^\/api\//i.test(path);
