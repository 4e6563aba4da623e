import { newSecret } from '../../accounts/secrets.js';
import { InputError, type PitchlineError } from '../../errors/errors.js';
import { fieldOf, orAgain, unplaced, type FieldSpec } from '../core/fields.js';
import { page } from '../core/page.js';
import type { Reply, StaffVisit } from '../core/route.js';

const SPECS: FieldSpec[] = [
  {
    name: 'list',
    label: 'The customer’s mail or list',
    type: 'textarea',
    autofocus: true,
    help: 'Paste it whole, with its headers and signature. Cells copied from a spreadsheet will do too.',
  },
  {
    name: 'file',
    label: 'Or a file',
    type: 'file',
    help: 'A saved mail (.eml) with its attachments, or a text, CSV or xlsx file. Up to 5 MB.',
  },
];

/** Lets Back show the page as it was. Otherwise a browser shows an error for a posted one, and a new key for the other. */
const keptForBack = (reply: Reply): Reply => ({
  ...reply,
  headers: { ...reply.headers, 'Cache-Control': 'private, no-cache' },
});

export function showPaste(visit: StaffVisit, error?: PitchlineError): Promise<Reply> {
  const { form, query } = visit;
  const problems = error?.errors ?? [];
  const view = {
    title: 'Read a request',
    styles: ['request'],
    scripts: ['request'],
    fields: SPECS.map((spec) => fieldOf(spec, form.raw(spec.name), problems)),
    customerId: form.text('customerId') || query.text('customerId'),
    messages: unplaced(problems, SPECS),
    key: newSecret(),
  };
  return page(visit, 'desk/paste', view, error ? 400 : 200).then(keptForBack);
}

/** Shows what was read beside the original. Nothing is stored until a draft is made of it. */
export function readPasted(visit: StaffVisit): Promise<Reply> {
  const { form, uploads } = visit;
  const step = async (): Promise<Reply> => {
    const { readRequestFiles } = await import('../../quoting/requests/read-request.js');
    const { readingView } = await import('./reading-view.js');
    const pasted = form.text('list') === '' ? [] : { name: 'Pasted text', bytes: Buffer.from(form.raw('list')) };
    const reading = await readRequestFiles(await visit.edition(), [pasted, uploads.get('file') ?? []].flat());
    return page(visit, 'desk/reading', {
      title: 'Check the request',
      styles: ['request'],
      scripts: ['request'],
      key: form.text('key'),
      ...(await readingView(visit, reading)),
    }).then(keptForBack);
  };
  return orAgain([InputError], step, (error) => showPaste(visit, error));
}
