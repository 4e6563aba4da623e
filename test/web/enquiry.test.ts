import { startSite } from '../support/site.js';

const CONTACT = { 'customer.name': 'Ann', 'customer.email': 'ann@example.com' };
const DRAWING = new File(['<script>alert(1)</script>'], 'Spindel "Ø20".pdf');

let site, cookie;

beforeAll(async () => {
  site = await startSite();
  ({ cookie } = await site.addStaff('sales'));
});
afterAll(() => site.stop());

async function send(fields, files = [], query = '') {
  const body = new FormData();
  for (const [name, value] of Object.entries({ csrf: 'token', ...fields })) body.append(name, value);
  for (const file of files) body.append('files', file);
  const headers = { Cookie: 'pitchline-csrf=token' };
  const response = await fetch(`${site.url}/enquiry${query}`, { method: 'POST', body, headers, redirect: 'manual' });
  const link = response.headers.get('Location');
  return { status: response.status, html: await response.text(), link, number: link?.split('/')[2] };
}
const htmlAt = async (path, options) => (await site.visit(path, options)).text();

test('an unfinished application, a note and drawings wait for sales, who alone can download the files', async () => {
  const query = '?load=90&units=metric&duty[0].force=5+N&choose.type=ball';
  expect(await htmlAt(`/enquiry${query}&about=SFU1605`)).toMatch(/90 kg[^]*5 N[^]*value="SFU1605"/);
  const { link, number } = await send({ ...CONTACT, note: '<b>In vacuum' }, [DRAWING, new File(['0'], 'b.DXF')], query);

  const { quotes } = await site.services.quoting.book.list({ turn: 'sales' }, 'UTC', new Date());
  expect(quotes).toMatchObject([{ number, status: 'in-review' }]);
  expect(await htmlAt(link)).toMatch(/We have your enquiry[^]*&lt;b&gt;In vacuum[^]*90 kg[^]*b\.DXF/);
  expect(await htmlAt(`/desk/quotes/${number}`, { cookie })).toMatch(
    /href="\/\?[^"]*90\+kg[^"]*">Size it[^]*In vacuum/,
  );

  const path = `/desk/quotes/${number}/attached/1`;
  const file = await site.visit(path, { cookie });
  expect([file.headers.get('Content-Type'), file.headers.get('Content-Disposition'), await file.text()]).toEqual([
    'application/octet-stream',
    `attachment; filename="Spindel-20-.pdf"; filename*=UTF-8''Spindel%20%22%C3%9820%22.pdf`,
    await DRAWING.text(),
  ]);
  expect([(await site.visit(path)).status, (await site.visit(`${link}/attached/1`)).status]).toEqual([303, 404]);
});

test('a refusal names each wrong file, and keeps the text and the good files', async () => {
  const files = [DRAWING, new File(['MZ'], 'setup.exe'), new File([Buffer.alloc(11e6)], 'machine.step')];
  const { status, html } = await send({ 'customer.name': 'Ann', note: 'Long story' }, files);
  expect(status).toBe(400);
  expect(html).toMatch(
    /Give one mail address[^]*Long story[^]*“setup\.exe” is not PDF.*“machine\.step” takes the files over 10 MB/,
  );

  const kept = /name="kept" value="([^"]*)"/.exec(html)[1].replaceAll('&quot;', '"');
  const { number } = await send({ ...CONTACT, kept });
  expect((await site.services.quoting.book.get(number)).enquiry.files).toMatchObject([
    { name: DRAWING.name, bytes: 25 },
  ]);
});

test('the same enquiry is stored once, a changed one anew, and an empty one not at all', async () => {
  const numberFor = async (note) => (await send({ ...CONTACT, key: 'one form', note })).number;
  const [first, again, changed] = [await numberFor('Two'), await numberFor('Two'), await numberFor('Three')];
  expect([again === first, changed === first]).toEqual([true, false]);
  expect((await send(CONTACT)).html).toContain('Say what you need');
});
