import type { Edition } from '../../edition/edition.js';
import type { Problem } from '../../errors/errors.js';
import { showMoney } from '../../pricing/money.js';
import { offersOf } from '../../quoting/choices.js';
import type { QuoteRecord } from '../../quoting/record.js';
import { fieldOf, type Field, type FieldSpec } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { linkFor } from '../shop/application-form.js';
import { formFieldOf, isBlank, rowsIn } from './draft-form.js';
import type { ShownDraft } from './draft-preview.js';
import type { Margins } from './margin-view.js';

/** The rows of a draft's editor: one for each line, and a blank one of each kind to add another. */

export interface RowView {
  fields: Field[];
  isWrong: boolean;
  [more: string]: unknown;
}

interface Editing {
  edition: Edition;
  record: QuoteRecord;
  stored: ShownDraft;
  shown: ShownDraft;
  problems: readonly Problem[];
  margins: Margins;
}

/** Other pages change the stored line, so they are offered only while the row still is that line. */
function linksOf({ edition, record, stored, shown: { form } }: Editing, index: number): object[] {
  const name = (key: string): string => `lines[${index}].${key}`;
  const [line, priced] = [stored.revision.request.lines[index], stored.revision.priced.lines[index]];
  if (!line || !priced || ['item', 'application'].some((key) => form.text(name(key)) !== stored.form.text(name(key))))
    return [];
  const replacing: [string, string][] = [
    ['to', record.number],
    ['replace', `${index}.${record.edits}`],
    ['quantity', form.text(name('quantity'))],
  ];
  if (line.application) {
    const href = linkFor('/screw', edition, line.application, priced.outline?.system ?? 'inch', replacing);
    return [{ href, label: 'See all its checks, or change it' }];
  }
  const item = form.text(name('item'));
  const isUnknown = priced.problems.some(({ field }) => formFieldOf(field) === 'item');
  if (!isUnknown && line.reference === undefined) return [];
  const label = isUnknown ? 'Show what is wrong' : 'Change it in the builder';
  return [{ href: urlOf('/desk/find', [['q', item], ...replacing]), label }];
}

function rowView(editing: Editing, index: number, isFreeText: boolean): RowView {
  const { form, revision, rows, unread } = editing.shown;
  const name = (key: string): string => `lines[${index}].${key}`;
  const at = unread.includes(index) ? -1 : rows.indexOf(index);
  const line = revision.priced.lines[at];
  const priced = line?.problems.length === 0 ? line : null;
  const offers = priced ? offersOf(priced, at) : [];
  const isNew = isBlank(form, index);
  const own = (line?.problems ?? []).map(({ field, message }) => ({ field: name(formFieldOf(field)), message }));
  const field = (key: string, label: string, more: Partial<FieldSpec> = {}, usual = ''): Field =>
    fieldOf({ name: name(key), label, ...more }, form.has(name(key)) ? form.text(name(key)) : usual, [
      ...own,
      ...editing.problems,
    ]);

  const [named, adding] = isFreeText
    ? ['Free text', 'Add a free-text line']
    : ['Reference or part number', 'Add a reference or part number'];
  const application = form.text(name('application'));
  const what = field(isFreeText ? 'description' : 'item', isNew ? adding : named, {
    placeholder: adding,
    type: isFreeText ? 'textarea' : 'text',
  });
  const byRules = priced?.override ? priced.override.rulePrice : priced?.unitPrice;
  const cells = [
    ...(application ? [] : [what]),
    field('quantity', 'Quantity', {}, isNew ? '1' : ''),
    // Never without a placeholder, by which the style sheet tells whether a price is typed and needs its reason.
    field('unitPrice', isFreeText ? 'Unit price' : 'Own price', { placeholder: byRules ? showMoney(byRules) : ' ' }),
    field('discount', 'Discount', { placeholder: '%' }),
  ];
  const reason = isFreeText ? null : field('reason', 'Reason for that price (internal)');
  const note = field('note', 'Note to the customer');
  const alternative = field('alternative', 'An alternative to the line above', { type: 'checkbox' });
  const remove = field('remove', 'Remove', { type: 'checkbox' });
  const fields = [...cells, note, alternative, remove, ...(reason ? [reason] : [])];
  const isWrong = own.length > 0 || fields.some(({ error }) => error !== '');
  return {
    index,
    fields,
    isWrong,
    isNew,
    cells,
    reason,
    note,
    alternative,
    remove,
    isOpen: note.value + note.error !== '',
    application,
    describedAs: revision.request.lines[at]?.application?.description ?? '',
    asPasted: form.text(name('asPasted')),
    priced,
    summary: priced && priced.item !== 'other' ? priced.description : 'Note, or alternative',
    offers: offers.map((offer) => ({ ...offer, margin: editing.margins([offer]) })),
    others: own.filter((problem) => !fields.some((each) => each.name === problem.field)).map(({ message }) => message),
    links: linksOf(editing, index),
  };
}

export function rowViews(editing: Editing): RowView[] {
  const { form } = editing.shown;
  const rows = rowsIn(form).map((index) => ({ index, isFreeText: form.has(`lines[${index}].description`) }));
  for (const isFreeText of [false, true]) {
    if (!rows.some((row) => row.isFreeText === isFreeText && isBlank(form, row.index)))
      rows.push({ index: Math.max(-1, ...rows.map(({ index }) => index)) + 1, isFreeText });
  }
  return rows.map(({ index, isFreeText }) => rowView(editing, index, isFreeText));
}
