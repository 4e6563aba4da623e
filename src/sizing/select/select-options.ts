import { InputError } from '../../errors/errors.js';
import { choice, integer } from '../../schema/build.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { RANKINGS, type Ranking } from './sweep.js';

export interface SelectOptions {
  /** The units of the answer; as the stroke was typed, unless given. */
  units?: UnitSystem;
  rank?: Ranking;
  /** The most candidates to list. */
  limit?: number;
}

export const USUAL_LIMIT = 12;
export const GREATEST_LIMIT = 200;
const SYSTEMS = ['inch', 'metric'] as const;

export const OPTION_SCHEMAS = { units: choice(SYSTEMS), rank: choice(RANKINGS), limit: integer(1, GREATEST_LIMIT) };

function oneOf<T extends string>(field: string, value: unknown, choices: readonly T[]): T | undefined {
  const chosen = choices.find((each) => each === value);
  if (value !== undefined && !chosen) throw InputError.of(field, `Choose ${choices.join(' or ')}.`);
  return chosen;
}

/** Options from a command line, a query or a caller without types. */
export function readSelectOptions({
  units,
  rank,
  limit,
}: Partial<Record<keyof SelectOptions, unknown>>): SelectOptions {
  const count = limit === undefined ? undefined : Number(limit);
  if (count !== undefined && !(Number.isInteger(count) && count >= 1 && count <= GREATEST_LIMIT)) {
    throw InputError.of('limit', `Give a whole number from 1 to ${GREATEST_LIMIT}.`);
  }
  return { units: oneOf('units', units, SYSTEMS), rank: oneOf('rank', rank, RANKINGS), limit: count };
}
