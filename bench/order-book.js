// An order book of any size: one quote made by Pitchline, and copies of it with other numbers, customers and dates.
import { addDays } from '../dist/quoting/calendar.js';
import { requestQuote } from '../dist/quoting/request-quote.js';
import { shippedEdition } from '../dist/service/editions.js';
import { batchesOf } from '../dist/store/batches.js';

export const STAFF = { id: 'benchmark', name: 'Benchmark', role: 'manager' };

const QUOTES_PER_CUSTOMER = 20;
const DAYS = 1000;
const STATUSES = ['issued', 'accepted', 'issued', 'declined', 'void'];
const TRADES = ['Robotics', 'Machine', 'Automation', 'Packaging', 'Medical', 'Tooling', 'Motion', 'Optics'];
const SYLLABLES = 'ba ce di fo gu ha ke li mo nu pa re si to vu wa xe zi'.split(' ');

/** A request for the first few reference applications. */
export function requestOf(lines, company = 'Example Works') {
  return {
    customer: { name: 'Purchasing', company, email: 'buyer@example.com' },
    lines: shippedEdition()
      .applications.slice(0, lines)
      .map(({ application }, index) => ({ application, quantity: 2 + index })),
  };
}

/** Each customer has 20 quotes, and a name of one word of its own and one that an eighth of them share. */
export function entryAt(index, size, now) {
  const { prefix, digits, start } = shippedEdition().seller.numbering;
  const customer = Math.floor(index / QUOTES_PER_CUSTOMER);
  const name = [0, 1, 2, 3].map((place) => SYLLABLES[Math.floor(customer / 18 ** place) % 18]).join('');
  const at = new Date(now - (1 - index / size) * DAYS * 86_400_000).toISOString();
  return {
    number: prefix + String(start + index).padStart(digits, '0'),
    company: `${name} ${TRADES[customer % TRADES.length]}`,
    status: STATUSES[index % STATUSES.length],
    at,
    validUntil: addDays(at.slice(0, 10), 30),
  };
}

function copyOf(record, { number, company, status, at, validUntil }) {
  const [revision] = record.revisions;
  const request = { ...revision.request, customer: { ...revision.request.customer, company } };
  const revisions = [{ ...revision, status, request, issue: { ...revision.issue, at, validUntil } }];
  return { ...record, number, createdAt: at, revisions, history: [{ ...record.history[0], at }] };
}

/** Writes the files that `create` would, but many under one lock. The first list then makes the index. */
export async function fill({ store, quoting }, entries, now) {
  const record = await requestQuote(quoting, requestOf(1), { staff: STAFF });
  for (const batch of batchesOf(entries, 200)) {
    const changes = batch.map((entry) => ({
      id: entry.number,
      decide: () => ({
        id: entry.number,
        version: 1,
        createdAt: entry.at,
        savedAt: entry.at,
        value: copyOf(record, entry),
      }),
    }));
    await store.backend.collection('quotes').change(changes);
  }
  await store.backend.raiseCounter({ name: 'quotes', last: entries.length });
  await quoting.book.list({}, 'UTC', now);
}
