import type { ValidateFunction } from 'ajv';
import { InputError } from '../errors/errors.js';
import type { Schema } from './build.js';
import { compile, precompiled } from './compile.js';
import { explain } from './explain.js';

const MOST_PROBLEMS = 50;
const DEEPEST = 40;

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (depth > DEEPEST) return true;
  for (const member of Object.values(value))
    if (typeof member === 'object' && isTooDeep(member, depth + 1)) return true;
  return false;
}

export interface Validator<T> {
  readonly schema: Schema;
  /** Returns the value as it is, or throws an InputError that names each field and its fix. */
  read(value: unknown): T;
}

/** Compiles on first use, so that a command pays only for the schemas it needs. */
export function validator<T>(schema: Schema<T>): Validator<T> {
  let isValid: ValidateFunction<T> | undefined;
  let examine: ValidateFunction<T> | undefined;
  return {
    schema,
    read(value) {
      if (isTooDeep(value)) throw InputError.of('', `This is nested more than ${DEEPEST} levels deep. Flatten it.`);
      isValid ??= precompiled<T>(schema) ?? (examine = compile<T>(schema));
      if (isValid(value)) return value;
      (examine ??= compile<T>(schema))(value);
      const problems = (examine.errors ?? []).filter((error) => error.keyword !== 'if').slice(0, MOST_PROBLEMS);
      const explained = problems.map(explain);
      throw new InputError(explained.filter(({ field }, at) => explained.findIndex((p) => p.field === field) === at));
    },
  };
}
