import { Problems } from '../errors/problems.js';
import type { Kind } from '../units/kinds.js';
import { readQuantity } from '../units/read-quantity.js';
import type { ApplicationDocument, Written } from './document.js';
import { LOAD_MODEL } from './questions/load-model.js';

type QuantityName = {
  [Name in keyof typeof LOAD_MODEL]: (typeof LOAD_MODEL)[Name]['kind'] extends Kind ? Name : never;
}[keyof typeof LOAD_MODEL];

export type Bound = 'positive' | 'not-negative' | 'any';

/** Reads an application's quantities, noting every problem instead of stopping at the first. */
export class FieldReader extends Problems {
  /** Undefined if the field is absent; NaN if it is wrong, which then has been noted. */
  quantity(field: string, written: Written | undefined, kind: Kind, bound: Bound = 'positive'): number | undefined {
    if (written === undefined) return undefined;
    const value = this.attempt(field, () => readQuantity(written, kind).value) ?? NaN;
    if (bound === 'positive' && value <= 0) this.add(field, `"${written}" will not do. Give more than zero.`);
    if (bound === 'not-negative' && value < 0) this.add(field, `"${written}" will not do. Give zero or more.`);
    return value;
  }

  /** The answer to one of the load model's questions. */
  answer(document: ApplicationDocument, name: QuantityName): number | undefined {
    const question = LOAD_MODEL[name];
    return this.quantity(name, document[name], question.kind, 'sign' in question ? question.sign : 'not-negative');
  }

  /** Notes each of `others` that is given together with `field`. */
  excludes<T extends object>(document: T, field: keyof T & string, others: (keyof T & string)[], reason: string): void {
    if (document[field] === undefined) return;
    for (const other of others.filter((name) => document[name] !== undefined)) {
      this.add(other, `${other} contradicts ${field}: ${reason}. Remove one of them.`);
    }
  }
}
