import { renderQuote } from '../../../documents/quote-document.js';
import { LOGO_BYTES, quoteNumber } from '../../../edition/seller.js';
import { InputError, PitchlineError } from '../../../errors/errors.js';
import { embedFonts } from '../../../pdf/fonts.js';
import { samplesOf } from '../../../publishing/replay/try-out.js';
import { issueOf } from '../../../quoting/issuing.js';
import { priceQuote } from '../../../quoting/price-quote.js';
import { fieldOf } from '../../core/fields.js';
import { standAlone } from '../../core/replies.js';
import type { Reply } from '../../core/route.js';
import { EditedForm } from '../forms/edited-form.js';
import { save } from '../forms/proposal.js';
import { managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { proposeSettings, sectionsOf, settingsValues } from './settings-form.js';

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
    settingsValues(next),
    error,
    problems.filter(({ field }) => field !== 'logo'),
  );
  const sections = sectionsOf(next, form.optional('locale')).map(({ heading, specs }) => ({
    heading,
    fields: specs.map(edited.field),
  }));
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
    const more = (logo ?? visit.form.has('noLogo')) ? { logo: logo ?? null } : {};
    await save(visit, (edition) => proposeSettings(edition, visit.form, more));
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
    customer: { name: 'Purchasing', company: 'A sample customer', country: next.seller.country },
    lines: [line],
  });
  const issue = issueOf(priced, quoting.now(), 'Pitchline');
  const number = quoteNumber(next.seller.numbering, next.seller.numbering.start);
  return standAlone(
    embedFonts(await renderQuote(number, { revision: 1, status: 'issued', request, priced, changes: [], issue }, next)),
  );
}
