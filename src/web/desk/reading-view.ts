import { describeAssembly } from '../../catalog/configuration.js';
import { fold } from '../../catalog/fold.js';
import type { Edition } from '../../edition/edition.js';
import { Problems } from '../../errors/problems.js';
import { CUSTOMER_FIELDS, QUOTE_FIELDS } from '../../quoting/fields.js';
import { quantitiesText } from '../../quoting/read-quantities.js';
import { customerOf, presentRow } from '../../quoting/requests/present-reading.js';
import type { Reading } from '../../quoting/requests/read-request.js';
import { isInCatalog, type Row } from '../../quoting/requests/reading.js';
import { explainReference } from '../../reference/build.js';
import { readReference } from '../../reference/read.js';
import { fieldOf, type FieldOption } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import type { StaffVisit } from '../core/route.js';
import { AS_SHOWN, SENDER_FIELDS } from './request-draft.js';

/** A read request as a form, beside the original. */

const LONGEST_REMARKS = 600;

/** Each item with what sets it apart from the others. */
function described({ looseParts, lines }: Edition, items: readonly string[]): FieldOption[] {
  const assemblies = items.map((item) =>
    looseParts.has(fold(item)) ? undefined : new Problems().attempt('', () => readReference(item, lines)),
  );
  const isOneScrew =
    items.length > 1 && assemblies.every((each) => each && each.part.screw === assemblies[0]?.part.screw);
  const segments = assemblies.map((each) => (each && isOneScrew ? explainReference(each) : []));
  return items.map((item, at) => {
    const assembly = assemblies[at];
    const own = (segments[at] ?? [])
      .filter(
        ({ field, text }) =>
          !segments.every((others) => others.some((each) => each.field === field && each.text === text)),
      )
      .map(({ label, text, meaning }) => `${label} ${text}: ${meaning}`);
    const note = own.join('. ') || (assembly ? describeAssembly(assembly) : looseParts.get(fold(item))?.description);
    return { value: item, label: item, note };
  });
}

function rowView(edition: Edition, row: Row, index: number): object {
  const { text, item = '', problem = '', suggestions = [], ...counted } = presentRow(edition, row);
  const [name, number] = [`rows[${index}]`, index + 1];
  const quantity = quantitiesText(counted);
  const isKnown = isInCatalog(row.mention);
  const isDoubted = row.doubts.length > 0 && quantity !== '';
  const options = [
    ...(isDoubted && isKnown ? [{ value: AS_SHOWN, label: 'It is right as shown' }] : []),
    ...described(edition, suggestions),
  ];
  return {
    name,
    number,
    text: text.slice(0, 400),
    problem,
    isDoubted,
    isKept: !row.isOutdated,
    about: isKnown ? (described(edition, [item])[0]?.note ?? '') : '',
    item: fieldOf({ name: `${name}.item`, label: `Item of row ${number}`, hideLabel: true }, item),
    quantity: fieldOf({ name: `${name}.quantity`, label: `Quantity of row ${number}`, hideLabel: true }, quantity),
    choice:
      options.length > 0
        ? fieldOf({ name: `${name}.choice`, label: `Choose for row ${number}`, type: 'radios', options })
        : null,
    findHref: !isKnown && item !== '' ? urlOf('/desk/find', [['q', item]]) : '',
  };
}

export async function readingView({ edition, services, form }: StaffVisit, reading: Reading): Promise<object> {
  const { sources, rows, rfqNumber } = reading;
  const live = await edition();
  const chosen = form.optional('customerId');
  const found = await customerOf(reading, services.customers);
  const customer = chosen === undefined ? found : { ...(await services.customers.get(chosen)).value, id: chosen };
  const views = rows.map((row, index) => rowView(live, row, index));
  const marked = new Set(
    rows.filter((row) => row.doubts.length > 0 || row.quantities.length === 0 || !isInCatalog(row.mention)),
  );
  const originals = sources.map(({ name, unread = '', lines }) => ({
    name,
    unread,
    lines: lines.map((line) => {
      const own = rows.filter((row) => row.lines.includes(line));
      return {
        text: line.text.replace(/\t+/g, '  │  ').trim(),
        opensParagraph: line.opensParagraph,
        rows: own.map((row) => rows.indexOf(row) + 1).join(', '),
        kind: own.length === 0 ? (line.passedAs ?? 'text') : own.some((row) => marked.has(row)) ? 'marked' : 'read',
      };
    }),
  }));
  const remarks = originals
    .flatMap(({ lines }) => lines.filter(({ kind }) => kind === 'text').map(({ text }) => text))
    .join(' ');
  return {
    rows: views,
    markedCount: marked.size,
    originals,
    unread: originals.filter(({ unread }) => unread),
    remarks: remarks.length > LONGEST_REMARKS ? `${remarks.slice(0, LONGEST_REMARKS)}…` : remarks,
    filed:
      customer.id === undefined
        ? null
        : {
            id: customer.id,
            tier: customer.tier,
            name: customer.name,
            company: customer.company ?? '',
            email: customer.email ?? '',
          },
    sender:
      customer.id === undefined
        ? SENDER_FIELDS.map((name) =>
            fieldOf({ name: `customer.${name}`, label: CUSTOMER_FIELDS[name].label }, customer[name]),
          )
        : [],
    rfqNumber: fieldOf({ name: 'rfqNumber', label: QUOTE_FIELDS.rfqNumber.label }, rfqNumber),
  };
}
