// Makes test/fixtures/format-N: a small installation's data folder and its backup, which later releases must open.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { FORMAT, withFile } from '../dist/edition/files.js';
import { Problems } from '../dist/errors/problems.js';
import { accept } from '../dist/quoting/answers.js';
import { keepFiles } from '../dist/quoting/attached-files.js';
import { sendEnquiry } from '../dist/quoting/enquiry.js';
import { requestQuote } from '../dist/quoting/request-quote.js';
import { withServices } from '../dist/service/services.js';
import { readSettings } from '../dist/service/settings.js';
import { backup } from '../dist/store/backup.js';

const sample = join(import.meta.dirname, '..', 'test', 'fixtures', `format-${FORMAT}`);
if (existsSync(sample)) throw new Error(`${sample} exists. Remove it first, and only if it was never released.`);
mkdirSync(sample, { recursive: true });
const data = mkdtempSync(join(tmpdir(), 'pitchline-sample-'));

const customer = { name: 'Purchasing', company: 'Müller Example Works', email: 'buyer@example.com' };
const feeder = JSON.parse(readFileSync(join(import.meta.dirname, '..', 'examples', 'feeder.json'), 'utf8'));
const lift = { load: '300 lb', orientation: 'vertical', stroke: '10 in', speed: '60 in/min', liftsPeople: true };
const account = { name: 'Admin', email: 'admin@example.com', password: 'lead screw and nut' };

await withServices(readSettings({}, data), async ({ store, editions, drafts, quoting, customers, accounts }) => {
  await editions.seed();
  await accounts.links.redeem((await accounts.links.createSetUp()).secret, account);
  const { secret } = await accounts.tokens.create({ name: 'Sample', role: 'manager', createdBy: account.name });
  const ask = (application) => requestQuote(quoting, { customer, lines: [{ application, quantity: 1 }] }, {});
  const { number } = await ask(feeder);
  await accept(quoting, { number, revision: 1, who: 'Customer' }, 'PO-4711', customer.name);
  await ask(lift);

  const other = { name: 'Stores', company: 'Second Example Works', email: 'stores@example.org', country: 'DE' };
  await customers.add({ ...other, tier: 'list' }, ['list']);
  await requestQuote(quoting, { customer: other, lines: [{ application: feeder, quantities: [1, 5] }] }, {});
  const files = await keepFiles(store, [{ name: 'end.dxf', bytes: Buffer.from('0\nEOF\n') }], new Problems());
  await sendEnquiry(quoting, other, { query: '', answers: [], about: '', note: 'A special end', files }, 'sample');

  const setLeadTime = (leadTime) =>
    drafts.change(account.name, ({ files, seller }) => withFile(files, 'rules/seller.json', { ...seller, leadTime }));
  await setLeadTime('3 days');
  await drafts.publish(await drafts.open(), { origin: 'browser', by: account.name, note: 'Our lead time' });
  await setLeadTime('4 days');

  await backup(store, join(sample, 'backup.gz'));
  const keys = { token: secret, email: account.email, password: account.password };
  writeFileSync(join(sample, 'keys.json'), `${JSON.stringify(keys, null, 2)}\n`);
});

// Each file's text by its path, so that the tests need no tar.
const files = readdirSync(data, { recursive: true })
  .filter((path) => statSync(join(data, path)).isFile())
  .map((path) => [path.replaceAll(sep, '/'), readFileSync(join(data, path), 'utf8')]);
writeFileSync(join(sample, 'folder.json.gz'), gzipSync(JSON.stringify(Object.fromEntries(files)), { level: 9 }));
rmSync(data, { recursive: true });
