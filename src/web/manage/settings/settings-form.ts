import { countryChoices } from '../../../countries/country.js';
import { localDate, localNumber } from '../../../countries/notation.js';
import type { Edition } from '../../../edition/edition.js';
import { withFile, type EditionFiles } from '../../../edition/files.js';
import type { Seller } from '../../../edition/seller.js';
import { InputError } from '../../../errors/errors.js';
import { at } from '../../../errors/problems.js';
import { inCurrency, readExchangeRate } from '../../../publishing/prices/scale-prices.js';
import { USUAL_NEXT_STEPS } from '../../../quoting/order.js';
import { mergePatch } from '../../../schema/merge-patch.js';
import { labelledOptions, optionsOf, type FieldOption, type FieldSpec } from '../../core/fields.js';
import { Form } from '../../core/form.js';
import { editsIn, type Values } from '../forms/edited-form.js';
import type { Proposal } from '../forms/proposal.js';

/** The seller's settings as the text of their forms, and back. */

const PATH = 'rules/seller.json';
const WHOLE_NUMBERS = ['validityDays', 'numbering.digits', 'numbering.start'];
const TICKED = ['samplePrices', 'requiresPoNumber'] as const;

const COMMON_LOCALES = [
  'en-US',
  'en-GB',
  'de-DE',
  'de-CH',
  'fr-FR',
  'it-IT',
  'nl-NL',
  'sv-SE',
  'pl-PL',
  'en-IN',
  'ja-JP',
];

/** By how they look, since that is all that matters here. */
function localeOptions(chosen: string): FieldOption[] {
  const looks = [...COMMON_LOCALES, chosen].map((value) => ({
    value,
    label: `${localNumber('123456.50', value)} and ${localDate('2030-12-31', value)}`,
  }));
  return [...new Map(looks.map((option) => [option.label, option])).values()];
}

export function sectionsOf(
  { lines, seller }: Edition,
  typedLocale?: string,
): { heading: string; specs: FieldSpec[] }[] {
  const names = new Intl.DisplayNames('en', { type: 'currency' });
  const currencies = Intl.supportedValuesOf('currency').map((value) => ({
    value,
    label: `${value}, ${names.of(value) ?? ''}`,
  }));
  const company: FieldSpec[] = [
    { name: 'name', label: 'Name', required: true },
    { name: 'colour', label: 'Colour', help: 'Dark enough to read on white, as in #1d4e89.' },
    { name: 'email', label: 'Email', type: 'email', required: true },
    { name: 'phone', label: 'Phone', type: 'tel' },
    { name: 'address', label: 'Address', type: 'textarea' },
    { name: 'country', label: 'Country', options: [{ value: '', label: 'Choose…' }, ...countryChoices()] },
    { name: 'vatNumber', label: 'VAT number', help: 'Printed on quotes.' },
    {
      name: 'units',
      label: 'Units',
      options: labelledOptions({ inch: 'Inch', metric: 'Metric' }),
      help: 'For visitors whose browser does not say where they are from.',
    },
  ];
  const quotes: FieldSpec[] = [
    { name: 'currency', label: 'Currency', options: currencies },
    {
      name: 'rate',
      label: 'Exchange rate',
      help: `For a change of currency: what 1 ${seller.currency} is in the new one. Every price is converted. Give 1 to keep the figures.`,
    },
    {
      name: 'locale',
      label: 'Numbers and dates',
      options: localeOptions(/^[a-z]{2,3}-[A-Z]{2}$/.exec(typedLocale ?? '')?.[0] ?? seller.locale ?? 'en-US'),
    },
    { name: 'timeZone', label: 'Time zone', options: optionsOf(['UTC', ...Intl.supportedValuesOf('timeZone')]) },
    {
      name: 'paper',
      label: 'Paper',
      options: [
        { value: 'letter', label: 'Letter' },
        { value: 'a4', label: 'A4' },
      ],
    },
    { name: 'validityDays', label: 'Valid for, in days' },
    { name: 'numbering.prefix', label: 'Numbers start with' },
    { name: 'numbering.digits', label: 'Digits' },
    { name: 'numbering.start', label: 'Count from', help: 'Quotes already made count too.' },

    { name: 'terms', label: 'Terms', type: 'textarea' },
    {
      name: 'afterAccepting',
      label: 'What happens after accepting',
      type: 'textarea',
      placeholder: USUAL_NEXT_STEPS.join('\n'),
      help: 'A step on each line. The customer sees them on their page and in their mail.',
    },
    { name: 'requiresPoNumber', label: 'Accept a quote only with a purchase order number', type: 'checkbox' },
    {
      name: 'samplePrices',
      label: 'Mark every quote as having sample prices, even where it has none',
      type: 'checkbox',
    },
  ];
  const leadTimes: FieldSpec[] = [
    { name: 'leadTime', label: 'Usual lead time', help: 'What a quote says where an item has none.' },
    ...lines.map(({ id, document }, index) => ({
      name: `leadTimes.${id}`,
      label: document.name,
      help: index === 0 ? 'Of a finished assembly, such as 5 working days or 2-3 weeks.' : undefined,
    })),
  ];
  return [
    { heading: 'Your company', specs: company },
    { heading: 'Quotes', specs: quotes },
    { heading: 'Lead times', specs: leadTimes },
  ];
}

export function settingsValues({
  seller: { numbering, tiers, logo, leadTimes = {}, ...plain },
  lines,
}: Edition): Values {
  const given = new Map(Object.entries(leadTimes));
  return new Map([
    ...lines.map(({ id }) => [`leadTimes.${id}`, given.get(id) ?? ''] as const),
    ...['afterAccepting', 'country', 'vatNumber', 'rate'].map((name) => [name, ''] as const),
    ['locale', 'en-US'],
    ['units', 'inch'],
    ...Object.entries(plain).map(([name, value]) => [name, String(value)] as const),
    ...Object.entries(numbering).map(([name, value]) => [`numbering.${name}`, String(value)] as const),

    ...TICKED.map((name) => [name, plain[name] ? 'true' : ''] as const),
  ]);
}

function patchOf(name: string, text: string): object {
  if (name.startsWith('leadTimes.')) return { leadTimes: { [name.replace('leadTimes.', '')]: text || null } };
  if (name === 'country') return { country: text || null };
  const value = TICKED.some((each) => each === name)
    ? text !== ''
    : WHOLE_NUMBERS.includes(name) && /^\d+$/.test(text)
      ? Number(text)
      : text;
  return name.startsWith('numbering.') ? { numbering: { [name.replace('numbering.', '')]: value } } : { [name]: value };
}

function converted(edition: Edition, currency: string, rate = ''): EditionFiles {
  const { seller, files } = edition;
  if (currency === seller.currency || !Intl.supportedValuesOf('currency').includes(currency)) return files;
  if (rate === '')
    throw InputError.of(
      'rate',
      `Say what 1 ${seller.currency} is in ${currency}, or give 1 to keep every figure as it is.`,
    );
  const factor = at('rate', () => readExchangeRate(rate));
  return factor.equals(1) ? files : inCurrency(edition, currency, factor);
}

export function proposeSettings(edition: Edition, form: Form, more: object = {}): Proposal {
  const edits = editsIn(form, settingsValues(edition));
  const patches = [...edits].flatMap(([name, text]) => (name === 'rate' ? [] : patchOf(name, text)));
  const seller = [...patches, more].reduce<Seller>(mergePatch, edition.seller);
  return {
    files: withFile(converted(edition, seller.currency, edits.get('rate')), PATH, seller),
    shown: new Map([[PATH, '']]),
  };
}
