import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { KINDS, type Kind } from '../units/kinds.js';
import { readQuantity } from '../units/read-quantity.js';
import { show } from '../units/show-quantity.js';
import type { UnitSystem } from '../units/unit-table.js';

export type FactType = Kind | 'boolean' | 'text';

/** An absent `application` fact was not asked for. An absent `catalog` fact is missing data. */
export type Origin = 'application' | 'catalog' | 'parameter' | 'formula';

export interface Fact {
  name: string;
  label: string;
  type: FactType;
  origin: Origin;
  help?: string;
  /** The values that a text fact can have, where they are a closed set. */
  choices?: readonly string[];
  /** Gives a text's standard spelling, where it has several. */
  spell?: (written: string) => string;
  /** The answer to one of the edition's questions, or whether one of its options is fitted. */
  role?: 'answer' | 'fitted';
}

/** Quantities are in SI units. */
export type FactValue = number | boolean | string;
export type FactValues = ReadonlyMap<string, FactValue | undefined>;

/** Facts that need not be worked out until they are read. */
export type FactSource = Pick<FactValues, 'get'>;

export type FactRow = readonly [label: string, type: FactType | readonly string[], help?: string];

/** Facts from a compact table. A list in place of a type makes a choice. */
export function declareFacts(origin: Origin, table: Readonly<Record<string, FactRow>>): Fact[] {
  return Object.entries(table).map(([name, [label, type, help]]) =>
    typeof type === 'string'
      ? { name, label, type, origin, help }
      : { name, label, type: 'text', choices: type, origin, help },
  );
}

export function isQuantity(type: FactType): type is Kind {
  return type !== 'boolean' && type !== 'text';
}

export function describeType(type: FactType): string {
  if (isQuantity(type)) return KINDS[type].noun;
  return type === 'boolean' ? 'yes or no' : 'text';
}

/** A fact's label for the middle of a sentence. Initials such as DN stay as they are. */
export function inSentence(label: string): string {
  return /^.[A-Z]/.test(label) ? label : label.charAt(0).toLowerCase() + label.slice(1);
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Reads a value written for a fact in a rule, parameter or example. */
export function readFactValue(fact: Fact, written: unknown): FactValue {
  const { type, choices, label } = fact;
  if (isQuantity(type) && (typeof written === 'string' || typeof written === 'number')) {
    return readQuantity(written, type).value;
  }
  if (type === 'boolean' && typeof written === 'boolean') return written;
  if (type === 'text' && typeof written === 'string') {
    if (!choices || choices.includes(written)) return fact.spell?.(written) ?? written;
    throw InputError.of('', `${label} is never "${written}". ${suggest(written, choices)}`);
  }
  throw InputError.of('', `${label} is ${describeType(type)}, which ${JSON.stringify(written)} is not.`);
}

export function showFactValue(type: FactType, value: FactValue | undefined, system: UnitSystem, digits = 4): string {
  if (value === undefined) return 'unknown';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' && isQuantity(type) ? show(value, type, system, digits) : String(value);
}
