import { InputError, messageOf } from '../errors/errors.js';

/** A repeated group that itself repeats can take years to fail on a short text. */
const REPEATED_GROUP = /\)[*+{]/;

/** A regular expression from an edition's files. */
export function readRegExp(pattern: string): RegExp {
  if (REPEATED_GROUP.test(pattern.replace(/\\./g, '')))
    throw InputError.of(
      '',
      `${pattern} repeats a group, which could be very slow. Use ? on groups, and repeat only characters.`,
    );
  try {
    return new RegExp(pattern, 'u');
  } catch (error) {
    throw InputError.of('', `${messageOf(error)}.`);
  }
}
