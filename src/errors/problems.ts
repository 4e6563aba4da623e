import { InputError, type Problem } from './errors.js';

/** Joins a place and a place within it: `lines[0]` and `application.stroke`. */
export function within(outer: string, inner: string): string {
  if (outer === '' || inner === '') return outer + inner;
  if (outer.endsWith('.json')) return `${outer} at ${inner}`;
  return inner.startsWith('[') ? outer + inner : `${outer}.${inner}`;
}

/** Gathers what is wrong with an input, so that one answer names all of it. */
export class Problems {
  readonly list: Problem[] = [];

  add(field: string, message: string, code?: Problem['code']): void {
    this.list.push({ field, message, ...(code && { code }) });
  }

  /** Takes over an InputError's problems, placed under `field`. Any other error goes on. */
  adopt(field: string, error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.errors) this.add(within(field, problem.field), problem.message, problem.code);
  }

  /** What `read` returns, or undefined once its problems are noted. */
  attempt<T>(field: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.adopt(field, error);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.list.length > 0) throw new InputError(this.list);
  }
}

/** Runs `read`, placing whatever it refuses under `field`. */
export function at<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const problems = new Problems();
    problems.adopt(field, error);
    throw new InputError(problems.list);
  }
}
