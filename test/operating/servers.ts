import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openAccounts } from '../../src/accounts/open-accounts.js';
import { writeFolder } from '../../src/edition/folder.js';
import { openStore } from '../../src/store/open-store.js';
import { afterTest, scratchFolder } from '../store/places.js';
import { environmentWith, MAIN, pitchline, SHORT_LIVED } from '../support/command-line.js';
import { BUYER, FEEDER } from '../support/examples.js';
import { atTestPrices } from '../support/price-list.js';

export const requestFrom = (company, email = BUYER.email) => ({
  customer: { ...BUYER, company, email },
  lines: [{ application: FEEDER, quantity: 1 }],
});

/** The first answer of `look` that is not false or undefined. The test's own time limit ends the wait. */
export async function eventually(look) {
  for (let answer = await look(); ; answer = await look()) {
    if (answer) return answer;
    await sleep(20);
  }
}

/** Starts the built command and leaves it running. `fileLimit` is in 512-byte blocks. */
export function launch(words, { environment = {}, fileLimit } = {}) {
  const command = [process.execPath, ...SHORT_LIVED, MAIN, ...words];
  if (fileLimit) command.unshift('sh', '-c', `ulimit -f ${fileLimit}; exec "$@"`, 'sh');
  const child = spawn(command[0], command.slice(1), {
    env: environmentWith({ PITCHLINE_QUOTES_PER_HOUR: '9999', ...environment }),
  });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([status]) => status);
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return ended;
  };
  afterTest(() => stop('SIGKILL'));
  return { pid: child.pid, output, ended, stop };
}

/** A `pitchline serve` process. */
export async function serve(data, { token, ...options } = {}) {
  const server = launch(['serve', '--port', '0', '--data', data], options);
  const address = () => /serving on (\S+)\n/.exec(server.output.stdout)?.[1];
  let hasEnded = false;
  server.ended.then(() => (hasEnded = true));
  await eventually(() => hasEnded || address());
  const url = address();
  if (!url) throw new Error(`The server did not start: ${server.output.stderr}`);

  /** GET, or POST when there is a body. As staff if the server was given a token, unless `asCustomer`. */
  async function api(path, body, { asCustomer = false } = {}) {
    const response = await fetch(`${url}/api/v1${path}`, {
      method: body ? 'POST' : 'GET',
      headers: {
        'Content-Type': 'application/json',
        ...(token && !asCustomer && { Authorization: `Bearer ${token}` }),
      },
      body: body && JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get('Content-Type').includes('json');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(String(bytes)) : bytes };
  }

  return {
    ...server,
    url,
    api,
    issue: async (company) => (await api('/quotes', requestFrom(company))).body,
    edition: async () => (await (await fetch(`${url}/readyz`)).json()).edition,
    logs: () =>
      server.output.stderr
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    postForm: (path, form, cookie = '') =>
      fetch(url + path, {
        method: 'POST',
        body: new URLSearchParams({ csrf: 'token', ...form }),
        headers: { Cookie: `pitchline-csrf=token; ${cookie}` },
        redirect: 'manual',
      }),
  };
}

async function managerToken(place) {
  const store = await openStore(place);
  try {
    return (await openAccounts(store).tokens.create({ name: 'API token', role: 'manager', createdBy: 'Test' })).secret;
  } finally {
    await store.close();
  }
}

/** A new installation with a manager's token. `run` is the command line on it, with --json. */
export async function install(environment = {}) {
  const data = join(scratchFolder(), 'data');
  const run = (words, input) => pitchline([...words, '--json', '--data', data], { input, environment });
  const token = await managerToken({ folder: data, databaseUrl: environment.DATABASE_URL });
  const start = (options = {}) =>
    serve(data, { token, ...options, environment: { ...environment, ...options.environment } });
  return { data, token, run, start };
}

/** Follows the set-up link that a first start prints, and gives the link and the Cookie header of the sign-in. */
export async function setUpAdmin(server, password) {
  const [link] = await eventually(() => /\/welcome\/\S+/.exec(server.output.stdout));
  const response = await server.postForm(link, { name: 'Admin', email: 'admin@example.com', password });
  return { link, cookie: response.headers.getSetCookie().at(-1).split(';')[0] };
}

/** A folder with the shipped edition at the test prices, after `change` has edited its files. */
export function folderWith(change) {
  const folder = scratchFolder();
  writeFolder(folder, atTestPrices(change).files);
  return folder;
}

export const editionFolder = (leadTime) => folderWith((files) => (files['rules/seller.json'].leadTime = leadTime));

/** The file in which a quote is stored. */
export function fileOfQuote(data, number) {
  const folder = join(data, 'documents', 'quotes');
  const paths = readdirSync(folder).map((name) => join(folder, name));
  return paths.find((path) => JSON.parse(readFileSync(path, 'utf8')).id === number);
}

/** Each quote comes back as it was acknowledged, with its frozen document. */
export async function expectWhole(server, quotes) {
  for (const quote of quotes) {
    expect((await server.api(`/quotes/${quote.number}`)).body).toEqual(quote);
    expect(String((await server.api(`/quotes/${quote.number}/html`)).body)).toContain(quote.customer.company);
  }
}
