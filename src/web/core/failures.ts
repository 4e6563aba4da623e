import { ThrottledError } from '../../accounts/throttle.js';
import {
  BusyError,
  ConflictError,
  ForbiddenError,
  InputError,
  NotFoundError,
  PitchlineError,
  type Problem,
} from '../../errors/errors.js';
import { NothingPasses } from '../../quoting/item.js';

/** A refusal that only HTTP has a status for. */
export class HttpError extends PitchlineError {
  readonly status: number;
  readonly headers: Record<string, string>;

  constructor(status: number, field: string, message: string, headers: Record<string, string> = {}) {
    super([{ field, message }]);
    this.status = status;
    this.headers = headers;
  }
}

export interface Failure {
  status: number;
  errors: readonly Problem[];
  headers: Record<string, string>;
}

const STATUSES = [
  [InputError, 400],
  [ForbiddenError, 403],
  [NotFoundError, 404],
  [ConflictError, 409],
  [NothingPasses, 422],
  [ThrottledError, 429],
] as const;

export function statusOf(error: PitchlineError): number {
  return error instanceof HttpError ? error.status : (STATUSES.find(([kind]) => error instanceof kind)?.[1] ?? 503);
}

/** What to answer for anything thrown. The public is told nothing of the server's insides. */
export function failureOf(error: unknown, isStaff: boolean, requestId: string): Failure {
  const ours = (status: number, message: string): Failure => ({
    status,
    headers: {},
    errors: [{ field: '', message: `${message} If it goes on, tell us this number: ${requestId}.` }],
  });
  if (!(error instanceof PitchlineError)) return ours(500, 'Something went wrong on our side.');
  const { errors } = error;
  const status = statusOf(error);
  if (error instanceof HttpError) return { status, errors, headers: error.headers };
  if (error instanceof BusyError)
    return {
      status,
      errors,
      headers: { 'Retry-After': String(error instanceof ThrottledError ? error.retryAfterSeconds : 5) },
    };
  if (status !== 503 || isStaff) return { status, errors, headers: {} };
  if (errors[0]?.field === 'browser' || errors[0]?.field.startsWith('PITCHLINE_BROWSER')) {
    return ours(
      503,
      'The PDF cannot be made: the server needs Chrome, Chromium or Edge installed. The quote is safe, and its web version can be printed.',
    );
  }
  return ours(503, 'This cannot be done just now. Please try again shortly.');
}
