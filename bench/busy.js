// `select` on a server that has other work: something long, or other visitors.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { openAccounts } from '../dist/accounts/open-accounts.js';
import { openServices } from '../dist/service/services.js';
import { readSettings } from '../dist/service/settings.js';
import { figure, millis, percentile, timed } from './measure.js';
import { ENVIRONMENT, inScratchFolder, withServer } from './processes.js';
import { stepOf } from './step.js';
import { APPLICATIONS, ask, sizeDuring, sizeRounds } from './visitor.js';

const CUSTOMER = { name: 'Purchasing', company: 'Benchmark' };
const PEOPLE = 20;

/** Those that something passes, so that they can be quoted. */
const linesOf = (count) =>
  Array.from({ length: count }, (_, at) => ({ application: APPLICATIONS[[0, 1, 2, 4, 5][at % 5]], quantity: at + 1 }));

/** Makes an admin, and a draft that differs from the live edition. Gives the headers of the admin and of a token. */
async function prepare(data) {
  const services = await openServices(readSettings(ENVIRONMENT, data));
  const { links, tokens } = openAccounts(services.store);
  const admin = { name: 'Admin', email: 'admin@example.com', password: 'lead screw and nut' };
  const signIn = await links.redeem((await links.createSetUp()).secret, admin);
  const token = await tokens.create({ name: 'Benchmark', role: 'manager', createdBy: 'Benchmark' });
  await services.editions.seed();
  await services.drafts.change('Benchmark', ({ files }) => ({
    ...files,
    'rules/seller.json': { ...files['rules/seller.json'], leadTime: '3 days' },
  }));
  await services.close();
  return {
    ofPage: { Cookie: `pitchline-csrf=token; pitchline-sign-in=${signIn.secret}` },
    ofApi: { Authorization: `Bearer ${token.secret}` },
  };
}

/** Made-up parts. */
function tableOf(rows) {
  const row = (_, at) => {
    const [diameter, lead] = [12 + (at % 40), 4 + (Math.floor(at / 40) % 10)];
    return [
      `B${at}`,
      diameter,
      lead,
      diameter - 3,
      3 * diameter,
      diameter * 400,
      diameter * 900,
      100 + (at % 97),
    ].join();
  };
  const headings = 'Model,Diameter (mm),Lead (mm),Root diameter (mm),Nut length (mm),Ca (N),C0a (N),Price';
  return [headings, ...Array.from({ length: rows }, row)].join('\n');
}

async function importTable(url, { ofPage: headers }) {
  const post = async (path, body) => {
    const response = await fetch(url + path, { method: 'POST', body, headers });
    const page = await response.text();
    assert.equal(response.status, 200, page);
    return page;
  };
  const form = new FormData();
  for (const [name, value] of Object.entries({ csrf: 'token', name: 'Benchmark' })) form.set(name, value);
  form.set('file', new Blob([tableOf(19_999)]), 'table.csv');
  const preview = await post('/manage/import', form);
  const [, seen] = /name="seen" value="(\w+)"/.exec(preview) ?? assert.fail(preview);
  await post('/manage/import/preview', new URLSearchParams({ csrf: 'token', name: 'Benchmark', do: 'apply', seen }));
}

const issue = (url, { ofApi }, count) =>
  ask(`${url}/api/v1/quotes`, { customer: CUSTOMER, lines: linesOf(count) }, ofApi);

async function replay(url, { ofPage }) {
  assert.match(String(await ask(`${url}/manage/review`, undefined, ofPage)), /Replaying: /);
  while ((await ask(`${url}/manage/review/impact`, undefined, ofPage)).includes('Replaying: ')) await sleep(1000);
}

/** The import comes last, since it changes the draft. */
const LONG_WORK = {
  'a 200-line quote': (url, staff) => issue(url, staff, 200),
  'a replay of 50 quotes': replay,
  'ten STEP models': async (url) => {
    for (let index = 0; index < 10; index++) await stepOf(url, index);
  },
  'a 19,999-row import, from its upload to the saved draft': importTable,
};

export const benchBusy = () =>
  inScratchFolder(async (data) => {
    const staff = await prepare(data);
    return withServer(data, async ({ url }) => {
      for (let count = 1; count < 50; count++) await issue(url, staff, 3);
      await sizeRounds(url, 10);
      const idle = percentile((await sizeDuring(url, () => sleep(12_000))).times, 0.95);
      const rows = [];
      for (const [name, work] of Object.entries(LONG_WORK)) {
        const { ms, times } = await sizeDuring(url, () => work(url, staff));
        const p95 = percentile(times, 0.95);
        rows.push({
          work: `select during ${name}`,
          measured:
            `p95 ${figure(p95 / idle)} times idle (${millis(p95)} against ${millis(idle)}); ` +
            `the longest of ${times.length} waits is ${millis(Math.max(...times))}, and the work takes ${figure(ms / 1000)} s`,
          target: 'p95 within 3 times idle',
          met: p95 <= 3 * idle,
        });
      }
      return rows;
    });
  });

/** Answers a second, with the people shared among these servers. */
async function rateOf(urls) {
  const people = Array.from({ length: PEOPLE }, (_, person) => urls[person % urls.length]);
  const { answer, ms } = await timed(() => Promise.all(people.map((url) => sizeRounds(url, 1))));
  return (1000 * answer.flat().length) / ms;
}

/** A server sizes on one core, so the second core takes a second server on the same data folder. */
export const benchCrowd = () =>
  inScratchFolder((data) =>
    withServer(data, ({ url }) =>
      withServer(data, async ({ url: other }) => {
        await rateOf([url, other]);
        const [one, two] = [await rateOf([url]), await rateOf([url, other])];
        return [
          {
            work: `${PEOPLE} people sizing at once, on two servers against one`,
            measured: `${figure(two / one)} times the answers (${figure(two)} a second against ${figure(one)})`,
            target: '1.5 times',
            met: two / one >= 1.5,
          },
        ];
      }),
    ),
  );
