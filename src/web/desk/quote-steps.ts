import { canonical } from '../../edition/files.js';
import { ConflictError, ForbiddenError, InputError, type PitchlineError } from '../../errors/errors.js';
import { accept, decline } from '../../quoting/answers.js';
import { NothingPasses } from '../../quoting/item.js';
import { toCustomer, toStaff } from '../../quoting/owed-mail.js';
import { issueDraft, saveDraft, type DraftChange } from '../../quoting/quote-drafts.js';
import { lastIssuedOf, latestOf, type QuoteRecord } from '../../quoting/record.js';
import { addInternalNote, copyQuote, discardRevision, revise, sendBack, voidQuote } from '../../quoting/staff-steps.js';
import { mailAgain } from '../../service/quote-mail.js';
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

    const mailing = services.notices.sending(quoting, (after) => {
      if (latestOf(after).status === 'in-review') return toStaff(after, 'For a manager');
      return form.text('mail') === 'true' ? toCustomer(after) : [];
    });
    await issueDraft(mailing, staff, number, saved.edits, form.text('approve') === 'true');
    return redirect(deskLink(number));
  };
  return orAgain(REFUSALS, step, (error) => showQuote(visit, error, unsaved));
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
      const mailing = services.notices.sending(quoting, (after) =>
        (lastIssuedOf(after) ?? after.asked) ? toCustomer(after) : [],
      );
      return voidQuote(mailing, staff, number, form.text('reason').slice(0, 500), form.text('seen'));
    }
    case 'send-back':
      return sendBack(quoting, staff, number, form.count('edits'), form.text('advice').slice(0, 500));
    case 'mail':
      return mailAgain(services, staff, number, form.text('key').slice(0, 60));
    case 'note':
      return addInternalNote(quoting, staff, number, form.text('note'));
    case 'accept': {
      const order = orderIn(form, latestOf(await quoting.book.get(number)));
      const mailing = form.text('mail') === 'true' ? services.notices.sending(quoting, toCustomer) : quoting;
      return accept(mailing, answer, form.text('poNumber'), form.text('name'), order);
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
