import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FEEDER } from '../support/examples.js';
import { expectWhole, fileOfQuote, install, requestFrom } from './servers.js';

test('a write that the disk refuses gives an error and leaves no half quote', async () => {
  const { data, run, start } = await install();
  const { json: first } = await run(['quote', '-'], requestFrom('First'));
  // No file may pass 64 kB. The record of a long quote does.
  const server = await start({ fileLimit: 128 });
  const long = { ...requestFrom('Long'), lines: Array(60).fill({ application: FEEDER, quantity: 1 }) };

  const refused = await server.api('/quotes', long);
  expect([refused.status, refused.body.errors[0].message]).toEqual([503, expect.stringContaining('disk has room')]);
  const ofCustomer = await server.api('/quotes', long, { asCustomer: true });
  expect(ofCustomer.status).toBe(503);
  expect(JSON.stringify(ofCustomer.body)).not.toContain(data);

  const last = await server.issue('Last');
  await expectWhole(server, [first, last]);
  expect((await server.api('/quotes')).body).toMatchObject({ total: 2, unreadable: [] });
  expect(readdirSync(join(data, 'documents', 'quotes'))).toHaveLength(2);
  expect(readdirSync(data)).not.toContain('outbox');
});

test('a damaged quote is named to staff and in the log, hidden from customers, and never overwritten', async () => {
  const { data, run, start } = await install();
  const { json: quote } = await run(['quote', '-'], requestFrom('Damaged'));
  const path = fileOfQuote(data, quote.number);
  const whole = readFileSync(path, 'utf8');
  const damaged = whole.slice(0, whole.length / 2);
  writeFileSync(path, damaged);
  const server = await start();

  const opened = await server.api(`/quotes/${quote.number}`);
  expect([opened.status, opened.body.errors[0].message]).toEqual([503, expect.stringContaining(`${path} is damaged`)]);
  const answered = await server.postForm(quote.link, { do: 'accept', revision: '1', poNumber: '7', name: 'Buyer' });
  const page = await answered.text();
  const id = answered.headers.get('X-Request-Id');
  expect([answered.status, page.includes(data), page.includes(id)]).toEqual([503, false, true]);

  const next = await server.issue('Next');
  expect((await server.api('/quotes')).body).toMatchObject({
    quotes: [{ number: next.number }],
    unreadable: [expect.stringContaining(path)],
  });
  expect(server.logs().find((line) => line.id === id && line.err).err.message).toContain(path);
  expect(server.output.stderr).not.toContain(quote.link.split('/').at(-1));
  expect(readFileSync(path, 'utf8')).toBe(damaged);

  writeFileSync(path, whole);
  await expectWhole(server, [quote, next]);
  expect((await server.api('/quotes')).body).toMatchObject({ total: 2, unreadable: [] });
});

test('a folder of a newer format is refused by the server and the command line, and left as it is', async () => {
  const { data, run, start } = await install();
  const path = join(data, 'format.json');
  writeFileSync(path, '{"format":2}');
  const before = readdirSync(data, { recursive: true });
  const message = `${path} has format 2, and this Pitchline reads up to format 1. Upgrade Pitchline.`;

  await expect(start()).rejects.toThrow(message);
  expect(await run(['quote', '-'], requestFrom('Any'))).toMatchObject({ status: 3, json: { errors: [{ message }] } });
  expect([readdirSync(data, { recursive: true }), readFileSync(path, 'utf8')]).toEqual([before, '{"format":2}']);
});

test('the server stays healthy but is not ready while its folder cannot be used', async () => {
  const { data, start } = await install();
  const server = await start();
  const statuses = () =>
    Promise.all(['/healthz', '/readyz'].map(async (path) => (await fetch(server.url + path)).status));
  const path = join(data, 'format.json');
  const whole = readFileSync(path);
  expect(await statuses()).toEqual([200, 200]);
  writeFileSync(path, '');
  expect(await statuses()).toEqual([200, 503]);
  writeFileSync(path, whole);
  expect(await statuses()).toEqual([200, 200]);
});
