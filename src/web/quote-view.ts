import { drawAssembly } from '../documents/drawing/drawing-svg.js';
import { addressLines, totalsView } from '../documents/quote-document.js';
import type { Problem } from '../errors/errors.js';
import { choiceField, groupsOf, isChosen, orderedOn, pickedFrom, type Offer } from '../quoting/choices.js';
import { deliveryAddressOf, leadTimeOf } from '../quoting/delivery.js';
import type { Choice, QuoteLine, Revision } from '../quoting/record.js';
import { fieldOf, type Field, type FieldSpec } from './core/fields.js';
import type { Form } from './core/form.js';

/** An issued quote as the customer and staff both see it, and the form with which either accepts it. */

const valueOf = ({ line, quantity }: Choice): string => `${line}x${quantity}`;

export function choicesIn(form: Form, lines: readonly QuoteLine[]): Choice[] {
  return groupsOf(lines).flatMap((group) =>
    group
      .filter((offer) => form.text(choiceField(group)) === valueOf(offer))
      .map(({ line, quantity }) => ({ line, quantity })),
  );
}

function lineView({ override, priceSteps, outline, sizing, ...offer }: Offer, isStaff: boolean): object {
  return {
    ...offer,
    sizing,
    code: offer.reference ?? offer.partNumber,
    override: isStaff ? override : undefined,
    // The steps would reveal the list price that a typed one replaces.
    priceSteps: override && !isStaff ? [] : priceSteps,
    drawing: outline ? drawAssembly(outline) : '',
    cautions: sizing?.cautions ?? [],
  };
}

interface Viewing {
  isStaff: boolean;
  canPick: boolean;
  /** Holds what has been picked so far. */
  form: Form;
  problems: readonly Problem[];
}

/** The view of partials/quote-body. An accepted quote shows only what was ordered. */
export function quoteBodyView(
  revision: Revision,
  { isStaff, canPick, form, problems }: Viewing,
): { groups: { name: string }[] } & Record<string, unknown> {
  const { request, priced, answer } = revision;
  const choices = canPick ? choicesIn(form, priced.lines) : [];
  const picked = answer?.choices ? orderedOn(revision) : pickedFrom(priced, choices);
  const groups = answer?.choices ? picked.lines.map((offer) => [offer]) : groupsOf(priced.lines);
  const openCount = groups.filter(({ length }) => length > 1).length - choices.length;
  return {
    customer: addressLines({ request, priced }),
    rfqNumber: request.rfqNumber ?? '',
    poNumber: answer?.poNumber ?? '',
    leadTime: leadTimeOf(revision, openCount > 0 ? priced.lines : picked.lines),
    deliveryAddress: revision.status === 'accepted' ? deliveryAddressOf(revision) : (request.deliveryAddress ?? ''),
    canPick,
    groups: groups.map((group) => {
      const firsts = group.filter(({ line }, index) => line !== group[index - 1]?.line);
      return {
        ...fieldOf(
          { name: choiceField(group), label: firsts.length > 1 ? 'Pick one of these' : 'Pick a quantity' },
          '',
          problems,
        ),
        isChoice: group.length > 1,
        lines: firsts.map((first) => ({
          ...lineView(first, isStaff),
          offers: group
            .filter(({ line }) => line === first.line)
            .map((offer) => ({ ...offer, value: valueOf(offer), isChosen: isChosen(choices, offer) })),
        })),
      };
    }),
    hasChoices: groups.some(({ length }) => length > 1),
    // A total for something that nobody has picked would mislead.
    totals: openCount > 0 ? null : totalsView(picked),
    currency: priced.seller.currency,
    taxNotes: priced.taxNotes ?? [],
    notes: request.notes ?? '',
  };
}

export function acceptFields(
  revision: Revision,
  form: Form,
  problems: readonly Problem[],
  { requiresPoNumber = false }: { requiresPoNumber?: boolean },
  isStaff: boolean,
): Field[] {
  const specs: [FieldSpec, string][] = [
    [
      {
        name: 'name',
        label: isStaff ? 'Accepted by' : 'Your name',
        required: true,
        autocomplete: isStaff ? undefined : 'name',
      },
      revision.request.customer.name,
    ],
    [
      {
        name: 'poNumber',
        label: `Purchase order number${requiresPoNumber ? '' : ' (optional)'}`,
        required: requiresPoNumber,
      },
      '',
    ],
    [{ name: 'deliveryAddress', label: 'Delivery address', type: 'textarea' }, deliveryAddressOf(revision)],
  ];
  return specs.map(([spec, usual]) => fieldOf(spec, form.has(spec.name) ? form.text(spec.name) : usual, problems));
}

/** What the form adds to an acceptance. */
export function orderIn(form: Form, { priced }: Revision): { choices: Choice[]; deliveryAddress: string } {
  return { choices: choicesIn(form, priced.lines), deliveryAddress: form.text('deliveryAddress') };
}
