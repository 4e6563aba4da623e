import { drawAssembly } from '../../documents/drawing/drawing-svg.js';
import { addressLines } from '../../documents/quote-document.js';
import { ConflictError, InputError, NotFoundError, type PitchlineError } from '../../errors/errors.js';
import { accept, askForChange, decline } from '../../quoting/answers.js';
import { CUSTOMER } from '../../quoting/issuing.js';
import { lineForCustomer, linkTo } from '../../quoting/present.js';
import { isOpen, lastIssuedOf, latestOf, type QuoteRecord } from '../../quoting/record.js';
import { STATUS_LABELS, statusOf as statusOfRevision } from '../../quoting/status.js';
import { statusOf } from '../core/failures.js';
import { fieldOf, orAgain, unplaced, type FieldSpec } from '../core/fields.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, Visit } from '../core/route.js';
import { quoteFile, revisionAsked } from '../quote-files.js';
import { enquiryView } from './enquiry-page.js';

const SPECS: FieldSpec[] = [
  { name: 'poNumber', label: 'Purchase order number', required: true },
  { name: 'name', label: 'Your name', required: true, autocomplete: 'name' },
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

  const { request, priced, issue, answer, changes } = revision;
  const status = statusOfRevision(record, revision, visit.quoting.now());
  const isRevising = isOpen(latestOf(record));
  const problems = error?.errors ?? [];
  const typed = (name: string): string =>
    visit.form.has(name) ? visit.form.text(name) : name === 'name' ? request.customer.name : '';
  const fields = Object.fromEntries(SPECS.map((spec) => [spec.name, fieldOf(spec, typed(spec.name), problems)]));
  const view = {
    ...common,
    link: linkTo(record),
    files: linkTo(record),
    revision: revision.revision,
    status,
    statusWord: STATUS_LABELS[status],
    issue,
    answer: answer ?? null,
    isRevising,
    canAnswer: status === 'issued' && !isRevising,
    canAsk: status !== 'accepted' && status !== 'void',
    changeRequest: record.changeRequest ?? '',
    messages: unplaced(problems, SPECS),
    customer: addressLines(request.customer),
    lines: priced.lines.map((line) => ({
      ...lineForCustomer(line),
      drawing: line.outline ? drawAssembly(line.outline) : '',
      cautions: line.sizing?.cautions ?? [],
    })),
    totals: { ...priced, freight: Number(priced.freight) === 0 ? null : priced.freight },
    currency: priced.seller.currency,
    samplePrices: priced.seller.samplePrices,
    notes: request.notes ?? '',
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
    const answer = { number: record.number, revision: form.count('revision'), who: CUSTOMER };
    if (form.text('do') === 'accept') {
      const accepted = await accept(quoting, answer, form.text('poNumber'), form.text('name'));
      await notices.toCustomer(accepted);
      await notices.toStaff(accepted, 'Accepted');
    } else if (form.text('do') === 'decline')
      await notices.toStaff(await decline(quoting, answer, form.text('reason')), 'Declined');
    else await notices.toStaff(await askForChange(quoting, answer, form.text('change')), 'Change wanted');
    return redirect(linkTo(record));
  };
  return orAgain([InputError, ConflictError], step, (error) => showPrivateQuote(visit, error));
}
