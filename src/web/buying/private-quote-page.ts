import { ConflictError, InputError, NotFoundError, type PitchlineError } from '../../errors/errors.js';
import { accept, askForChange, decline } from '../../quoting/answers.js';
import { CUSTOMER, type Quoting } from '../../quoting/issuing.js';
import { nextStepsOf } from '../../quoting/order.js';
import { toCustomer, toStaff } from '../../quoting/owed-mail.js';
import { linkTo } from '../../quoting/present.js';
import { isOpen, lastIssuedOf, latestOf, type QuoteRecord } from '../../quoting/record.js';
import { STATUS_LABELS, statusOf as statusOfRevision } from '../../quoting/status.js';
import { statusOf } from '../core/failures.js';
import { fieldOf, orAgain, unplaced, type FieldSpec } from '../core/fields.js';
import { Form } from '../core/form.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, Visit } from '../core/route.js';
import { quoteFile, revisionAsked } from '../quote-files.js';
import { acceptFields, orderIn, quoteBodyView } from '../quote-view.js';
import { enquiryView } from './enquiry-page.js';

const SPECS: FieldSpec[] = [
  { name: 'change', label: 'What should change?', type: 'textarea', required: true },
  { name: 'reason', label: 'Why not? (optional)', type: 'textarea' },
];

const recordAt = ({ quoting, param }: Visit): Promise<QuoteRecord> =>
  quoting.book.getByLink(param('number'), param('secret'));

/** Until something is issued, the customer sees only what they asked for: a draft is not theirs to see. */
function waitingView(record: QuoteRecord): object {
  return {
    isVoid: latestOf(record).status === 'void',
    lines: [],
    reasons: [],
    ...record.asked,
    enquiry: record.enquiry ? enquiryView(record.enquiry) : null,
  };
}

export async function showPrivateQuote(visit: Visit, error?: PitchlineError): Promise<Reply> {
  const record = await recordAt(visit);
  const common = { title: `Quote ${record.number}`, number: record.number, styles: ['buying'] };
  const revision = lastIssuedOf(record);
  if (!revision)
    return page(visit, 'shop/quote-waiting', { ...common, ...waitingView(record) }, error ? statusOf(error) : 200);

  const { priced, issue, answer, changes } = revision;
  const status = statusOfRevision(record, revision, visit.quoting.now());
  const isRevising = isOpen(latestOf(record));
  const problems = error?.errors ?? [];
  const { form, query } = visit;
  const canAnswer = status === 'issued' && !isRevising && !revision.erasedAt;
  // What was picked on an older revision may be something else on this one.
  const picks = [form, query].find((each) => each.count('revision') === revision.revision) ?? new Form();
  const body = quoteBodyView(revision, { isStaff: false, canPick: canAnswer, form: picks, problems });
  const accepting = acceptFields(revision, form, problems, (await visit.edition()).seller, false);
  const fields = Object.fromEntries(SPECS.map((spec) => [spec.name, fieldOf(spec, form.text(spec.name), problems)]));
  const view = {
    ...common,
    scripts: body.hasChoices ? ['choices'] : [],
    link: linkTo(record),
    files: linkTo(record),
    revision: revision.revision,
    status,
    statusWord: STATUS_LABELS[status],
    issue,
    answer: answer ?? null,
    isRevising,
    isErased: revision.erasedAt !== undefined,
    canAnswer,
    canAsk: status !== 'accepted' && status !== 'void' && !revision.erasedAt,
    changeRequest: record.changeRequest ?? '',
    messages: unplaced(problems, [...SPECS, ...accepting, ...body.groups]),
    body,
    accepting,
    seller: priced.seller,
    hasTerms: priced.seller.terms !== '',
    nextSteps: nextStepsOf(priced.seller),
    samplePrices: priced.seller.samplePrices,
    locale: priced.seller.locale,
    changes,
    earlier: record.revisions.filter((each) => each.issue && each !== revision).map((each) => each.revision),
    fields,
  };
  return page(visit, 'shop/quote', view, error ? statusOf(error) : 200);
}

export async function privateQuoteFile(visit: Visit): Promise<Reply> {
  const record = await recordAt(visit);
  if (latestOf(record).status === 'void') throw NotFoundError.of('', 'This quote has been withdrawn.');
  return quoteFile(
    visit,
    record,
    revisionAsked(
      visit,
      record.revisions.filter(({ issue }) => issue),
    ),
  );
}

export function answerQuote(visit: Visit): Promise<Reply> {
  const {
    form,
    quoting,
    services: { notices },
  } = visit;
  const step = async (): Promise<Reply> => {
    const record = await recordAt(visit);
    if (latestOf(record).erasedAt)
      throw ConflictError.of('', 'This quote’s customer has been erased. Please ask for a new one.');
    const answer = { number: record.number, revision: form.count('revision'), who: CUSTOMER };
    if (form.text('do') === 'total') return showPrivateQuote(visit);
    const telling = (subject: string): Quoting => notices.sending(quoting, (after) => toStaff(after, subject));
    if (form.text('do') === 'accept') {
      const confirming = notices.sending(quoting, (after) => [...toCustomer(after), ...toStaff(after, 'Accepted')]);
      await accept(confirming, answer, form.text('poNumber'), form.text('name'), orderIn(form, latestOf(record)));
    } else if (form.text('do') === 'decline') await decline(telling('Declined'), answer, form.text('reason'));
    else await askForChange(telling('Change wanted'), answer, form.text('change'));
    return redirect(linkTo(record));
  };
  return orAgain([InputError, ConflictError], step, (error) => showPrivateQuote(visit, error));
}
