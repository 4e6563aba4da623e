import { ConflictError, ForbiddenError, InputError, type PitchlineError } from '../../errors/errors.js';
import { accept, decline } from '../../quoting/answers.js';
import type { Quoting } from '../../quoting/issuing.js';
import { NothingPasses } from '../../quoting/item.js';
import { toCustomer, toStaff } from '../../quoting/owed-mail.js';
import { approveDraft, issueDraft, openRevision, saveDraft } from '../../quoting/quote-drafts.js';
import { lastIssuedOf, latestOf, type QuoteRecord } from '../../quoting/record.js';
import { addInternalNote, copyQuote, discardRevision, revise, sendBack, voidQuote } from '../../quoting/staff-steps.js';
import { mailAgain } from '../../service/quote-mail.js';
import { orAgain } from '../core/fields.js';
import type { Form } from '../core/form.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { orderIn } from '../quote-view.js';
import { deskLink } from './add-to-draft.js';
import { withCustomer } from './draft-customer.js';
import { readDraftForm } from './draft-form.js';
import { gistOf } from './draft-preview.js';
import { showQuote } from './quote-page.js';

const REFUSALS = [InputError, ConflictError, ForbiddenError, NothingPasses] as (typeof PitchlineError)[];

function issue(visit: StaffVisit, edits: number): Promise<QuoteRecord> {
  const { form, quoting, staff, services, param } = visit;
  const [hasLooked, plea] = [form.text('approve') === 'true', form.text('plea').slice(0, 500)];
  const mailing = services.notices.sending(quoting, (after) => {
    if (latestOf(after).status === 'in-review') return toStaff(after, 'For a manager');
    return form.text('mail') === 'true' ? toCustomer(after) : [];
  });
  return issueDraft(mailing, staff, param('number'), edits, hasLooked, plea);
}

/** Prices or saves the editor's form. It is issued in the same step only if saving gives what the page had shown. */
export function saveOrIssue(visit: StaffVisit): Promise<Reply> {
  const { form, quoting, staff } = visit;
  const number = visit.param('number');
  const isIssuing = form.text('do') === 'issue';
  let unsaved: Form | undefined = form;
  const step = async (): Promise<Reply> => {
    const before = await quoting.book.get(number);
    openRevision(before);
    if (form.text('do') === 'look') return showQuote(visit, undefined, form);
    const { request, problems } = readDraftForm(await visit.edition(), form);
    if (problems.length > 0) throw new InputError(problems);
    const change = await withCustomer(visit, request, before.customerId, isIssuing);
    const saved = await saveDraft(quoting, staff, number, form.count('edits'), () => change);
    unsaved = undefined;
    if (!isIssuing) return redirect(`${deskLink(number)}?done=saved`);
    const seen = form.optional('seen') ?? gistOf(latestOf(before).priced);
    if (gistOf(latestOf(saved).priced) !== seen) return redirect(`${deskLink(number)}?done=check`);
    await issue(visit, saved.edits);
    return redirect(deskLink(number));
  };
  return orAgain(REFUSALS, step, (error) => showQuote(visit, error, unsaved));
}

async function takeStep(visit: StaffVisit): Promise<QuoteRecord> {
  const { form, quoting, staff, param, services } = visit;
  const number = param('number');
  const answer = { number, revision: form.count('revision'), who: staff.name };
  const advice = form.text('advice').slice(0, 500);
  const tellingStaff = (subject: string): Quoting =>
    services.notices.sending(quoting, (after) => toStaff(after, subject));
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
      return sendBack(tellingStaff('Sent back'), staff, number, form.count('edits'), advice);
    case 'approve':
      return approveDraft(tellingStaff('Approved'), staff, number, form.count('edits'), form.has('approve'), advice);
    case 'approve-and-issue': {
      const record = await issue(visit, form.count('edits'));
      return advice === '' ? record : addInternalNote(quoting, staff, number, advice);
    }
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
