import { canonical } from '../../edition/files.js';
import { ConflictError, ForbiddenError, InputError, type PitchlineError } from '../../errors/errors.js';
import { accept, decline } from '../../quoting/answers.js';
import { noted } from '../../quoting/issuing.js';
import { NothingPasses } from '../../quoting/item.js';
import { issueDraft, saveDraft, type DraftChange } from '../../quoting/quote-drafts.js';
import { lastIssuedOf, latestOf, type QuoteRecord } from '../../quoting/record.js';
import { addInternalNote, copyQuote, discardRevision, revise, sendBack, voidQuote } from '../../quoting/staff-steps.js';
import { orAgain } from '../core/fields.js';
import type { Form } from '../core/form.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { orderIn } from '../quote-view.js';
import { deskLink, draftFor } from './add-to-draft.js';
import { readDraftForm } from './draft-form.js';
import { showQuote } from './quote-page.js';

const REFUSALS = [InputError, ConflictError, ForbiddenError, NothingPasses] as (typeof PitchlineError)[];

async function changeTyped(visit: StaffVisit, { customerId }: QuoteRecord): Promise<DraftChange> {
  const request = readDraftForm(await visit.edition(), visit.form);
  const fillFrom = visit.form.optional('fillFrom');
  if (fillFrom === undefined) return { request, customerId };
  const { customer, tier } = (await draftFor(visit, fillFrom, [])).request;
  return { request: { ...request, customer, tier }, customerId: fillFrom };
}

/** What the person saw on the page when they chose to issue it. */
const gistOf = (record: QuoteRecord): string =>
  canonical([latestOf(record).priced.total, latestOf(record).priced.approvals]);

/** Saves the editor's form. It is issued in the same step only if saving changed nothing that had to be seen first. */
export function saveOrIssue(visit: StaffVisit): Promise<Reply> {
  const { form, quoting, staff, services } = visit;
  const number = visit.param('number');
  let unsaved: Form | undefined = form;
  const step = async (): Promise<Reply> => {
    const before = await quoting.book.get(number);
    const change = await changeTyped(visit, before);
    const saved = await saveDraft(quoting, staff, number, form.count('edits'), () => change);
    unsaved = undefined;
    if (form.text('do') !== 'issue') return redirect(`${deskLink(number)}?done=saved`);
    if (gistOf(saved) !== gistOf(before)) return redirect(`${deskLink(number)}?done=check`);

    const record = await issueDraft(quoting, staff, number, saved.edits, form.text('approve') === 'true');
    if (latestOf(record).status === 'in-review') await services.notices.toStaff(record, 'For a manager');
    else if (form.text('mail') === 'true') await services.notices.toCustomer(record, { withPdf: true });
    return redirect(deskLink(number));
  };
  return orAgain(REFUSALS, step, (error) => showQuote(visit, error, unsaved));
}

async function mailAgain({ form, quoting, staff, param, services }: StaffVisit): Promise<QuoteRecord> {
  const record = await quoting.book.get(param('number'));
  const { status, request } = latestOf(record);
  if (status !== 'issued' || !request.customer.email)
    throw ConflictError.of('', 'Only an issued quote with an email address can be mailed.');
  await services.notices.toCustomer(record, { withPdf: true, again: `/${form.text('key').slice(0, 60)}` });
  return quoting.book.update(record.number, (current) =>
    noted(current, quoting.now(), staff.name, `Mailed it to ${request.customer.email ?? ''}.`),
  );
}

async function takeStep(visit: StaffVisit): Promise<QuoteRecord> {
  const { form, quoting, staff, param, services } = visit;
  const number = param('number');
  const answer = { number, revision: form.count('revision'), who: staff.name };
  switch (form.text('do')) {
    case 'revise':
      return revise(quoting, staff, number);
    case 'discard':
      return discardRevision(quoting, staff, number, form.count('edits'));
    case 'copy':
      return copyQuote(quoting, staff, number, answer.revision, form.optional('key'));
    case 'void': {
      const record = await voidQuote(quoting, staff, number, form.text('reason').slice(0, 500), form.text('seen'));
      if (lastIssuedOf(record) ?? record.asked) await services.notices.toCustomer(record);
      return record;
    }
    case 'send-back':
      return sendBack(quoting, staff, number, form.count('edits'), form.text('advice').slice(0, 500));
    case 'mail':
      return mailAgain(visit);
    case 'note':
      return addInternalNote(quoting, staff, number, form.text('note'));
    case 'accept': {
      const order = orderIn(form, latestOf(await quoting.book.get(number)));
      const record = await accept(quoting, answer, form.text('poNumber'), form.text('name'), order);
      if (form.text('mail') === 'true') await services.notices.toCustomer(record);
      return record;
    }
    case 'decline':
      return decline(quoting, answer, '');
    default:
      throw InputError.of('do', 'Use one of the buttons on this page.');
  }
}

export function stepOnQuote(visit: StaffVisit): Promise<Reply> {
  return orAgain(
    REFUSALS,
    async () => redirect(deskLink((await takeStep(visit)).number)),
    (error) => showQuote(visit, error),
  );
}
