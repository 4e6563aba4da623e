import { accept, askForChange, decline } from '../../src/quoting/answers.js';
import { issueDraft, saveDraft, startDraft } from '../../src/quoting/quote-drafts.js';
import {
  addInternalNote,
  copyQuote,
  discardRevision,
  revise,
  sendBack,
  voidQuote,
} from '../../src/quoting/staff-steps.js';
import { presentQuote } from '../../src/quoting/present.js';
import { latestOf } from '../../src/quoting/record.js';
import { requestQuote } from '../../src/quoting/request-quote.js';
import { openServices } from '../../src/service/services.js';
import { readSettings } from '../../src/service/settings.js';
import { problemsOf } from '../support/editions.js';
import { BUYER, FEEDER, FEEDER_REFERENCE, LIFT_FOR_PEOPLE } from '../support/examples.js';
import { scratchFolder } from '../support/folders.js';
import { atTestPrices, publishTestPrices } from '../support/price-list.js';

const SALES = { id: 'sales', name: 'Sales', role: 'sales' };
const MANAGER = { id: 'manager', name: 'Manager', role: 'manager' };
const feeder = (quantity, more) => ({ reference: FEEDER_REFERENCE, quantity, ...more });

let services, quoting, now;

beforeAll(async () => {
  const data = scratchFolder();
  await publishTestPrices(data);
  services = await openServices(readSettings({}, data), { now: () => now });
  ({ quoting } = services);
});
beforeEach(() => {
  now = new Date('2027-03-01T15:00:00Z');
});
afterAll(() => services.close());

const shown = (record, audience = 'staff') => presentQuote(record, audience, now);
const draftOf = (...lines) => startDraft(quoting, SALES, { request: { customer: BUYER, lines } });
const issuedOf = (...lines) => requestQuote(quoting, { customer: BUYER, lines }, { staff: SALES });
const answer = ({ number }, revision = 1) => ({ number, revision, who: 'Customer' });

function changeLine({ number, edits }, change, staff = SALES) {
  return saveDraft(quoting, staff, number, edits, (record) => {
    const { request } = latestOf(record);
    return { request: { ...request, lines: [{ ...request.lines[0], ...change }] } };
  });
}

/** Runs `work` while another edition is live. */
async function under(change, work) {
  const [before, { editions }] = [await services.editions.live(), services];
  const publish = async (edition) =>
    editions.publish(edition, { origin: 'browser', by: 'Test', note: '' }, (await editions.latest()).number);
  await publish(atTestPrices(change));
  try {
    await work();
  } finally {
    await publish(before);
  }
}
const dearerNut = (files) => (files['catalog/nook-powertrac/nuts.json'].nuts[3].price = '228.00');

describe('faults common in quoting software', () => {
  test('a quantity discount goes when the quantity drops', async () => {
    const draft = await draftOf(feeder(25));
    expect([
      shown(draft).lines[0].unitPrice,
      shown(await changeLine(draft, { quantity: 1 })).lines[0].unitPrice,
    ]).toEqual(['688.11', '809.54']);
  });

  test('a typed price stays when the quantity changes', async () => {
    const draft = await draftOf(feeder(1, { unitPrice: '777.00', reason: 'Agreed' }));
    expect(shown(await changeLine(draft, { quantity: 30 })).lines[0]).toMatchObject({
      unitPrice: '777.00',
      total: '23310.00',
    });
  });

  test('a later price list, seller or catalog leaves an issued quote as it was', async () => {
    const record = await issuedOf({ application: FEEDER, quantity: 2 });
    const look = async () => {
      const stored = await quoting.book.get(record.number);
      return [shown(stored), await services.renderer.quoteHtml(stored, latestOf(stored))];
    };
    const before = await look();
    const retire = (files) => {
      files['rules/seller.json'].name = 'Someone else';
      files['catalog/nook-powertrac/nuts.json'].nuts[3].name = 'SBN7509';
      for (const accessory of files['catalog/nook-powertrac/accessories.json'].accessories)
        accessory.nuts &&= accessory.nuts.map((nut) => nut.replace('7508', '7509'));
    };
    await under(retire, async () => expect(await look()).toEqual(before));
    await under(dearerNut, async () =>
      expect(shown(await accept(quoting, answer(record), 'PO 1', 'Buyer')).total).toBe('1619.08'),
    );
  });

  test('a quote holds to the end of its last day, in the seller’s time zone', async () => {
    // Issued late on 1 March in Chicago, when it is already the 2nd in UTC. Clocks go forward on 14 March.
    now = new Date('2027-03-02T04:00:00Z');
    const record = await issuedOf(feeder(1));
    const listed = async (status) =>
      (await quoting.book.list({ status, search: record.number }, 'America/Chicago', now)).quotes.map(
        (quote) => quote.status,
      );
    expect(shown(record).validUntil).toBe('2027-03-31');
    now = new Date('2027-04-01T04:59:59Z');
    expect([shown(record).status, await listed('issued'), await listed('expired')]).toEqual(['issued', ['issued'], []]);
    now = new Date('2027-04-01T05:00:00Z');
    expect([shown(record).status, await listed('issued'), await listed('expired')]).toEqual([
      'expired',
      [],
      ['expired'],
    ]);
    await expect(accept(quoting, answer(record), 'PO 1', 'Buyer')).rejects.toThrow(/expired/);
  });

  test('no discount or price takes a total below zero', async () => {
    expect(await problemsOf(() => issuedOf(feeder(1, { discount: '101%' })))).toEqual({
      'lines[0].discount': expect.stringMatching(/100% or less/),
    });
    expect(
      Object.keys(await problemsOf(() => issuedOf({ description: 'Credit', quantity: 1, unitPrice: '-5.00' }))),
    ).toEqual(['lines[0].unitPrice']);
    expect(shown(await issuedOf(feeder(30, { discount: '100%' }))).total).toBe('0.00');
  });

  test('quotes made at the same moment have different numbers', async () => {
    const records = await Promise.all(
      Array.from({ length: 25 }, () => issuedOf({ partNumber: 'FLG7571', quantity: 1 })),
    );
    expect(new Set(records.map(({ number }) => number)).size).toBe(25);
  });
});

test('numbering that starts again skips the numbers that are taken', async () => {
  const last = Number((await issuedOf(feeder(1))).number.slice(2));
  let ahead;
  await under(
    (files) => (files['rules/seller.json'].numbering.start = 2),
    async () => (ahead = await issuedOf(feeder(1))),
  );
  expect([ahead.number, (await issuedOf(feeder(1))).number]).toEqual(
    [last + 2, last + 3].map((number) => `Q-${String(number).padStart(5, '0')}`),
  );
});

test('a change makes the next revision, and only the latest can be accepted', async () => {
  const first = await issuedOf(feeder(2));
  await askForChange(quoting, answer(first), 'Five, please');
  const draft = await changeLine(await revise(quoting, SALES, first.number), { quantity: 5 });
  await expect(accept(quoting, answer(first), 'PO 1', 'Buyer')).rejects.toThrow(/being prepared or revised/);

  const second = await issueDraft(quoting, SALES, first.number, draft.edits, false);
  expect(second.revisions[0]).toEqual(JSON.parse(JSON.stringify(first.revisions[0])));
  expect(shown(second)).toMatchObject({
    number: first.number,
    revision: 2,
    changes: [`Line 1, ${FEEDER_REFERENCE}: quantity 2 → 5; unit price 809.54 → 769.06`, 'Total 1,619.08 → 3,845.30'],
  });
  await expect(accept(quoting, answer(first), 'PO 1', 'Buyer')).rejects.toThrow(/Revision 1 has been replaced/);
  const accepted = await accept(quoting, answer(first, 2), 'PO 1', 'Buyer');
  expect(accepted.history.map(({ who }) => who)).toEqual(['Sales', 'Customer', 'Sales', 'Sales', 'Sales', 'Customer']);
  await expect(revise(quoting, SALES, first.number)).rejects.toThrow(/accepted/);
});

test('a revision lists a new lead time and new notes, but not the tier', async () => {
  const { number } = await issuedOf({ description: 'Fitting', quantity: 1, unitPrice: '10.00' });
  const { edits } = await revise(quoting, SALES, number);
  const draft = await saveDraft(quoting, SALES, number, edits, (record) => ({
    request: { ...latestOf(record).request, leadTime: '2 days', notes: 'Gate 4', tier: 'oem' },
  }));
  const usual = (await quoting.edition()).seller.leadTime;
  expect(shown(draft).changes).toEqual([`Lead time ${usual} → 2 days`, 'Notes changed']);
});

test('a quote takes 20 change requests, and its history shows no codes', async () => {
  const record = await issuedOf(feeder(1));
  for (let count = 1; count <= 20; count++) await askForChange(quoting, answer(record), `Wish ${count}.`);
  await expect(askForChange(quoting, answer(record), 'One more')).rejects.toThrow(/many change requests/);
  expect(shown(await quoting.book.get(record.number)).history.at(-1)).toEqual({
    at: now.toISOString(),
    who: 'Customer',
    what: 'Asked for a change: Wish 20.',
  });
});

test('an issued revision cannot be edited, and discarding a draft brings it back', async () => {
  const record = await issuedOf(feeder(2));
  await expect(changeLine(record, { quantity: 3 })).rejects.toThrow(/no longer a draft/);
  const draft = await revise(quoting, SALES, record.number);
  expect(shown(await discardRevision(quoting, SALES, record.number, draft.edits))).toMatchObject({
    revision: 1,
    status: 'issued',
  });
});

test('of two answers at the same moment, one wins', async () => {
  const record = await issuedOf(feeder(2));
  const outcomes = await Promise.allSettled([
    accept(quoting, answer(record), 'PO 1', 'Buyer'),
    decline(quoting, answer(record), ''),
  ]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
});

test('of two edits to one draft, the second is refused', async () => {
  const draft = await draftOf(feeder(1));
  const outcomes = await Promise.allSettled([
    changeLine(draft, { quantity: 2 }),
    changeLine(draft, { quantity: 3 }, MANAGER),
  ]);
  expect(outcomes.flatMap(({ reason }) => reason?.name ?? [])).toEqual(['ConflictError']);
});

test('a void quote cannot be accepted', async () => {
  const record = await issuedOf(feeder(1));
  await voidQuote(quoting, SALES, record.number, 'Wrong customer', 'issued');
  await expect(accept(quoting, answer(record), 'PO 1', 'Buyer')).rejects.toThrow(/void/);
});

test('an accepted order is voided only by a manager who has seen that it is one', async () => {
  const record = await issuedOf(feeder(1));
  await accept(quoting, answer(record), 'PO 1', 'Buyer');
  await expect(voidQuote(quoting, MANAGER, record.number, 'Old', 'issued')).rejects.toThrow(/accepted since/);
  await expect(voidQuote(quoting, SALES, record.number, 'Old', 'accepted')).rejects.toThrow(/Only a manager/);
  expect(shown(await voidQuote(quoting, MANAGER, record.number, 'Old', 'accepted')).status).toBe('void');
});

test('a copy is of the revision that was being looked at', async () => {
  const record = await issuedOf(feeder(1));
  await changeLine(await revise(quoting, SALES, record.number), { quantity: 3 });
  expect(shown(await copyQuote(quoting, SALES, record.number, 1)).total).toBe('809.54');
});

test('a safety review stays when its line is replaced, and the customer sees only what they asked for', async () => {
  const held = await requestQuote(
    quoting,
    { customer: BUYER, lines: [{ application: LIFT_FOR_PEOPLE, quantity: 1 }] },
    {},
  );
  const edited = await changeLine(held, { application: undefined, description: 'Not for their eyes', unitPrice: '1' });
  await expect(issueDraft(quoting, MANAGER, held.number, edited.edits, false)).rejects.toThrow(/safety review/);
  expect(edited.asked.lines).toMatchObject([{ name: shown(held).lines[0].reference, quantity: 1 }]);
});

test('a manager can send a quote back', async () => {
  const held = await issuedOf(feeder(1, { discount: '40%' }));
  expect(shown(await sendBack(quoting, MANAGER, held.number, 0, '10% at most')).status).toBe('draft');
});

test('a copy, and a draft about to be issued, say what today’s edition changes', async () => {
  const [old, draft] = [await issuedOf(feeder(1)), await draftOf(feeder(1))];
  await under(dearerNut, async () => {
    expect((await copyQuote(quoting, SALES, old.number, 1)).history[0].what).toMatch(/unit price 809\.54 → 909\.54/);
    await expect(issueDraft(quoting, SALES, draft.number, draft.edits, false)).rejects.toThrow(/809\.54 → 909\.54/);
  });
});

test('a deep discount needs a manager', async () => {
  const held = await issuedOf(feeder(1, { discount: '20%' }));
  expect(shown(await issueDraft(quoting, SALES, held.number, 0, true)).status).toBe('in-review');
  expect(shown(await issueDraft(quoting, MANAGER, held.number, 1, false)).status).toBe('issued');
});

test('lifting people waits for a person, even when a manager’s program asks', async () => {
  const request = { customer: BUYER, lines: [{ application: LIFT_FOR_PEOPLE, quantity: 1 }] };
  const statuses = [];
  for (const options of [{}, { approve: true }, { staff: MANAGER }, { staff: MANAGER, approve: true }])
    statuses.push(shown(await requestQuote(quoting, request, options)).status);
  expect(statuses).toEqual(['in-review', 'in-review', 'in-review', 'issued']);
});

test('internal notes and the reason for a price never reach the customer', async () => {
  const draft = await addInternalNote(
    quoting,
    SALES,
    (await draftOf(feeder(1, { unitPrice: '800', reason: 'Hush one' }))).number,
    'Hush two',
  );
  const record = await issueDraft(quoting, SALES, draft.number, draft.edits, false);
  expect(JSON.stringify(shown(record))).toMatch(/Hush one[^]*Hush two/);
  expect(
    JSON.stringify(shown(record, 'customer')) + (await services.renderer.quoteHtml(record, latestOf(record))),
  ).not.toMatch(/Hush |809\.54/);
});
