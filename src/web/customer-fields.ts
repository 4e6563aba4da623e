import { countryChoices } from '../countries/country.js';
import { CUSTOMER_FIELDS, listOf } from '../quoting/fields.js';
import { withCountryCode, type Customer } from '../quoting/request.js';
import type { FieldSpec } from './core/fields.js';

/** A customer's details, for the basket, a draft and a record on file. */
export function customerSpecs(prefix: string, isOwn: boolean): FieldSpec[] {
  return listOf(CUSTOMER_FIELDS).map(({ name, label, type, autocomplete }) => ({
    name: prefix + name,
    label,
    type,
    options: name === 'country' ? [{ value: '', label: '' }, ...countryChoices()] : undefined,
    required: name === 'name' || (name === 'email' && isOwn),
    // Staff type other people's details, which their browser must not fill in with their own.
    autocomplete: isOwn ? autocomplete : undefined,
  }));
}

export function customerFrom(typed: (name: string) => string | undefined, prefix: string): Customer {
  const given = customerSpecs('', false).flatMap(({ name }) =>
    typed(prefix + name) ? [[name, typed(prefix + name)]] : [],
  );
  return withCountryCode({ name: '', ...(Object.fromEntries(given) as Partial<Customer>) });
}
