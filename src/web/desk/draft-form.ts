import type { Edition } from '../../edition/edition.js';
import type { Problem } from '../../errors/errors.js';
import { Problems } from '../../errors/problems.js';
import { listOf, QUOTE_FIELDS, type DeclaredField } from '../../quoting/fields.js';
import { nameItem } from '../../quoting/name-item.js';
import { quantitiesText, readQuantities } from '../../quoting/read-quantities.js';
import type { DraftLine, DraftRequest } from '../../quoting/record.js';
import { readRequest } from '../../quoting/request.js';
import { MONEY } from '../../schema/build.js';
import { readJson } from '../../schema/read-json.js';
import { Form } from '../core/form.js';
import { customerFrom, customerSpecs } from '../customer-fields.js';

/** A draft as the text of its form, and back. The form holds the whole draft, so saving never depends on an older one. */

export function formOfDraft(request: DraftRequest): Form {
  const { customer, lines, taxes = [] } = request;
  const entries: [string, string | undefined][] = [
    ...Object.entries(customer).map(([name, value]): [string, string] => [`customer.${name}`, value]),
    ...lines.flatMap((line, index) => {
      const { application, reference, partNumber, quantity, quantities, unitPrices, alternative, ...texts } = line;
      const own = {
        ...texts,
        item: reference ?? partNumber,
        application: application && JSON.stringify(application),
        quantity: quantitiesText(line),
      };
      return Object.entries(own).map(([name, value]): [string, string | undefined] => [
        `lines[${index}].${name}`,
        value,
      ]);
    }),
    ...taxes.flatMap(({ name, rate }, index): [string, string][] => [
      [`taxes[${index}].name`, name],
      [`taxes[${index}].rate`, rate],
    ]),
    ...listOf(QUOTE_FIELDS).map(({ name }): [string, string | undefined] => [
      name,
      request[name] === false ? undefined : request[name]?.toString(),
    ]),
  ];
  return new Form(entries.flatMap(([name, value]) => (value === undefined ? [] : [[name, value] as const])));
}

/** "1,250.00" and "$90" as the decimal text that prices are kept in. Anything else is left for the check to refuse. */
const moneyOf = (text?: string): string | undefined =>
  text?.replace(/^[$€£]\s*/, '').replace(/^[1-9]\d{0,2}(,\d{3})+\.\d+$/, (grouped) => grouped.replaceAll(',', ''));
const rateOf = (text?: string): string | undefined => (text !== undefined && /^[\d.]+$/.test(text) ? `${text}%` : text);

function valueOf({ type, schema }: DeclaredField, text: string | undefined): string | true | undefined {
  if (type === 'checkbox') return text === undefined ? undefined : true;
  return schema === MONEY ? moneyOf(text) : text;
}

function readLine(edition: Edition, form: Form, index: number, problems: Problems): DraftLine | undefined {
  const text = (name: string): string | undefined => form.optional(`lines[${index}].${name}`);
  const [item, description, application, typedQuantity] = [
    text('item'),
    text('description'),
    text('application'),
    text('quantity'),
  ];
  if (text('remove') !== undefined) return undefined;
  if ((item ?? description ?? application) === undefined) {
    const isStarted = [text('unitPrice'), text('note'), text('asPasted')].some((each) => each !== undefined);
    if (isStarted)
      problems.add(
        `lines[${index}].${form.has(`lines[${index}].item`) ? 'item' : 'description'}`,
        'Say what this line is for, or tick Remove.',
      );
    return undefined;
  }
  const quantities =
    typedQuantity === undefined
      ? undefined
      : problems.attempt(`lines[${index}].quantity`, () => readQuantities(typedQuantity, description !== undefined));
  return {
    ...(application
      ? { application: readJson(application, `lines[${index}].application`) as DraftLine['application'] }
      : item
        ? nameItem(edition, item)
        : { description }),
    ...(quantities ?? { quantity: 0 }),
    unitPrice: moneyOf(text('unitPrice')),
    reason: text('unitPrice') && text('reason'),
    discount: rateOf(text('discount')),
    note: text('note'),
    asPasted: text('asPasted')?.slice(0, 400),
  };
}

/** A draft may lack its customer, lines and quantities, and may name wrong items. All else must be sound. */
export function readDraftForm(edition: Edition, form: Form): DraftRequest {
  const problems = new Problems();
  const lines = form.indexes('lines').flatMap((index) => {
    const line = readLine(edition, form, index, problems);
    return line ? { index, line } : [];
  });
  const taxes = form
    .indexes('taxes')
    .map((index) => ({
      index,
      name: form.text(`taxes[${index}].name`),
      rate: rateOf(form.text(`taxes[${index}].rate`)) ?? '',
    }))
    .filter(({ name, rate }) => name + rate !== '');
  const request: DraftRequest = {
    customer: customerFrom((name) => form.optional(name), 'customer.'),
    lines: lines.map(({ line }) => line),
    taxes: taxes.length > 0 ? taxes.map(({ name, rate }) => ({ name, rate })) : undefined,
    ...Object.fromEntries(listOf(QUOTE_FIELDS).map((field) => [field.name, valueOf(field, form.optional(field.name))])),
  };

  const complete = request.lines.map(({ asPasted, ...line }) =>
    line.quantity === 0 ? { ...line, quantity: 1 } : line,
  );
  const asIfComplete = {
    ...request,
    customer: { ...request.customer, name: request.customer.name || '?' },
    lines: complete.length > 0 ? complete : [{ partNumber: '?', quantity: 1 }],
  };
  const found = new Problems();
  found.attempt('', () => readRequest(JSON.parse(JSON.stringify(asIfComplete)), true));
  // Removed and blank rows shift the positions, and a problem belongs beside the row that was typed.
  const asTyped = ({ field, message }: Problem): Problem => ({
    message,
    field: field.replace(
      /^(lines|taxes)\[(\d+)\]/,
      (_, list: string, at: string) => `${list}[${(list === 'lines' ? lines : taxes)[Number(at)]?.index ?? at}]`,
    ),
  });
  problems.list.push(...found.list.map(asTyped));
  problems.throwIfAny();
  return request;
}

export const CUSTOMER_SPECS = customerSpecs('customer.', false);
