import type { OptionDeclaration } from '../../../catalog/declarations.js';
import type { Edition } from '../../../edition/edition.js';
import { InputError } from '../../../errors/errors.js';
import { listWords } from '../../../errors/nearest.js';
import { at } from '../../../errors/problems.js';
import { showMoney } from '../../../pricing/money.js';
import { readMoney } from '../../../pricing/read-money.js';
import type { FieldSpec } from '../../core/fields.js';
import type { Values } from '../forms/edited-form.js';
import { pagesOf } from './editor.js';

const linesListing = ({ allLines }: Edition, name = ''): string[] =>
  allLines.flatMap(({ accessories, document }) =>
    accessories.some((each) => each.document.option === name && !each.isOfOption) ? document.name : [],
  );

function build(
  edition: Edition,
  name: string,
  values: Values,
  changed: Values,
  old?: OptionDeclaration,
): OptionDeclaration {
  const text = (field: string): string | undefined => values.get(field) || undefined;
  const ticked = edition.allLines.map(({ id }) => id).filter((id) => text(`line ${id}`));
  const [code, price] = [text('code')?.toUpperCase(), text('price')];
  if (!old && code === undefined)
    throw InputError.of('code', 'Give the letters that stand for it in a reference number.');
  if (code !== undefined && ticked.length === 0) throw InputError.of('', 'Tick the lines that offer it.');
  return {
    ...old,
    name,
    label: text('label') ?? '',
    code: changed.has('code') ? code : old?.code,
    price: price && at('price', () => readMoney(price, edition.seller.currency, old?.price)),
    lines: code === undefined || ticked.length === edition.allLines.length ? undefined : ticked,
    help: text('help'),
    fittedWhen: text('fittedWhen'),
  };
}

export const OPTION_PAGES = pagesOf<OptionDeclaration>({
  noun: 'option',
  list: 'options',
  title: 'Options',
  about: 'What can be ordered with a screw. Each shows on the sizing page, in the reference number and on the quote.',
  addLabel: 'Add an option',
  all: ({ declared }) => declared.options,
  describe({ name, code, price, lines }, edition) {
    const [listing, offering] = [
      linesListing(edition, name),
      edition.allLines.filter(({ id }) => lines?.includes(id)).map(({ document }) => document.name),
    ];
    const words = [
      code &&
        `Code ${code}, at ${showMoney(price ?? '0')} ${edition.seller.currency}, on ${lines ? listWords(offering, 'and') : 'every line'}.`,
      listing.length > 0 && `Priced among the accessories of ${listWords(listing, 'and')}.`,
    ];
    return { heading: '', words: words.filter(Boolean).join(' ') || 'No line offers it.' };
  },
  specs(edition, old) {
    const listing = linesListing(edition, old?.name);
    return [
      { name: 'label', label: 'Name', required: true },
      {
        name: 'code',
        label: 'Code letter',
        help: 'How a reference number writes it, such as GN. Changing it later makes older references unreadable.',
      },
      {
        name: 'price',
        label: 'Price',
        unit: edition.seller.currency,
        help:
          listing.length > 0
            ? `The accessories of ${listWords(listing, 'and')} have their own, which come first.`
            : 'For one screw.',
      },
      { name: 'help', label: 'Help' },
      ...edition.allLines.map(({ id, document }): FieldSpec => ({
        name: `line ${id}`,
        label: `On ${document.name}`,
        type: 'checkbox',
      })),
      {
        name: 'fittedWhen',
        label: 'Fitted without being asked for, when',
        type: 'textarea',
        help: "Optional. A formula, such as contamination == 'heavy'.",
      },
    ];
  },
  values: ({ allLines }, old) =>
    new Map([
      ...(['label', 'code', 'price', 'help', 'fittedWhen'] as const).map((key) => [key, old?.[key] ?? ''] as const),
      ...allLines.map(({ id }) => [`line ${id}`, (old?.lines?.includes(id) ?? true) ? 'true' : ''] as const),
    ]),
  build,
});
