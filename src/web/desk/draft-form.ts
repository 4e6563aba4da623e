import type { Edition } from '../../edition/edition.js';
import { InputError, type Problem } from '../../errors/errors.js';
import { Problems } from '../../errors/problems.js';
import { readRate } from '../../pricing/money.js';
import { moneyField, readMoney } from '../../pricing/read-money.js';
import { listOf, QUOTE_FIELDS, type QuoteFieldName } from '../../quoting/fields.js';
import { nameItem } from '../../quoting/name-item.js';
import { quantitiesText, readQuantities } from '../../quoting/read-quantities.js';
import type { DraftLine, DraftRequest } from '../../quoting/record.js';
import { quantitiesOf, readRequest, withCountryCode } from '../../quoting/request.js';
import { readJson } from '../../schema/read-json.js';
import { Form } from '../core/form.js';
import { customerFrom, customerSpecs } from '../customer-fields.js';

/** A draft as the text of its form, and back. The form holds the whole draft, so saving never depends on an older one. */

export const CUSTOMER_SPECS = customerSpecs('customer.', false);

export interface TypedDraft {
  request: DraftRequest;
  /** For each line, the index in the names of its fields. */
  rows: number[];
  problems: Problem[];
}

export function formOfDraft(request: DraftRequest): Form {
  const { customer, lines, taxes = [], freight } = request;
  const entries: [string, string | undefined][] = [
    ...Object.entries(withCountryCode(customer)).map(([name, value]): [string, string] => [`customer.${name}`, value]),
    ...lines.flatMap((line, index) => {
      const { application, reference, partNumber, quantity, quantities, unitPrice, unitPrices, ...texts } = line;
      const own = {
        ...texts,
        item: reference ?? partNumber,
        application: application && JSON.stringify(application),
        quantity: quantitiesText(line),
        unitPrice: (unitPrice === undefined ? unitPrices : [unitPrice])?.map(moneyField).join(' / '),
        alternative: line.alternative ? 'true' : undefined,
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
      name === 'freight'
        ? freight && moneyField(freight)
        : request[name] === false
          ? undefined
          : request[name]?.toString(),
    ]),
  ];
  return new Form(entries.flatMap(([name, value]) => (value === undefined ? [] : [[name, value] as const])));
}

function readAmount(text: string, currency: string): string {
  const amount = readMoney(text, currency);
  if (amount.startsWith('-'))
    throw InputError.of('', 'Give an amount of zero or more. Use a discount to take some off.');
  return amount;
}

/** "7.5", "7,5" or "7,5 %". No rate is in the thousands, so a comma has one reading. */
function readTypedRate(text: string): string {
  const [, digits] = /^(\d*[.,]?\d+|\d+)[.,]?\s*%?$/.exec(text.normalize('NFKC')) ?? [];
  if (digits === undefined) throw InputError.of('', `"${text}" is no rate. Give it in per cent, such as 10 or 7.5.`);
  const rate = `${digits.replace(',', '.')}%`;
  readRate(rate);
  return rate;
}

function readDiscount(text: string): string | undefined {
  const rate = readTypedRate(text);
  return readRate(rate).isZero() ? undefined : rate;
}

function readDays(text: string): number {
  const days = Number(/^(\d{1,4})(?: ?days?)?$/i.exec(text)?.[1]);
  if (!(days >= 1 && days <= 730)) throw InputError.of('', 'Give a number of days from 1 to 730.');
  return days;
}

/** One price, or one for each quantity, as in "80 / 72,50 / 65". */
function readPrices(text: string, count: number, currency: string): Pick<DraftLine, 'unitPrice' | 'unitPrices'> {
  const prices = text.split(count > 1 ? /[/;|]|,\s/ : /[/;|]/).map((each) => readAmount(each, currency));
  return prices.length > 1 ? { unitPrices: prices } : { unitPrice: prices[0] };
}

export const isBlank = (form: Form, index: number): boolean =>
  ['item', 'application', 'description', 'unitPrice', 'note', 'asPasted'].every(
    (key) => form.text(`lines[${index}].${key}`) === '',
  );

/** The rows as they stand on the page, after the move that a button may ask for. */
export function rowsIn(form: Form): number[] {
  const present = form.indexes('lines');
  const rows = [...new Set([...form.all('order').map(Number), ...present])].filter((row) => present.includes(row));
  const [, moved, way] = /^(\d+):(up|down)$/.exec(form.text('move')) ?? [];
  const filled = rows.filter((row) => !isBlank(form, row));
  const from = filled.indexOf(Number(moved));
  const other = from < 0 ? undefined : filled[from + (way === 'up' ? -1 : 1)];
  return other === undefined
    ? rows
    : rows.map((row) => (row === other ? Number(moved) : row === Number(moved) ? other : row));
}

function readLine(edition: Edition, form: Form, index: number, problems: Problems): DraftLine {
  const name = (key: string): string => `lines[${index}].${key}`;
  const text = (key: string): string | undefined => form.optional(name(key));
  const read = <T>(key: string, reader: (typed: string) => T): T | undefined =>
    text(key) === undefined ? undefined : problems.attempt(name(key), () => reader(form.text(name(key))));
  const [item, description] = [text('item'), text('description')];
  const application = read('application', (typed) => readJson(typed, '') as DraftLine['application']);
  if ((item ?? description ?? application) === undefined)
    problems.add(name(form.has(name('item')) ? 'item' : 'description'), 'Say what this line is for, or remove it.');
  const quantities = read('quantity', (typed) => readQuantities(typed, form.has(name('description')))) ?? {
    quantity: 0,
  };
  return {
    ...(application ? { application } : item ? nameItem(edition, item) : { description }),
    ...quantities,
    ...read('unitPrice', (typed) => readPrices(typed, quantitiesOf(quantities).length, edition.seller.currency)),
    reason: text('unitPrice') && text('reason'),
    discount: read('discount', readDiscount),
    note: text('note'),
    asPasted: text('asPasted')?.slice(0, 400),
  };
}

function readLines(edition: Edition, form: Form, problems: Problems): { index: number; line: DraftLine }[] {
  // When a line goes, its first alternative takes its place, and does not join the line above.
  let hasHead = false;
  return rowsIn(form).flatMap((index) => {
    if (isBlank(form, index)) return [];
    hasHead &&= form.text(`lines[${index}].alternative`) !== '';
    if (form.text(`lines[${index}].remove`) !== '') return [];
    const line = { ...readLine(edition, form, index, problems), ...(hasHead && { alternative: true }) };
    hasHead = true;
    return { index, line };
  });
}

/** What a finished request would be refused for, leaving aside what a draft may still lack. */
function problemsIfComplete(request: DraftRequest): Problem[] {
  const lines = request.lines.map(({ asPasted, ...line }) => (line.quantity === 0 ? { ...line, quantity: 1 } : line));
  const complete = {
    ...request,
    customer: { ...request.customer, name: request.customer.name || '?' },
    lines: lines.length > 0 ? lines : [{ partNumber: '?', quantity: 1 }],
  };
  const found = new Problems();
  found.attempt('', () => readRequest(JSON.parse(JSON.stringify(complete)), true));
  return found.list;
}

/** The fields of the form that stand for several of a line's. */
export const formFieldOf = (field: string): string =>
  field
    .replace(/\b(reference|partNumber)$/, 'item')
    .replace(/\bquantities.*/, 'quantity')
    .replace(/\bunitPrices.*/, 'unitPrice');

/** A draft may lack its customer, lines and quantities, and may name wrong items. All else that is wrong is a problem. */
export function readDraftForm(edition: Edition, form: Form): TypedDraft {
  const problems = new Problems();
  const lines = readLines(edition, form, problems);
  const taxes = form.indexes('taxes').flatMap((index) => {
    const [name, typed] = [form.text(`taxes[${index}].name`), form.text(`taxes[${index}].rate`)];
    if (name + typed === '') return [];
    return { index, name, rate: problems.attempt(`taxes[${index}].rate`, () => readTypedRate(typed)) ?? '0%' };
  });
  const readers: Partial<Record<QuoteFieldName, (text: string) => unknown>> = {
    freight: (text) => readAmount(text, edition.seller.currency),
    discount: readDiscount,
    validityDays: readDays,
  };
  const fields = listOf(QUOTE_FIELDS).map(({ name, type }): [string, unknown] => {
    const text = form.optional(name);
    if (text === undefined || type === 'checkbox') return [name, text === undefined ? undefined : true];
    return [name, problems.attempt(name, () => (readers[name] ?? String)(text))];
  });
  const request: DraftRequest = {
    customer: customerFrom((name) => form.optional(name), 'customer.'),
    lines: lines.map(({ line }) => line),
    taxes: taxes.length > 0 ? taxes.map(({ name, rate }) => ({ name, rate })) : undefined,
    ...Object.fromEntries(fields),
  };

  // Removed and blank rows shift the positions, and a problem belongs beside the row that was typed.
  const asTyped = (field: string): string =>
    formFieldOf(field).replace(
      /^(lines|taxes)\[(\d+)\]/,
      (_, list: string, at: string) => `${list}[${(list === 'lines' ? lines : taxes)[Number(at)]?.index ?? at}]`,
    );
  const more = problemsIfComplete(request)
    .map(({ field, message }) => ({ field: asTyped(field), message }))
    .filter(
      ({ field }) => !problems.list.some((known) => known.field === field || known.field.startsWith(`${field}.`)),
    );
  return { request, rows: lines.map(({ index }) => index), problems: [...problems.list, ...more] };
}
