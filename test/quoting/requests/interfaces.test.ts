import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readRequest } from '../../../src/index.js';
import { pitchline } from '../../support/command-line.js';
import { scratchFolder } from '../../support/folders.js';
import { startSite } from '../../support/site.js';

const MAIL = 'From: Dana <DANA@harbour.example>\nSubject: RFQ 881\n\nHello,\n4 x r40-3\nFLG7571 qty 1/10/50\nSBN0827';
const READ = {
  customer: { name: 'Dana', email: 'DANA@harbour.example' },
  rfqNumber: '881',
  rows: [
    { text: '4 x r40-3', item: 'R40-3', quantity: 4 },
    { text: 'FLG7571 qty 1/10/50', item: 'FLG7571', quantities: [1, 10, 50] },
    { text: 'SBN0827', item: 'SBN0827', problem: 'No quantity is given.' },
  ],
  passedOver: [
    { text: 'From: Dana <DANA@harbour.example>', reason: 'header' },
    { text: 'Subject: RFQ 881', reason: 'header' },
    { text: 'Hello,', reason: 'greeting' },
  ],
  unread: [],
};

test('the command and the library give the same, and store nothing', async () => {
  const data = join(scratchFolder(), 'none');
  const { status, json } = await pitchline(['read-request', '-', '--json', '--data', data], { input: MAIL });
  expect([status, json]).toEqual([0, READ]);
  expect(await readRequest(MAIL, { data })).toEqual(READ);
  expect(existsSync(data)).toBe(false);
});

test('the API takes text or a file, and matches the customer by their whole address', async () => {
  const site = await startSite();
  try {
    const token = await site.token('sales');
    const send = (body) => site.api('/read-request', body, token);
    await site.services.customers.add({ name: 'Another', email: 'dana.b@harbour.example', tier: 'oem' }, ['oem']);
    expect((await send({ text: MAIL })).body).toEqual(READ);
    const filed = { name: 'Dana Whitlock', email: 'dana@harbour.example', tier: 'oem' };
    const { id } = await site.services.customers.add(filed, ['oem']);
    const { body } = await send({ base64: Buffer.from(MAIL).toString('base64'), name: 'mail.txt' });
    expect(body).toEqual({ ...READ, customer: { ...filed, id } });
    for (const bad of [{}, { text: 'a', base64: 'YQ==' }, { base64: '%%' }]) expect((await send(bad)).status).toBe(400);
  } finally {
    await site.stop();
  }
});
