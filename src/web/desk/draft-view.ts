import { hasRole } from '../../accounts/roles.js';
import type { ApplicationDocument } from '../../application/document.js';
import type { Edition } from '../../edition/edition.js';
import { canonical } from '../../edition/files.js';
import type { Problem } from '../../errors/errors.js';
import { listOf, QUOTE_FIELDS, type DeclaredField, type QuoteFieldName } from '../../quoting/fields.js';
import { isKnownItem } from '../../quoting/name-item.js';
import type { QuoteLine, QuoteRecord, Revision } from '../../quoting/record.js';
import { fieldOf, optionsOf, type Field, type FieldSpec } from '../core/fields.js';
import { urlOf, type Form } from '../core/form.js';
import type { StaffVisit } from '../core/route.js';
import { linkFor } from '../shop/application-form.js';
import { CUSTOMER_SPECS, formOfDraft } from './draft-form.js';

const ON_FILE = 200;

/** Stored problems name `reference` or `partNumber`. The form has one field, `item`, for both. */
const FIELD_OF = new Map([
  ['reference', 'item'],
  ['partNumber', 'item'],
]);

type Target = Pick<QuoteRecord, 'number' | 'edits'>;

function lineView(
  edition: Edition,
  form: Form,
  index: number,
  priced: QuoteLine | undefined,
  refused: readonly Problem[],
  target: Target,
): { fields: Field[] } & Record<string, unknown> {
  const name = (field: string): string => `lines[${index}].${field}`;
  const stored = (priced?.problems ?? []).map(({ field, message }) => ({
    field: name(FIELD_OF.get(field) ?? field),
    message,
  }));
  const field = (key: string, label: string, more: Partial<FieldSpec> = {}): Field =>
    fieldOf({ name: name(key), label, ...more }, form.text(name(key)), [...stored, ...refused]);
  const application = form.text(name('application'));
  const sized = application && priced ? (JSON.parse(application) as ApplicationDocument) : undefined;
  const replacing: [string, string][] = [
    ['to', target.number],
    ['replace', `${index}.${target.edits}`],
    ['quantity', form.text(name('quantity'))],
  ];
  const isFreeText = form.has(name('description'));
  const item = form.text(name('item'));
  const what = application
    ? []
    : [
        isFreeText
          ? field('description', 'Free text', { type: 'textarea' })
          : field('item', 'Reference or part number'),
      ];
  const entries = [
    field('quantity', 'Quantity'),
    field(
      'unitPrice',
      isFreeText ? 'Unit price' : 'Own price',
      isFreeText
        ? {}
        : {
            placeholder: priced?.override?.rulePrice ?? (priced?.problems.length === 0 ? priced.unitPrice : undefined),
          },
    ),
    ...(isFreeText ? [] : [field('reason', 'Reason for it (internal)')]),
    field('discount', 'Discount', { unit: '%' }),
    field('note', 'Note to the customer'),
    field('remove', 'Remove', { type: 'checkbox' }),
  ];
  const fields = [...what, ...entries];
  return {
    index,
    fields,
    what,
    entries,
    application,
    describedAs: sized?.description ?? '',
    sheetHref: sized ? linkFor('/screw', edition, sized, priced?.outline?.system ?? 'inch', replacing) : '',
    asPasted: form.text(name('asPasted')),
    priced: priced?.problems.length === 0 ? priced : null,
    isWrong: stored.length > 0 || fields.some(({ error }) => error !== ''),
    others: stored
      .filter((problem) => !fields.some((each) => each.name === problem.field))
      .map(({ message }) => message),
    openHref: item && priced?.item !== 'part' ? urlOf('/desk/find', [['q', item], ...replacing]) : '',
    openLabel: item && isKnownItem(edition, item) ? 'Change it in the builder' : 'Show what is wrong',
  };
}

/** The editor of an open revision: as it is stored, or with what was typed after a refusal. */
export async function draftView(
  visit: StaffVisit,
  target: Target,
  { request, priced }: Revision,
  typed: Form | undefined,
  problems: readonly Problem[],
): Promise<{ fields: Field[] } & Record<string, unknown>> {
  const edition = await visit.edition();
  const stored = formOfDraft(request);
  const form = typed ?? stored;
  const field = (spec: FieldSpec): Field => fieldOf(spec, form.text(spec.name), problems);
  const keys = ['item', 'application', 'description', 'quantity', 'unitPrice', 'discount'];
  const isAsStored = (index: number): boolean =>
    [form, stored]
      .map((each) => canonical(keys.map((key) => each.text(`lines[${index}].${key}`))))
      .every((text, _, [first]) => text === first);
  const isFilled = (index: number): boolean =>
    ['item', 'application', 'description', 'unitPrice', 'asPasted'].some(
      (key) => form.text(`lines[${index}].${key}`) !== '',
    );

  const indexes = form.indexes('lines').filter(isFilled);
  const lines = indexes.map((index) =>
    lineView(edition, form, index, isAsStored(index) ? priced.lines[index] : undefined, problems, target),
  );
  const next = (indexes.at(-1) ?? -1) + 1;
  const blank = (index: number, key: string, label: string): Field =>
    fieldOf({ name: `lines[${index}].${key}`, label }, key === 'quantity' ? '1' : '');
  const taxCount = Math.min(
    10,
    form
      .indexes('taxes')
      .filter((index) => form.text(`taxes[${index}].name`) + form.text(`taxes[${index}].rate`) !== '').length + 2,
  );
  const taxes = Array.from({ length: taxCount }, (_, index) => [
    field({ name: `taxes[${index}].name`, label: `Tax ${index + 1}` }),
    field({ name: `taxes[${index}].rate`, label: `Rate of tax ${index + 1}`, unit: '%' }),
  ]).flat();
  const customer = CUSTOMER_SPECS.map(field);
  const { customers } = await visit.services.customers.list({ limit: ON_FILE });
  const onFile = customers.map(({ id, company, name, tier }) => ({
    value: id,
    label: `${[company, name].filter(Boolean).join(', ')} (${tier})`,
  }));
  const fromEdition: Partial<Record<QuoteFieldName, Partial<FieldSpec>>> = {
    tier: { options: optionsOf(edition.seller.tiers) },
    leadTime: { placeholder: edition.seller.leadTime },
  };
  const quoteField = ({ name, label, type }: DeclaredField & { name: QuoteFieldName }): Field =>
    field({ name, label, type, ...fromEdition[name] });
  const declared = listOf(QUOTE_FIELDS);
  // Last first, which puts the tier at the head: it changes every price.
  const terms = declared
    .filter(({ staffOnly }) => staffOnly)
    .reverse()
    .map(quoteField);
  const extras = declared.filter(({ staffOnly }) => !staffOnly).map(quoteField);
  const needsManager = !hasRole(visit.staff.role, 'manager') && priced.approvals.some(({ by }) => by === 'manager');
  const approve =
    !needsManager && priced.approvals.some(({ safety }) => safety)
      ? [field({ name: 'approve', label: 'An engineer has reviewed the safety of this application', type: 'checkbox' })]
      : [];

  return {
    fields: [...customer, ...terms, ...taxes, ...extras, ...approve, ...lines.flatMap(({ fields }) => fields)],
    lines,
    wrongCount: priced.lines.filter((line) => line.problems.length > 0).length,
    newItem: [blank(next, 'item', 'Add a reference or part number'), blank(next, 'quantity', 'How many')],
    newText: [
      blank(next + 1, 'description', 'Add a free-text line'),
      blank(next + 1, 'quantity', 'How many of it'),
      blank(next + 1, 'unitPrice', 'Price of it'),
    ],
    onFile:
      onFile.length > 0
        ? fieldOf({
            name: 'fillFrom',
            label: 'Fill in from a customer on file',
            options: [{ value: '', label: 'Keep the details below' }, ...onFile],
          })
        : null,
    contact: customer.slice(0, 4),
    address: customer.slice(4),
    isAddressOpen: customer.slice(4).some(({ value, error }) => value + error !== ''),
    terms,
    taxes,
    extras,
    approve,
    needsManager,
    mail: fieldOf(
      { name: 'mail', label: 'Mail it to the customer', type: 'checkbox' },
      typed ? typed.text('mail') : 'true',
    ),
  };
}
