import { hasRole } from '../../accounts/roles.js';
import { totalsView } from '../../documents/quote-document.js';
import type { Problem } from '../../errors/errors.js';
import { hasChoices, pickedOffers } from '../../quoting/choices.js';
import { listOf, QUOTE_FIELDS, type QuoteFieldName } from '../../quoting/fields.js';
import { awaitsManager, titlesOf } from '../../quoting/grants.js';
import { issueOf } from '../../quoting/issuing.js';
import type { QuoteRecord, Revision } from '../../quoting/record.js';
import { unconvertedWarning } from '../../quoting/unconverted.js';
import { fieldOf, optionsOf, type Field, type FieldSpec } from '../core/fields.js';
import type { Form } from '../core/form.js';
import type { StaffVisit } from '../core/route.js';
import { APPROVE, approvalsView, MAIL } from './decision-view.js';
import { pickerView } from './draft-customer.js';
import { CUSTOMER_SPECS } from './draft-form.js';
import { gistOf, storedDraft, typedDraft } from './draft-preview.js';
import { rowViews } from './draft-rows.js';
import { marginsFor } from './margin-view.js';

const MOST_TAXES = 10;
const TERMS: readonly string[] = ['rfqNumber', 'tier', 'validityDays', 'leadTime'] satisfies QuoteFieldName[];
const AMOUNTS: readonly string[] = ['discount', 'freight'] satisfies QuoteFieldName[];

function taxSpecs(form: Form): FieldSpec[] {
  const last = form
    .indexes('taxes')
    .findLast((index) => form.text(`taxes[${index}].name`) + form.text(`taxes[${index}].rate`) !== '');
  return Array.from({ length: Math.min(MOST_TAXES, Math.max(2, (last ?? 0) + 2)) }, (_, index) => [
    { name: `taxes[${index}].name`, label: `Tax ${index + 1}` },
    { name: `taxes[${index}].rate`, label: `Rate of tax ${index + 1}`, placeholder: '%' },
  ]).flat();
}

/** The editor of an open revision: as it is stored, or with what has been typed. */
export async function draftView(
  visit: StaffVisit,
  record: QuoteRecord,
  revision: Revision,
  typed: Form | undefined,
  refused: readonly Problem[],
): Promise<{ fields: Field[] } & Record<string, unknown>> {
  const edition = await visit.edition();
  const stored = storedDraft(revision);
  const shown = typed ? await typedDraft(visit, record, revision, typed) : stored;
  const {
    form,
    revision: { request, priced },
  } = shown;
  // A field that has not been reached yet is not wrong until the draft is saved.
  const problems = refused.length > 0 ? refused : shown.problems.filter(({ field }) => form.text(field) !== '');
  const field = (spec: FieldSpec): Field => fieldOf(spec, form.text(spec.name), problems);

  const margins = await marginsFor(visit, priced);
  const rows = rowViews({ edition, record, stored, shown, problems, margins });
  const customer = CUSTOMER_SPECS.map(field);
  const taxes = taxSpecs(form).map(field);
  const { tiers, leadTime, validityDays, currency } = edition.seller;
  const fromEdition: Partial<Record<QuoteFieldName, Partial<FieldSpec>>> = {
    tier: { options: optionsOf(tiers) },
    leadTime: { placeholder: leadTime },
    validityDays: { placeholder: String(validityDays) },
    discount: { placeholder: '%' },
    freight: { placeholder: currency },
  };
  const declared = listOf(QUOTE_FIELDS).map(({ name, label, type }) =>
    field({ name, label, type, ...fromEdition[name] }),
  );
  const named = (names: readonly string[]): Field[] =>
    names.flatMap((name) => declared.filter((each) => each.name === name));
  const needsManager = !hasRole(visit.staff.role, 'manager') && awaitsManager(priced);
  const approve = field(APPROVE);
  const plea = field({ name: 'plea', label: 'Tell the manager why (internal)' });

  return {
    fields: [...customer, ...declared, ...taxes, approve, ...rows.flatMap(({ fields }) => fields)],
    rows,
    unpricedCount: priced.lines.filter((line) => line.problems.length > 0).length,
    unconverted: unconvertedWarning(revision, currency) ?? '',
    picker: await pickerView(visit, form, request, record.customerId),
    contact: customer.slice(0, 4),
    address: customer.slice(4),
    isAddressOpen: priced.lacksCountry ?? customer.slice(4).some(({ error }) => error !== ''),
    lacksCountry: priced.lacksCountry ?? false,
    taxNotes: priced.lacksCountry ? [] : (priced.taxNotes ?? []),
    terms: named(TERMS),
    validUntil: issueOf(priced, visit.quoting.now(), '').validUntil,
    amounts: [...named(AMOUNTS), ...taxes],
    extras: declared.filter(({ name }) => !TERMS.includes(name) && !AMOUNTS.includes(name)),
    totals: shown.hasTotal ? totalsView(priced) : null,
    hasChoices: hasChoices(priced.lines),
    margin: shown.hasTotal ? margins(pickedOffers(priced.lines)) : null,
    seen: gistOf(priced),
    approvals: approvalsView(priced),
    toApprove: titlesOf(priced.approvals.filter(({ given }) => !given)),
    needsManager,
    needsReview: !needsManager && priced.approvals.some(({ safety, given }) => safety && !given),
    approve,
    plea,
    mail: fieldOf(MAIL, typed ? typed.text('mail') : 'true'),
  };
}
