import { latestOf } from '../../src/quoting/record.js';
import { startSite } from '../support/site.js';

// As a browser without scripts would post these pages.

const site = await startSite();
const { cookie } = await site.addStaff('sales');
afterAll(() => site.stop());

const unescaped = (text) =>
  text.replace(/&#x(\w+);/g, (_, code) => String.fromCharCode(parseInt(code, 16))).replace(/&quot;/g, '"');

/** The page that shows what was read, with the fields that it would send. */
async function read(list, more) {
  const html = await (await site.visit('/desk/paste', { cookie, form: { list, key: 'one page', ...more } })).text();
  const sent = [...html.slice(html.indexOf('<main')).matchAll(/<input[^>]*>/g)].flatMap(([tag]) => {
    if (/type="(radio|checkbox)"/.test(tag) && !tag.includes(' checked')) return [];
    return [[/name="([^"]*)"/.exec(tag)[1], unescaped(/value="([^"]*)"/.exec(tag)?.[1] ?? 'on')]];
  });
  return { html, form: Object.fromEntries(sent) };
}

async function draft(form) {
  const location = (await site.visit('/desk/paste/draft', { cookie, form })).headers.get('Location');
  const record = await site.services.quoting.book.get(location.split('/').at(-1));
  const { request } = latestOf(record);
  const lines = request.lines.map((line) => [line.reference ?? line.partNumber, line.quantities ?? line.quantity]);
  return { ...record, request, lines };
}

test('a doubt that is left open takes the quantity off its line, and one that is answered does not', async () => {
  const { form } = await read('about 10 R40-3\nabout 20 R40-2\nabout 30 R40-4\n4 x FLG7517\nFLG7571 1/10/50\n2 x BK12');
  delete form['rows[5].keep'];
  const answers = { 'rows[1].choice': '=', 'rows[2].quantity': '35', 'rows[3].choice': 'FLG7571' };
  const { lines, request, history } = await draft({ ...form, ...answers });
  expect(lines).toEqual([
    ['R40-3', 0],
    ['R40-2', 20],
    ['R40-4', 35],
    ['FLG7571', 4],
    ['FLG7571', [1, 10, 50]],
  ]);
  expect(request.lines[0].asPasted).toContain('“about 10” is not an exact quantity');
  expect(history[0].what).toContain('Left out: “2 x BK12”');
});

test('only the same content is a repeat', async () => {
  const { form } = await read('2 x R40-3');
  const [first, again] = [await draft(form), await draft(form)];
  const changed = await draft((await read('3 x R40-3')).form);
  const anotherDay = await draft((await read('2 x R40-3', { key: 'another page' })).form);
  expect([again.number, changed.lines]).toEqual([first.number, [['R40-3', 3]]]);
  expect(new Set([first.number, changed.number, anotherDay.number]).size).toBe(3);
});

test('a sender on file brings their details and tier, and what they wrote stays text', async () => {
  const filed = { name: 'Dana Whitlock', email: 'dana@harbour.example', city: 'Leeds', tier: 'oem' };
  const { id } = await site.services.customers.add(filed, ['oem']);
  const { html, form } = await read(
    'From: dana@harbour.example\nSubject: RFQ 77-1\n\n2 x R40-3\n\nIt is <b>urgent</b>.',
  );
  expect(html).toContain('It is &lt;b&gt;urgent');
  expect(await draft(form)).toMatchObject({
    customerId: id,
    request: { customer: { name: 'Dana Whitlock', city: 'Leeds' }, tier: 'oem', rfqNumber: '77-1' },
  });
});

test('what cannot be read is refused, and the text is kept', async () => {
  const { html } = await read('R40-3, 1\n'.repeat(201));
  expect(html).toMatch(/more than 200 rows[^]*R40-3, 1\nR40-3, 1/);
});
