import { startSite } from '../../support/site.js';

// These files are long enough to be read in a worker.

const site = await startSite();
const { cookie } = await site.addStaff('manager');
afterAll(() => site.stop());

/** Made-up parts. */
function tableOf(rows) {
  const headings = 'Model,Diameter (mm),Lead (mm),Root diameter (mm),Nut length (mm),Ca (N),C0a (N),Price';
  const row = (_, at) => `Long-winded-model-name-${at},20,5,17,60,${8000 + at},18000,100`;
  return [headings, ...Array.from({ length: rows }, row)].join('\n');
}

async function upload(table) {
  const body = new FormData();
  body.set('csrf', 'token');
  body.set('file', new Blob([table]), 'Long.csv');
  const headers = { Cookie: `pitchline-csrf=token; ${cookie}` };
  const response = await fetch(`${site.url}/manage/import`, { method: 'POST', body, headers });
  return { status: response.status, html: await response.text() };
}

test('a long file that is refused says why', async () => {
  const { status, html } = await upload(tableOf(20_000));
  expect([status, html]).toEqual([400, expect.stringContaining('past the limit of 20,000 rows')]);
});

test('a long file is shown, and then goes into the draft as it was shown', async () => {
  const { html } = await upload(tableOf(1000));
  expect(html).toContain('Rows read: 1,000.');
  const form = { name: 'Long', do: 'apply', seen: /name="seen" value="(\w+)"/.exec(html)[1] };
  expect((await site.visit('/manage/import/preview', { cookie, form })).status).toBe(303);
  const { parts } = (await site.services.drafts.open()).edition.lines.find(({ id }) => id === 'long');
  expect([parts.length, parts.at(-1).figures.dynamicRating.value]).toEqual([1000, 8999]);
  // The line, and a screw and a nut for each row.
  expect(await (await site.visit('/manage/catalog/long', { cookie })).text()).toContain('Draft: 2,001 changes');
});
