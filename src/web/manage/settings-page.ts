import { renderQuote } from '../../documents/quote-document.js';
import type { Edition } from '../../edition/edition.js';
import { withFile } from '../../edition/files.js';
import { LOGO_BYTES, quoteNumber, type Seller } from '../../edition/seller.js';
import { InputError, type PitchlineError } from '../../errors/errors.js';
import { embedFonts } from '../../pdf/fonts.js';
import { samplesOf } from '../../publishing/replay/try-out.js';
import { issueOf } from '../../quoting/issuing.js';
import { USUAL_NEXT_STEPS } from '../../quoting/order.js';
import { priceQuote } from '../../quoting/price-quote.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { fieldOf, labelledOptions, optionsOf, type FieldSpec } from '../core/fields.js';
import { standAlone } from '../core/replies.js';
import type { Reply } from '../core/route.js';
import { EditedForm, editsIn, type Values } from './forms/edited-form.js';
import { save } from './forms/proposal.js';
import { managePage, orShowAgain, savedAt, type DraftVisit } from './frame.js';

const PATH = 'rules/seller.json';
const WHOLE_NUMBERS = ['validityDays', 'numbering.digits', 'numbering.start'];
const TICKED = ['samplePrices', 'requiresPoNumber'] as const;

function sectionsOf({ lines }: Edition): { heading: string; specs: FieldSpec[] }[] {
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
    {
      name: 'units',
      label: 'Units',
      options: labelledOptions({ inch: 'Inch', metric: 'Metric' }),
      help: 'For visitors whose browser does not say where they are from.',
    },
  ];
  const quotes: FieldSpec[] = [
    { name: 'currency', label: 'Currency', options: currencies, help: 'Changing it does not convert prices.' },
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
    {
      name: 'tiers',
      label: 'Price tiers',
      type: 'textarea',
      help: 'One on each line. The first is for customers who have no other.',
    },
    { name: 'terms', label: 'Terms', type: 'textarea' },
    {
      name: 'afterAccepting',
      label: 'What happens after accepting',
      type: 'textarea',
      placeholder: USUAL_NEXT_STEPS.join('\n'),
      help: 'A step on each line. The customer sees them on their page and in their mail.',
    },
    { name: 'requiresPoNumber', label: 'Accept a quote only with a purchase order number', type: 'checkbox' },
    { name: 'samplePrices', label: 'Mark every quote as having sample prices', type: 'checkbox' },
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

function valuesOf({ seller: { numbering, tiers, logo, leadTimes = {}, ...plain }, lines }: Edition): Values {
  const given = new Map(Object.entries(leadTimes));
  return new Map([
    ...lines.map(({ id }) => [`leadTimes.${id}`, given.get(id) ?? ''] as const),
    ['afterAccepting', ''],
    ['units', 'inch'],
    ...Object.entries(plain).map(([name, value]) => [name, String(value)] as const),
    ...Object.entries(numbering).map(([name, value]) => [`numbering.${name}`, String(value)] as const),
    ['tiers', tiers.join('\n')],
    ...TICKED.map((name) => [name, plain[name] ? 'true' : ''] as const),
  ]);
}

function patchOf(name: string, text: string): object {
  if (name.startsWith('leadTimes.')) return { leadTimes: { [name.replace('leadTimes.', '')]: text || null } };
  if (name === 'tiers')
    return {
      tiers: text
        .split(/[\n,;]/)
        .map((tier) => tier.trim().toLowerCase().replace(/\s+/g, '-'))
        .filter(Boolean),
    };
  const value = TICKED.some((each) => each === name)
    ? text !== ''
    : WHOLE_NUMBERS.includes(name) && /^\d+$/.test(text)
      ? Number(text)
      : text;
  return name.startsWith('numbering.') ? { numbering: { [name.replace('numbering.', '')]: value } } : { [name]: value };
}

/** A picture that was chosen now, or before a save that was refused. */
function chosenLogo({ uploads, form }: DraftVisit): string | undefined {
  const bytes = uploads.get('logo')?.bytes;
  if (!bytes) return /^data:image\/(png|jpeg);base64,[\w+/=]+$/.exec(form.text('chosenLogo'))?.[0];
  const picture = Buffer.from(bytes);
  const start = picture.toString('hex', 0, 8);
  const type = start === '89504e470d0a1a0a' ? 'png' : start.startsWith('ffd8ff') ? 'jpeg' : undefined;
  if (!type) throw InputError.of('logo', 'This is not a PNG or JPEG picture. Save it as one of those.');
  if (bytes.length > LOGO_BYTES)
    throw InputError.of('logo', `This picture is over ${LOGO_BYTES / 1000} kB. Make it smaller.`);
  return `data:image/${type};base64,${picture.toString('base64')}`;
}

export function showSettings(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, form } = visit;
  const problems = (error?.errors ?? []).map(({ field, message }) => ({
    field: field.replace(/\[\d+\]/, ''),
    message,
  }));
  const edited = new EditedForm(
    form,
    valuesOf(next),
    error,
    problems.filter(({ field }) => field !== 'logo'),
  );
  const sections = sectionsOf(next).map(({ heading, specs }) => ({ heading, fields: specs.map(edited.field) }));
  const chosen = problems.some(({ field }) => field === 'logo') ? undefined : chosenLogo(visit);
  const view = {
    title: 'Settings',
    sections,
    logo: chosen ?? next.seller.logo ?? '',
    chosenLogo: chosen ?? '',
    upload: fieldOf(
      { name: 'logo', label: 'Logo', type: 'file', help: `PNG or JPEG, up to ${LOGO_BYTES / 1000} kB.` },
      '',
      problems,
    ),
    noLogo: fieldOf({ name: 'noLogo', label: 'Remove the logo', type: 'checkbox' }, form.text('noLogo')),
  };
  return managePage(visit, 'settings', { ...view, ...edited.view() }, error);
}

export function saveSettings(visit: DraftVisit): Promise<Reply> {
  const step = async (): Promise<Reply> => {
    const logo = chosenLogo(visit);
    await save(visit, (edition) => {
      const { files, seller } = edition;
      const patches = [...editsIn(visit.form, valuesOf(edition))].map(([name, text]) => patchOf(name, text));
      if (logo ?? visit.form.has('noLogo')) patches.push({ logo: logo ?? null });
      return { files: withFile(files, PATH, patches.reduce<Seller>(mergePatch, seller)), shown: new Map([[PATH, '']]) };
    });
    return savedAt('/manage/settings');
  };
  return orShowAgain(visit, step, showSettings);
}

/** A quote as the draft would print it. Nothing is stored, and it takes no number. */
export async function showSampleQuote({ next, quoting }: DraftVisit): Promise<Reply> {
  const sample = (await samplesOf(next)).find(({ candidate }) => candidate.verdict !== 'rejected' && candidate.price);
  const line = sample
    ? { application: sample.pinned, quantity: 2 }
    : { description: 'A sample item', quantity: 2, unitPrice: '100' };
  const { priced, request } = await priceQuote(next, {
    customer: { name: 'Purchasing', company: 'A sample customer' },
    lines: [line],
  });
  const issue = issueOf(priced, quoting.now(), 'Pitchline');
  const number = quoteNumber(next.seller.numbering, next.seller.numbering.start);
  return standAlone(
    embedFonts(await renderQuote(number, { revision: 1, status: 'issued', request, priced, changes: [], issue }, next)),
  );
}
