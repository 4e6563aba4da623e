import { newSecret } from '../../accounts/secrets.js';
import { InputError, type PitchlineError } from '../../errors/errors.js';
import { readList, sheetOfText } from '../../quoting/pasted-list.js';
import { startDraft } from '../../quoting/quote-drafts.js';
import { MOST_LINES } from '../../quoting/request.js';
import { readTable } from '../../tables/read-table.js';
import { fieldOf, orAgain, unplaced, type FieldSpec } from '../core/fields.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { deskLink, draftFor } from './add-to-draft.js';

const SPECS: FieldSpec[] = [
  {
    name: 'list',
    label: 'References or part numbers, with quantities',
    type: 'textarea',
    autofocus: true,
    help: `One on each line, up to ${MOST_LINES}: “R40-3, 2”, “2 x R40-3”, or cells copied from a spreadsheet.`,
  },
  {
    name: 'file',
    label: 'Or a CSV or xlsx file',
    type: 'file',
    help: 'With more than two columns, head two of them Reference and Quantity. Up to 5 MB.',
  },
];

export function showPaste(visit: StaffVisit, error?: PitchlineError): Promise<Reply> {
  const problems = error?.errors ?? [];
  const fields = SPECS.map((spec) => fieldOf(spec, visit.form.raw(spec.name), problems));
  const customerId = visit.form.text('customerId') || visit.query.text('customerId');
  return page(
    visit,
    'desk/paste',
    { title: 'Paste a list', fields, customerId, messages: unplaced(problems, SPECS), key: newSecret() },
    error ? 400 : 200,
  );
}

export function draftFromList(visit: StaffVisit): Promise<Reply> {
  const { form, uploads, quoting, staff } = visit;
  const step = async (): Promise<Reply> => {
    const file = uploads.get('file');
    const pasted = form.text('list') === '' ? [] : [{ ...sheetOfText(form.raw('list')), name: 'Pasted' }];
    const { lines, leftOut } = readList(await visit.edition(), [
      ...pasted,
      ...(file ? (await readTable(file.bytes)).map((sheet) => ({ ...sheet, name: sheet.name || 'File' })) : []),
    ]);
    const headings = leftOut.length > 0 ? ` Taken as headings, not as lines: ${leftOut.join('; ')}.` : '';
    const what = `Started a draft of ${lines.length} line${lines.length === 1 ? '' : 's'} from ${file ? file.name.slice(0, 100) : 'a pasted list'}.${headings}`;
    const record = await startDraft(
      quoting,
      staff,
      await draftFor(visit, form.optional('customerId'), lines),
      form.optional('key'),
      what,
      'pasted',
    );
    return redirect(deskLink(record.number));
  };
  return orAgain([InputError], step, (error) => showPaste(visit, error));
}
