// Uses Pitchline as a newcomer does: installed in an empty folder, from a packed tarball and from a git URL, and run
// from a fresh clone. It tests what is committed, and needs the npm registry.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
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
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

const REPOSITORY = join(import.meta.dirname, '..');
const root = mkdtempSync(join(tmpdir(), 'pitchline-package-'));
const clone = join(root, 'clone');
const env = { ...process.env, DATABASE_URL: '', SMTP_URL: '', PITCHLINE_DATA: '', PITCHLINE_LOG: 'error' };

const CONSUMER = `
import { InputError, quote, select, type Application, type Quote } from 'pitchline';

const application: Application = { load: '100 lb', stroke: '10 in', speed: '60 in/min' };
const { candidates } = await select(application, { units: 'metric' });
const reference: string = candidates[0]?.reference ?? '';
const issued: Quote = await quote({ customer: { name: 'Purchasing' }, lines: [{ reference, quantity: 1 }] });
// @ts-expect-error There is no such orientation.
const refusal: unknown = await select({ ...application, orientation: 'sideways' }).catch((error: unknown) => error);
console.log(issued.status, refusal instanceof InputError);
`;

const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, env, encoding: 'utf8', timeout: 600_000 });

/** Starts a server, fetches its first page with all that it links, and ends it with SIGTERM. */
async function checkServing(cwd, command, ...words) {
  const child = spawn(command, words, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'], detached: true });
  const ended = once(child, 'exit');
  try {
    let url;
    for await (const line of createInterface(child.stdout)) if ((url = /serving on (\S+)/.exec(line)?.[1])) break;
    assert.ok(url, 'The server did not start.');
    const get = async (path) => {
      const response = await fetch(url + path);
      assert.equal(response.status, 200, path);
      return response.text();
    };
    const assetsIn = (text) => text.match(/\/assets\/[\w./-]+/g) ?? [];
    const linked = await Promise.all(assetsIn(await get('/')).map(get));
    const fonts = await Promise.all(assetsIn(linked.join()).map(get));
    assert.ok(linked.length > 0 && fonts.length > 0, 'The page should link style sheets, and they fonts.');
    await Promise.all(['/sign-in', '/readyz', '/api/v1/openapi.json'].map(get));

    child.kill('SIGTERM');
    assert.deepEqual(await ended, [0, null]);
    await assert.rejects(fetch(url), 'The server outlived SIGTERM.');
  } catch (error) {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // Its whole process group has ended already.
    }
    throw error;
  }
}

const stateOf = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `${name} ${statSync(join(folder, name)).mtimeMs}`);

async function checkInstalled(name, source) {
  const folder = join(root, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  const before = stateOf(join(folder, 'node_modules'));

  const pitchline = join(folder, 'node_modules', '.bin', 'pitchline');
  run(folder, pitchline, 'quote', 'node_modules/pitchline/examples/feeder-quote.json', '--pdf', 'quote.pdf');
  assert.match(readFileSync(join(folder, 'quote.pdf'), 'latin1'), /^%PDF-[^]+Inter[^]+%%EOF/);
  await checkServing(folder, pitchline, 'serve', '--port', '0');

  // With no types but those that the package brings, and with those checked too.
  writeFileSync(join(folder, 'consumer.ts'), CONSUMER);
  run(folder, join(clone, 'node_modules', '.bin', 'tsc'), '--strict', '--module', 'nodenext', 'consumer.ts');
  assert.equal(run(folder, process.execPath, 'consumer.js'), 'issued true\n');

  assert.equal(readdirSync(join(folder, 'quotes', 'documents', 'quotes')).length, 2);
  assert.deepEqual(stateOf(join(folder, 'node_modules')), before);
  console.log(`Installed from ${name}: it quotes, serves and has its types.`);
}

try {
  run(root, 'git', 'clone', '--quiet', REPOSITORY, clone);
  for (const lock of ['package-lock.json', 'bench/package-lock.json'])
    assert.doesNotMatch(readFileSync(join(clone, lock), 'utf8'), /"resolved"/, `${lock} names a registry.`);

  await checkServing(clone, 'npm', 'start', '--', '--port', '0', '--data', join(root, 'data'));
  assert.ok(existsSync(join(root, 'data', 'format.json')));
  assert.equal(run(clone, 'git', 'status', '--porcelain'), '');
  console.log('In a fresh clone, npm start sets itself up, serves and stops.');

  const tarball = run(clone, 'npm', 'pack', '--silent').trim();
  await checkInstalled('tarball', join(clone, tarball));
  await checkInstalled('git', `git+${pathToFileURL(clone)}`);
} finally {
  rmSync(root, { recursive: true, force: true });
}
