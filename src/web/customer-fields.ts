import type { Customer } from '../quoting/request.js';
import type { FieldSpec } from './core/fields.js';

/** A customer's details, for the basket, a draft and a record on file. */
export function customerSpecs(prefix: string, isOwn: boolean): FieldSpec[] {
  const specs: (FieldSpec & { name: keyof Customer })[] = [
    { name: 'name', label: 'Name', required: true, autocomplete: 'name' },
    { name: 'company', label: 'Company', autocomplete: 'organization' },
    { name: 'email', label: 'Email', type: 'email', required: isOwn, autocomplete: 'email' },
    { name: 'phone', label: 'Phone', type: 'tel', autocomplete: 'tel' },
    { name: 'address', label: 'Address', type: 'textarea', autocomplete: 'street-address' },
    { name: 'city', label: 'City', autocomplete: 'address-level2' },
    { name: 'state', label: 'State', autocomplete: 'address-level1' },
    { name: 'postalCode', label: 'Postal code', autocomplete: 'postal-code' },
    { name: 'country', label: 'Country', autocomplete: 'country-name' },
    { name: 'fax', label: 'Fax', type: 'tel' },
  ];
  // Staff type other people's details, which their browser must not fill in with their own.
  return specs.map((spec) => ({
    ...spec,
    name: prefix + spec.name,
    autocomplete: isOwn ? spec.autocomplete : undefined,
  }));
}

export function customerFrom(typed: (name: string) => string | undefined, prefix: string): Customer {
  const given = customerSpecs('', false).flatMap(({ name }) =>
    typed(prefix + name) ? [[name, typed(prefix + name)]] : [],
  );
  return { name: '', ...(Object.fromEntries(given) as Partial<Customer>) };
}
