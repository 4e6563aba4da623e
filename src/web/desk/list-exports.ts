import { InputError, NotFoundError } from '../../errors/errors.js';
import { dateIn } from '../../quoting/calendar.js';
import { customerTable } from '../../quoting/customer-table.js';
import { LOSS_REASONS } from '../../quoting/standing.js';
import { STATUS_LABELS } from '../../quoting/status.js';
import { TABLE_LIMITS } from '../../tables/limits.js';
import type { TableRows } from '../../tables/sheet.js';
import { writeCsv } from '../../tables/write-csv.js';
import { writeXlsx } from '../../tables/write-xlsx.js';
import { urlOf } from '../core/form.js';
import { download } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { inboxFilter } from './inbox-filter.js';
import { nextStepOf } from './quote-rows.js';

/** A list as a file: every row of it, filtered and sorted as on the page. */

const QUOTE_HEADINGS = [
  ...['Quote', 'Revision', 'Status', 'Next', 'Company', 'Name', 'Owner', 'Value', 'Currency', 'Started'],
  ...['Valid through', 'Last change', 'RFQ number', 'Purchase order', 'Order number', 'Reason for loss'],
];

const fitsWorkbook = (rows: number): boolean => rows < TABLE_LIMITS.rows;

export function exportLinks(list: string, kept: [string, string][], total: number): object[] {
  return (total === 0 ? [] : fitsWorkbook(total) ? ['CSV', 'xlsx'] : ['CSV']).map((label) => ({
    label,
    href: urlOf(`/desk/export/${list}.${label.toLowerCase()}`, kept),
  }));
}

async function quoteTable(visit: StaffVisit, isWorkbook: boolean): Promise<TableRows> {
  const { timeZone } = (await visit.edition()).seller;
  const filter = { ...inboxFilter(visit), limit: Number.MAX_SAFE_INTEGER };
  const { quotes } = await visit.quoting.book.list(filter, timeZone, visit.quoting.now());
  // Working out a local date is slow, and it changes only at a quarter of an hour.
  const dates = new Map<number, string>();
  const dateOf = (at: string): string | undefined => {
    const quarter = Math.floor(Date.parse(at) / 900_000);
    if (!dates.has(quarter)) dates.set(quarter, dateIn(new Date(at), timeZone));
    return dates.get(quarter);
  };
  const rows = quotes.map((quote) =>
    [
      ...[quote.number, quote.revision, STATUS_LABELS[quote.status], nextStepOf(quote), quote.company, quote.customer],
      ...[quote.owner, isWorkbook ? Number(quote.total) : quote.total, quote.currency, dateOf(quote.createdAt)],
      ...[quote.validUntil, dateOf(quote.updatedAt), quote.rfqNumber, quote.poNumber, quote.orderNumber],
      LOSS_REASONS.get(quote.lossReason ?? ''),
    ].map((cell) => cell ?? ''),
  );
  return [QUOTE_HEADINGS, ...rows];
}

export async function exportList(visit: StaffVisit): Promise<Reply> {
  const [, name, type] = /^(quotes|customers)\.(csv|xlsx)$/.exec(visit.param('file')) ?? [];
  if (name === undefined) throw NotFoundError.of('', 'There is no such list.');
  const rows =
    name === 'quotes'
      ? await quoteTable(visit, type === 'xlsx')
      : customerTable(await visit.services.customers.all(visit.query.optional('search')));
  if (type === 'csv') return download(name, type, writeCsv(rows));
  if (!fitsWorkbook(rows.length - 1))
    throw InputError.of('', 'This list is too long for a workbook. Narrow it, or export it as CSV.');
  return download(name, 'xlsx', await writeXlsx([{ name, rows }]));
}
