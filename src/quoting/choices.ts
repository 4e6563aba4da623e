import { listWords } from '../errors/nearest.js';
import type { Problems } from '../errors/problems.js';
import { Decimal } from '../pricing/money.js';
import { totalsOf, type Totals } from '../pricing/totals.js';
import type { Choice, Priced, QuoteLine, Revision } from './record.js';

/** Several quantities of a line, and lines that are alternatives: one of them is ordered, and they are never added up. */

/** A line at one quantity, with its number on the quote. */
export type Offer = Omit<QuoteLine, 'breaks' | 'alternative'> & { line: number };

export interface Picked extends Totals {
  lines: Offer[];
}

export function offersOf({ breaks, alternative, ...own }: QuoteLine, index: number): Offer[] {
  return (breaks ?? [own]).map((each) => ({ ...own, ...each, line: index + 1 }));
}

/** The offers in groups. An order has one from each. */
export function groupsOf(lines: readonly QuoteLine[]): Offer[][] {
  const groups: Offer[][] = [];
  lines.forEach((line, index) =>
    groups.push([...((line.alternative && groups.pop()) ?? []), ...offersOf(line, index)]),
  );
  return groups;
}

export const hasChoices = (lines: readonly QuoteLine[]): boolean => groupsOf(lines).some(({ length }) => length > 1);

export const isChosen = (choices: readonly Choice[], { line, quantity }: Choice): boolean =>
  choices.some((choice) => choice.line === line && choice.quantity === quantity);

/** The first of a group stands in wherever nothing is chosen. */
export function pickedOffers(lines: readonly QuoteLine[], choices: readonly Choice[] = []): Offer[] {
  return groupsOf(lines).flatMap((group) => group.find((offer) => isChosen(choices, offer)) ?? group.slice(0, 1));
}

/** The largest order that a quote allows. */
export function dearestOffers(lines: readonly QuoteLine[]): Offer[] {
  return groupsOf(lines).flatMap((group) =>
    group.toSorted((one, other) => new Decimal(other.total).comparedTo(one.total)).slice(0, 1),
  );
}

export function pickedFrom(priced: Priced, choices: readonly Choice[] = []): Picked {
  const { subtotal, discount, freight, taxes, tax, total, seller } = priced;
  const lines = pickedOffers(priced.lines, choices);
  if (choices.length === 0) return { lines, subtotal, ...(discount && { discount }), freight, taxes, tax, total };
  const amounts = lines.map((line) => line.total);
  return { lines, ...totalsOf(amounts, freight, taxes, seller.currency, discount?.rate) };
}

/** What was ordered on an accepted revision, and for any other its first choices. */
export const orderedOn = ({ priced, answer }: Revision): Picked => pickedFrom(priced, answer?.choices);

/** The field that holds a group's choice. */
export const choiceField = ([first]: readonly Offer[]): string => `choice.${first?.line ?? 0}`;

/** Exactly one choice for each group that has several offers. Nothing is picked for the customer. */
export function requireChoices(lines: readonly QuoteLine[], given: readonly Choice[], problems: Problems): Choice[] {
  return groupsOf(lines)
    .filter(({ length }) => length > 1)
    .flatMap((group) => {
      const chosen = group.filter((offer) => isChosen(given, offer));
      const numbers = [...new Set(group.map(({ line }) => line))];
      if (chosen.length !== 1)
        problems.add(
          choiceField(group),
          numbers.length > 1
            ? `Pick one of lines ${listWords(numbers.map(String), 'and')}.`
            : `Pick a quantity for line ${numbers.join()}.`,
        );
      return chosen.map(({ line, quantity }) => ({ line, quantity }));
    });
}
