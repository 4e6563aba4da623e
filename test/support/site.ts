import { cpSync } from 'node:fs';
import { openAccounts } from '../../src/accounts/open-accounts.js';
import { openEditions } from '../../src/service/editions.js';
import { readSettings } from '../../src/service/settings.js';
import { copyStore } from '../../src/store/backup.js';
import { openStore } from '../../src/store/open-store.js';
import { startServer } from '../../src/web/server.js';
import { temporaryDatabase } from '../store/temporary-database.js';
import { scratchFolder } from './folders.js';
import { CHEAP_PASSWORDS } from './passwords.js';

export const PASSWORD = 'lead screw and nut';

let seeded;

async function seedFolder() {
  const data = scratchFolder();
  const { store, editions } = await openEditions({ data });
  await editions.seed();
  await store.close();
  return data;
}

/** A first start runs every example of the shipped edition. Copying what it stores is much quicker. */
async function newDataFolder() {
  const data = scratchFolder();
  cpSync(await (seeded ??= seedFolder()), data, { recursive: true });
  return data;
}

const databases = new Map();
afterAll(() => Promise.all([...databases.values()].map(({ drop }) => drop())));

/** With TEST_SITE_STORE=postgres, each data folder is moved into a database, which then stands in for it. */
async function databaseFor(folder) {
  if (process.env.TEST_SITE_STORE !== 'postgres') return undefined;
  if (!databases.has(folder)) {
    databases.set(folder, await temporaryDatabase());
    const stores = [await openStore({ folder }), await openStore({ folder, databaseUrl: databases.get(folder).url })];
    await copyStore(...stores);
    await Promise.all(stores.map((store) => store.close()));
  }
  return databases.get(folder).url;
}

/** A real server on loopback, with only the shipped edition in its data folder. `environment` holds its settings. */
export async function startSite({ environment = {}, now, data } = {}) {
  data ??= await newDataFolder();
  const logs = [];
  const server = await startServer(readSettings({ DATABASE_URL: await databaseFor(data), ...environment }, data), {
    port: 0,
    host: '127.0.0.1',
    now,
    logTo: { write: (line) => logs.push(line) },
  });
  const accounts = openAccounts(server.services.store, now, CHEAP_PASSWORDS);

  return {
    ...server,
    data,
    logs,

    /** Makes an account and gives its email and the Cookie header of a sign-in. */
    async addStaff(role, name = role) {
      const email = `${name.toLowerCase().replace(/\W+/g, '.')}@example.com`;
      const setUp = await accounts.links.createSetUp();
      if (setUp && role !== 'admin')
        await accounts.links.redeem(setUp.secret, {
          name: 'First admin',
          email: 'first@example.com',
          password: PASSWORD,
        });
      const link = setUp && role === 'admin' ? setUp : await accounts.links.createInvitation({ email, role });
      const { secret } = await accounts.links.redeem(link.secret, { name, email, password: PASSWORD });
      return { email, cookie: `pitchline-sign-in=${secret}` };
    },

    async token(role) {
      return (await accounts.tokens.create({ name: `${role} token`, role, createdBy: 'test' })).secret;
    },

    /** GET, or POST when there is a body. */
    async api(path, body, token) {
      const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) };
      const response = await fetch(`${server.url}/api/v1${path}`, {
        method: body ? 'POST' : 'GET',
        headers,
        body: body && JSON.stringify(body),
      });
      return { status: response.status, body: await response.json() };
    },

    /** Gets a page, or posts a form with a good token. Redirects are not followed. */
    async visit(path, { cookie = '', form } = {}) {
      const body = form && new URLSearchParams({ csrf: 'token', ...form });
      const response = await fetch(server.url + path, {
        method: form ? 'POST' : 'GET',
        body,
        headers: { Cookie: `pitchline-csrf=token; ${cookie}` },
        redirect: 'manual',
      });
      // A long body that nobody reads holds its socket open, and the jest worker then cannot exit.
      await response.clone().arrayBuffer();
      return response;
    },
  };
}
