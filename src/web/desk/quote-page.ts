import { hasRole } from '../../accounts/roles.js';
import { newSecret } from '../../accounts/secrets.js';
import type { PitchlineError } from '../../errors/errors.js';
import { timeIn } from '../../quoting/calendar.js';
import { orderedOn } from '../../quoting/choices.js';
import { linkTo } from '../../quoting/present.js';
import { isOpen, latestOf, type HistoryKind, type QuoteRecord } from '../../quoting/record.js';
import { STATUS_LABELS, statusOf as statusOfRevision, turnOf } from '../../quoting/status.js';
import { enquiryView } from '../buying/enquiry-page.js';
import { statusOf } from '../core/failures.js';
import { fieldOf, unplaced, type FieldSpec } from '../core/fields.js';
import type { Form } from '../core/form.js';
import { page } from '../core/page.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { revisionAsked } from '../quote-files.js';
import { acceptFields, quoteBodyView } from '../quote-view.js';
import { deskLink } from './add-to-draft.js';
import { decisionView } from './decision-view.js';
import { draftView } from './draft-view.js';
import { followUpView } from './follow-up-view.js';
import { mailView } from './quote-mail-view.js';
import { TURN_LABELS } from './quote-rows.js';
import { marginsFor } from './margin-view.js';

const SPECS: FieldSpec[] = [
  { name: 'note', label: 'Add an internal note', type: 'textarea', help: 'The customer never sees these.' },
  { name: 'reason', label: 'Why is it void?' },
  { name: 'advice', label: 'What should change?' },
];

/** The history entries that explain where a draft came from, and so are shown above it. */
const ORIGINS: HistoryKind[] = ['approved', 'copied', 'pasted', 'sent-back'];

const NOTICES = new Map([
  ['saved', 'Saved.'],
  ['check', 'Saved, and not yet issued: the total or the approvals have changed. Check them, then issue it.'],
]);

const wantsEditor = ({ query, form }: StaffVisit): boolean =>
  query.has('edit') || query.has('done') || form.has('customer.name');

const originText = ({ kind, who, what }: QuoteRecord['history'][number]): string =>
  kind === 'approved' || kind === 'sent-back' ? `${who}: ${what}` : what;

function asideOf(record: QuoteRecord, visit: StaffVisit, timeZone: string): object {
  return {
    history: record.history
      .toReversed()
      .map(({ at, who, what }) => ({ when: timeIn(new Date(at), timeZone), who, what })),
    internalNotes: record.internalNotes,
    revisions: record.revisions.toReversed().map((each) => {
      const status = statusOfRevision(record, each, visit.quoting.now());
      return { revision: each.revision, status, statusWord: STATUS_LABELS[status], total: each.priced.total };
    }),
  };
}

/** `typed` is the draft's form as it was sent: to be priced without saving, or after a refusal. */
export async function showQuote(visit: StaffVisit, error?: PitchlineError, typed?: Form): Promise<Reply> {
  const record = await visit.quoting.book.get(visit.param('number'));
  const revision = revisionAsked(visit, record.revisions);
  const { request, priced, issue, answer, changes } = revision;
  const status = statusOfRevision(record, revision, visit.quoting.now());
  const problems = error?.errors ?? [];
  const isLatest = revision === latestOf(record);
  const isDeciding =
    isLatest && turnOf(record) === 'manager' && hasRole(visit.staff.role, 'manager') && !typed && !wantsEditor(visit);
  const decision = isDeciding ? await decisionView(visit, record, revision, problems) : null;
  const draft = isOpen(revision) && !decision ? await draftView(visit, record, revision, typed, problems) : null;
  const fields = SPECS.map((spec) => fieldOf(spec, error ? visit.form.text(spec.name) : '', problems));
  const canPick = isLatest && status === 'issued';
  const form = visit.form.has('do') ? visit.form : visit.query;
  const body = isOpen(revision) ? null : quoteBodyView(revision, { isStaff: true, canPick, form, problems });
  const accepting = canPick ? acceptFields(revision, visit.form, problems, (await visit.edition()).seller, true) : [];
  const isOvertaken = typed !== undefined && problems[0]?.field === 'edits';
  const last = record.history.at(-1);

  const view = {
    title: `Quote ${record.number}`,
    styles: ['buying', 'draft'],
    scripts: [draft ? 'draft' : 'choices'],
    number: record.number,
    here: deskLink(record.number),
    files: deskLink(record.number),
    revision: revision.revision,
    status,
    statusWord: STATUS_LABELS[status],
    turnWord:
      isLatest && turnOf(record) !== 'nobody' && (status !== 'expired' || record.changeRequest)
        ? TURN_LABELS[turnOf(record)]
        : '',
    notice: NOTICES.get(visit.query.text('done')) ?? '',
    origin: draft && last?.kind && ORIGINS.includes(last.kind) ? originText(last) : '',
    messages: unplaced(problems, [
      ...fields,
      ...accepting,
      ...(body?.groups ?? []),
      ...((draft ?? decision)?.fields ?? []),
    ]),
    isOvertaken,
    // Having been told of the other change, the person may now save over it.
    edits: typed && !isOvertaken ? typed.text('edits') : record.edits,
    enquiry: record.enquiry ? enquiryView(record.enquiry, `${deskLink(record.number)}/attached`) : null,
    sizingQuery: [record.enquiry?.query, draft && `to=${encodeURIComponent(record.number)}`].filter(Boolean).join('&'),
    findQuery: new URLSearchParams({ q: record.enquiry?.about ?? '', to: draft ? record.number : '' }).toString(),
    changeRequest: record.changeRequest ?? '',
    changes,
    draft,
    decision,
    margin: body ? (await marginsFor(visit, priced))(orderedOn(revision).lines) : null,
    issue: issue ?? null,
    answer: answer ?? null,
    customerHref: record.customerId ? `/desk/customers/${record.customerId}` : '',
    privateLink: record.revisions.some((each) => each.issue) ? visit.services.siteUrl + linkTo(record) : '',
    body,
    accepting,
    isAnswering: visit.form.has('poNumber'),
    confirm: fieldOf(
      { name: 'mail', label: 'Mail them the order', type: 'checkbox' },
      visit.form.has('poNumber') ? visit.form.text('mail') : 'true',
    ),
    currency: priced.seller.currency,
    canRevise: isLatest && ['issued', 'expired', 'declined'].includes(status),
    canVoid: isLatest && status !== 'void',
    email: request.customer.email ?? '',
    erasedAt: revision.erasedAt ?? '',
    fields: Object.fromEntries(fields.map((field) => [field.name, field])),
    followUp: await followUpView(visit, record),
    key: newSecret(),
    mail: await mailView(visit, record, problems),
    ...asideOf(record, visit, priced.seller.timeZone),
  };
  return page(visit, 'desk/quote', view, error ? statusOf(error) : 200);
}
