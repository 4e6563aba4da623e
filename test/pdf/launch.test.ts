import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasBundledBrowser } from '../../src/pdf/bundled-browser.js';
import { usualPlaces } from '../../src/pdf/installed-browsers.js';
import { Owners } from './owners.js';

let owners: Owners;
beforeEach(() => {
  owners = new Owners();
});
afterEach(() => owners.remove());

function program(name, script, mode = 0o755) {
  writeFileSync(join(owners.folder, name), `#!/bin/sh\n${script}\n`, { mode });
  return join(owners.folder, name);
}

test.each([
  ['win32', { 'PROGRAMFILES(X86)': 'C:\\Apps' }, 'C:\\Apps\\Microsoft\\Edge\\Application\\msedge.exe'],
  ['win32', { LOCALAPPDATA: 'C:\\Local' }, 'C:\\Local\\Google\\Chrome\\Application\\chrome.exe'],
  ['darwin', {}, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
  ['linux', { PATH: '/bin:/snap/bin' }, '/snap/bin/chromium'],
])('on %s with %j it looks at %s', (platform, env, path) => {
  expect(usualPlaces(platform, env)).toContain(path);
});

test.each([
  ['missing', () => join(owners.folder, 'absent'), 'there is no such program'],
  ['not executable', () => program('plain', '', 0o644), 'it is not a program that this user may run'],
  ['broken', () => program('broken', 'echo libnss3.so is missing >&2; exit 127'), 'libnss3.so is missing'],
])('a configured browser that is %s is reported, and no other is used', async (_, make, reason) => {
  const path = make();
  const error = await owners.start({}, { PITCHLINE_BROWSER: path }).print('Text');
  expect(error).toMatch(/^UnavailableError: .* Set PITCHLINE_BROWSER to the full path/);
  expect(error).toContain(`${path} did not start: ${reason}.`);
  expect(owners.profiles()).toEqual([]);
});

test('a sandbox that cannot start is explained, with the setting that does without it', async () => {
  const browserPath = program(
    'chrome',
    'echo "[1:FATAL:zygote_host_impl_linux.cc:128] No usable sandbox!" >&2; exit 1',
  );
  expect(await owners.start({ browserPath }).print('Text')).toMatch(/sandbox cannot start.*BROWSER_SANDBOX=off/);
});

test.each([
  ['', process.getuid?.() === 0],
  ['off', true],
])('with PITCHLINE_BROWSER_SANDBOX="%s", --no-sandbox is %s', async (setting, isOff) => {
  const browserPath = program('chrome', 'case "$*" in *--no-sandbox*) echo off;; *) echo on;; esac >&2; exit 1');
  const error = await owners.start({ browserPath }, { PITCHLINE_BROWSER_SANDBOX: setting }).print('Text');
  expect(error).toContain(`did not start: ${isOff ? 'off' : 'on'}.`);
});

test('an unknown sandbox setting is refused', async () => {
  expect(await owners.start({}, { PITCHLINE_BROWSER_SANDBOX: 'no' }).print('Text')).toContain('Use on or off');
});

// Google's and Microsoft's packages are found outside PATH, so they cannot be hidden from the search.
const reachesBundled = hasBundledBrowser && !usualPlaces('linux', {}).some((path) => existsSync(path));

(reachesBundled ? describe : describe.skip)('where the only installed browser is broken', () => {
  function environment() {
    program('chromium', 'echo Install the snap first >&2; exit 1');
    return { PATH: owners.folder, PITCHLINE_BROWSER: '', XDG_CACHE_HOME: join(owners.folder, 'cache') };
  }

  test('two processes unpack the bundled one at once, and a damaged copy is renewed', async () => {
    const env = environment();
    const texts = await Promise.all(['One', 'Two'].map((word) => owners.start({}, env).print(word)));
    expect(texts).toEqual([expect.stringContaining('One'), expect.stringContaining('Two')]);
    const cache = join(env.XDG_CACHE_HOME, 'pitchline');
    expect(statSync(cache).mode & 0o777).toBe(0o700);
    expect(readdirSync(cache)).toEqual([expect.stringMatching(/^chromium-/)]);

    rmSync(join(cache, readdirSync(cache)[0], 'chromium'));
    expect(await owners.start({}, env).print('Three')).toContain('Three');
  });

  test('a cache that others can change is not used, and the error says what to install', async () => {
    const env = environment();
    for (const name of ['cache/pitchline', `pitchline-cache-${process.getuid()}`]) {
      mkdirSync(join(owners.folder, name), { recursive: true });
      chmodSync(join(owners.folder, name), 0o777);
    }
    expect(await owners.start({}, env).print('Text')).toMatch(
      /^UnavailableError: .*Install the snap first.*other users can change.*Install Google Chrome, Chromium or/,
    );
  });
});
