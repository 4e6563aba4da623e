import { hasRole } from '../../accounts/roles.js';
import type { Offer } from '../../quoting/choices.js';
import { costOf, marginOn, type Margin } from '../../quoting/costs.js';
import type { Priced } from '../../quoting/record.js';
import type { StaffVisit } from '../core/route.js';

/** The view of partials/cost. */
export interface MarginView extends Margin {
  isLoss: boolean;
  /** The lines that are left out for having no cost. */
  uncosted: number[];
}

export type Margins = (offers: readonly Offer[]) => MarginView | null;

/** The margin on any of a quote's offers. Every page gets it here, and for anyone but a manager there is none. */
export async function marginsFor(visit: StaffVisit, { lines, discount, seller }: Priced): Promise<Margins> {
  const edition = await visit.edition();
  if (!hasRole(visit.staff.role, 'manager') || edition.seller.currency !== seller.currency) return () => null;
  const costs = lines.map((line) => (line.problems.length > 0 ? undefined : costOf(edition, line)));
  return (offers) => {
    const margin = marginOn(offers, costs, seller.currency, discount?.rate);
    const uncosted = offers.flatMap(({ line }) => (costs[line - 1] ? [] : line));
    return margin ? { ...margin, isLoss: margin.amount.startsWith('-'), uncosted } : null;
  };
}
