import { hasRole, type Staff } from '../accounts/roles.js';
import { covers } from './approvals.js';
import type { Approval, Grant, Priced } from './record.js';

/** Approvals that have been given. Each holds for as long as what it was given for stays the same. */

/** The approvals that this person cannot give. A safety approval is given only by saying so. */
export function outstanding(approvals: readonly Approval[], staff: Staff | undefined, hasLooked: boolean): Approval[] {
  return approvals.filter(
    ({ by, safety, given }) => !given && (!staff || !hasRole(staff.role, by) || (safety && !hasLooked)),
  );
}

export const awaitsManager = ({ approvals }: Priced): boolean =>
  approvals.some(({ by, given }) => by === 'manager' && !given);

export const titlesOf = (approvals: readonly Approval[]): string =>
  [...new Set(approvals.map(({ title }) => title))].join(', ');

export const grantsOf = (approvals: readonly Approval[], by: string, at: string): Grant[] =>
  approvals.flatMap(({ matters = [], given }) => (given ? [] : matters.map((matter) => ({ ...matter, by, at }))));

/** Marks each approval as given, or not, by these grants. */
export function withGrants(priced: Priced, grants: readonly Grant[] = []): Priced {
  const approvals = priced.approvals.map(({ given, ...approval }) => {
    const found = (approval.matters ?? []).map((matter) => grants.findLast((grant) => covers(grant, matter)));
    const [first] = found;
    return first && found.every(Boolean) ? { ...approval, given: { by: first.by, at: first.at } } : approval;
  });
  return { ...priced, approvals };
}
