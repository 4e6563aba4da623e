import { InputError } from '../errors/errors.js';

/** From least to most. Each role may do all that those before it may. */
export const ROLES = ['sales', 'manager', 'admin'] as const;

export type Role = (typeof ROLES)[number];

/** Who is acting: a signed-in person or an API token. */
export interface Staff {
  id: string;
  name: string;
  role: Role;
}

export function hasRole(role: Role, least: Role): boolean {
  return ROLES.includes(least) && ROLES.indexOf(role) >= ROLES.indexOf(least);
}

export function readRole(text: string): Role {
  const role = ROLES.find((known) => known === text);
  if (role === undefined) throw InputError.of('role', `"${text}" is not a role. Choose from ${ROLES.join(', ')}.`);
  return role;
}
