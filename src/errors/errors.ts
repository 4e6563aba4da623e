/** One thing wrong with an input: where it is, and a message that says what to do about it. */
export interface Problem {
  field: string;
  message: string;
  /** For code that must tell this problem from others. */
  code?: 'required' | 'which-column' | 'which-unit' | 'which-decimal-mark' | 'which-rate';
}

/** A failure that the person at the other end can act on. It is shown as its problems, never as a stack trace. */
export class PitchlineError extends Error {
  readonly errors: readonly Problem[];

  constructor(errors: readonly Problem[], options?: ErrorOptions) {
    super(errors.map(describeProblem).join('\n'), options);
    this.name = new.target.name;
    this.errors = errors;
  }

  /** The same kind of error for a single problem. */
  static of<E>(
    this: new (errors: readonly Problem[], options?: ErrorOptions) => E,
    field: string,
    message: string,
    cause?: unknown,
  ): E {
    return new this([{ field, message }], cause === undefined ? undefined : { cause });
  }
}

/** What was sent or typed cannot be used as it is. */
export class InputError extends PitchlineError {}

export class NotFoundError extends PitchlineError {}

/** The caller is known, but may not do this. */
export class ForbiddenError extends PitchlineError {}

/** Someone else changed the same thing first, or its state no longer allows the step. */
export class ConflictError extends PitchlineError {}

/** Too much work is waiting. The same request may succeed shortly. */
export class BusyError extends PitchlineError {}

/** Something that the installation needs is missing or broken: a browser, disk space, a readable file. */
export class UnavailableError extends PitchlineError {}

export function describeProblem({ field, message }: Problem): string {
  return field === '' ? message : `${field}: ${message}`;
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
