import { accept, askForChange, decline } from '../../src/quoting/answers.js';
import { approveDraft, issueDraft, saveDraft, startDraft } from '../../src/quoting/quote-drafts.js';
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

describe('an approval', () => {
  const change = ({ number, edits }, changed) =>
    saveDraft(quoting, SALES, number, edits, (record) => ({
      request: { ...latestOf(record).request, ...changed },
      customerId: record.customerId,
    }));
  const waitsFor = (record) => shown(record).approvals.flatMap(({ rule, given }) => (given ? [] : rule));
  const asking = (more, staff = SALES) =>
    requestQuote(quoting, { customer: BUYER, lines: [feeder(1)], ...more }, { staff });

  test('is needed for a tier that the customer does not have on file', async () => {
    const customer = { name: 'Stores', company: 'Volume Motion', email: 'stores@volume.example' };
    const { id } = await quoting.customers.add({ ...customer, tier: 'distributor' }, ['distributor']);
    const statuses = [];
    for (const more of [
      { tier: 'list' },
      { tier: 'distributor', customer },
      { tier: 'distributor', lines: [feeder(1, { discount: '10%' })] },
      { tier: 'oem', customer },
      { tier: 'distributor', customer: { ...customer, company: 'Walk-in' } },
    ])
      statuses.push(shown(await asking(more)).status);
    expect(statuses).toEqual(['issued', 'issued', 'in-review', 'in-review', 'in-review']);

    const request = { customer, tier: 'distributor', lines: [feeder(1)] };
    const draft = await startDraft(quoting, SALES, { request, customerId: id });
    expect([waitsFor(draft), waitsFor(await change(draft, { customer: { name: 'Walk-in' } }))]).toEqual([
      [],
      ['tier-given'],
    ]);
  });

  test('is needed where a line’s and the quote’s discounts are deep together', async () => {
    const { approvals } = shown(await asking({ discount: '10%', lines: [feeder(1, { discount: '10%' })] }));
    expect(approvals).toMatchObject([{ by: 'manager', message: expect.stringContaining('19%') }]);
  });

  test('is handed back by a manager, and holds until what it was for is touched', async () => {
    const deep = feeder(2, { discount: '20%' });
    const { number } = await issuedOf(deep);
    await expect(approveDraft(quoting, SALES, number, 0, true)).rejects.toThrow(/Only a manager/);
    const { edits } = await approveDraft(quoting, MANAGER, number, 0, false);
    expect(shown(await issueDraft(quoting, SALES, number, edits, false)).status).toBe('issued');

    let draft = await revise(quoting, SALES, number);
    const needed = [];
    for (const changed of [
      { notes: 'Gate 4', freight: '20', lines: [{ partNumber: 'FLG7571', quantity: 1 }, deep] },
      { lines: [{ ...deep, discount: '18%' }] },
      { lines: [{ ...deep, discount: '21%' }] },
      { lines: [{ ...deep, quantity: 1 }] },
      { lines: [deep, { partNumber: 'FLG7571', quantity: 2, discount: '20%' }] },
      { lines: [deep], discount: '1%' },
      { discount: undefined, customer: { name: 'Another' } },
      { customer: BUYER },
    ])
      needed.push(waitsFor((draft = await change(draft, changed))).length);
    expect(needed).toEqual([0, 0, 1, 1, 1, 1, 1, 0]);
    expect(waitsFor(await copyQuote(quoting, SALES, number, 1))).toEqual(['deep-discount']);
  });

  test('of a tier holds for more lines, but not with a discount on top', async () => {
    const { number } = await asking({ tier: 'distributor' }, MANAGER);
    const more = await change(await revise(quoting, SALES, number), { lines: [feeder(2), feeder(3)] });
    expect(waitsFor(more)).toEqual([]);
    expect(waitsFor(await change(more, { discount: '10%' }))).toEqual(['tier-given']);
  });

  test('of safety holds for another quantity, but not for another application', async () => {
    const lines = [{ application: LIFT_FOR_PEOPLE, quantity: 1 }];
    const { number } = await requestQuote(quoting, { customer: BUYER, lines }, { staff: SALES, approve: true });
    const draft = await changeLine(await revise(quoting, SALES, number), { quantity: 2 });
    expect(waitsFor(draft)).toEqual([]);
    const application = { ...latestOf(draft).request.lines[0].application, stroke: '11 in' };
    expect(waitsFor(await changeLine(draft, { application }))).toContain('people-lifted');
  });

  test('is taken as given on a quote that was issued before approvals were kept', async () => {
    const { number } = await asking({ discount: '20%' }, MANAGER);
    await quoting.book.update(number, (record) =>
      JSON.parse(JSON.stringify(record, (key, value) => (/^(grants|matters|given)$/.test(key) ? undefined : value))),
    );
    expect(waitsFor(await revise(quoting, SALES, number))).toEqual([]);
  });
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
