import { Decimal } from '../pricing/money.js';
import type { CollectionSpec, Page, Summary } from '../store/store.js';
import { wordsOf } from '../store/words.js';
import { dateIn } from './calendar.js';
import { orderedOn } from './choices.js';
import { nameOfLine } from './differences.js';
import { latestOf, type QuoteRecord, type QuoteStatus } from './record.js';
import { lossOf, outcomeOf, stageOf, type Stage } from './standing.js';
import { turnOf, type Turn } from './status.js';

/** A quote as lists show it. */
export interface QuoteSummary {
  number: string;
  revision: number;
  status: QuoteStatus;
  turn: Turn;
  stage: Stage;
  customer: string;
  company: string;
  currency: string;
  /** Of an order, what was picked. Of any other quote with a choice, its first choices. */
  total: string;
  validUntil: string | null;
  createdAt: string;
  updatedAt: string;
  owner: string | null;
  lossReason: string | null;
  rfqNumber: string | null;
  poNumber: string | null;
  orderNumber: string | null;
}

/** Nothing for a quote that was issued as it was asked for, since nobody worked on it. */
function firstIssueOf({ createdAt, revisions }: QuoteRecord): Summary['fields'] {
  const issue = revisions.find((each) => each.issue)?.issue;
  const minutes = issue ? (Date.parse(issue.at) - Date.parse(createdAt)) / 60_000 : 0;
  // Rounded, so that a year's quotes fall into few groups.
  return issue && minutes > 0
    ? { quotedIn: issue.date.slice(0, 7), minutes: String(Number(Math.ceil(minutes).toPrecision(2))) }
    : {};
}

function summarize(record: QuoteRecord): Summary {
  const latest = latestOf(record);
  const { revision, status, request, priced, issue, answer } = latest;
  const { name, company = '', email = '' } = request.customer;
  const { currency, timeZone } = priced.seller;
  const { owner, entered } = record.followUp ?? {};
  const [loss, outcome, { total }] = [lossOf(record), outcomeOf(record), orderedOn(latest)];
  const updatedAt = record.history.at(-1)?.at ?? record.createdAt;
  const decidedAt = answer?.at ?? loss?.at;
  const decidedOn = decidedAt && dateIn(new Date(decidedAt), timeZone);
  const bareNumber = /[1-9]\d*$/.exec(record.number)?.[0];
  const numbers = { rfqNumber: request.rfqNumber, poNumber: answer?.poNumber, orderNumber: entered?.orderNumber };
  const items = priced.lines
    .slice(0, 10)
    .filter(({ item }) => item !== 'other')
    .map(nameOfLine);
  const fields = {
    revision: String(revision),
    status,
    turn: loss ? 'nobody' : turnOf(record),
    stage: stageOf(record),
    customer: name,
    company,
    customerId: record.customerId,
    owesMail: record.owedMail && 'yes',
    currency,
    timeZone,
    total,
    validUntil: issue?.validUntil,
    createdAt: record.createdAt,
    updatedAt,
    ownerId: owner?.id ?? 'nobody',
    owner: owner?.name,
    ...numbers,
    outcome,
    loss: loss?.reason,
    // Giving a reason for a quote that expired long ago does not move the loss to today.
    endsOn: outcome && [decidedOn ?? [], issue?.validUntil ?? []].flat().sort()[0],
    ...firstIssueOf(record),
    byName: wordsOf(company || name)
      .join(' ')
      .slice(0, 30),
    // Amounts in different currencies cannot be compared, so each currency keeps together.
    byValue: currency + Decimal.max(total, 0).toFixed(3).padStart(19, '0'),
  };
  return {
    sort: updatedAt,
    text: [record.number, bareNumber, name, company, email, ...Object.values(numbers), ...items].join(' '),
    fields: Object.fromEntries(Object.entries(fields).filter((entry): entry is [string, string] => Boolean(entry[1]))),
  };
}

export const QUOTES: CollectionSpec<QuoteRecord> = { name: 'quotes', summarize, summaryVersion: 2 };

export function listed(items: Page['items'], now: Date): QuoteSummary[] {
  const zones = new Set(items.map(({ fields }) => fields.timeZone));
  const todayIn = new Map([...zones].map((zone) => [zone, dateIn(now, zone ?? 'UTC')]));
  return items.map(({ id, fields }) => {
    const isExpired = fields.status === 'issued' && (fields.validUntil ?? '') < (todayIn.get(fields.timeZone) ?? '');
    return {
      number: id,
      revision: Number(fields.revision),
      status: isExpired ? 'expired' : (fields.status as QuoteStatus),
      turn: isExpired && fields.turn === 'customer' ? 'nobody' : (fields.turn as Turn),
      stage: fields.stage as Stage,
      customer: fields.customer ?? '',
      company: fields.company ?? '',
      currency: fields.currency ?? '',
      total: fields.total ?? '',
      validUntil: fields.validUntil ?? null,
      createdAt: fields.createdAt ?? '',
      updatedAt: fields.updatedAt ?? '',
      owner: fields.owner ?? null,
      lossReason: fields.loss ?? null,
      rfqNumber: fields.rfqNumber ?? null,
      poNumber: fields.poNumber ?? null,
      orderNumber: fields.orderNumber ?? null,
    };
  });
}
