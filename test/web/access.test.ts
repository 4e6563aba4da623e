import { ROLES } from '../../src/accounts/roles.js';
import { ROUTES } from '../../src/web/routes.js';
import { pitchline } from '../support/command-line.js';
import { PASSWORD, startSite } from '../support/site.js';

/** Written out here, so that opening a route to the public takes a second, deliberate step. */
const PUBLIC =
  /^\/(|compare|catalog(\/.*)?|replace|enquiry|screw|sheet|sheet\.pdf|drawing\.(dxf|pdf|svg)|model\.step|basket(\/add|\/request)?|q\/.*|assets\/.*|sign-(in|out)|welcome\/:secret|healthz|readyz|api\/v1\/(select|check|decode|identify|cad(\/:format)?|equivalents|openapi\.json))$/;

function leastRoleFor({ method, path }) {
  if (PUBLIC.test(path) || (method === 'POST' && path === '/api/v1/quotes')) return undefined;
  if (/^\/(admin|api\/v1\/customer\/)/.test(path)) return 'admin';
  return /^\/(manage|desk\/old-orders)/.test(path) ? 'manager' : 'sales';
}

let site;
const people = new Map([[undefined, {}]]);

beforeAll(async () => {
  site = await startSite();
  for (const role of ROLES.toReversed())
    people.set(role, { ...(await site.addStaff(role)), token: await site.token(role) });
});
afterAll(() => site.stop());

async function isLetIn({ method, path }, { cookie = '', token }) {
  const isApi = path.startsWith('/api/');
  const response = await fetch(site.url + path.replace(/[:*]\w+/g, 'x').replace(/[{}]/g, ''), {
    method,
    redirect: 'manual',
    body: method === 'GET' ? undefined : isApi ? '{}' : new URLSearchParams({ csrf: 'token' }),
    headers: {
      Cookie: `pitchline-csrf=token; ${cookie}`,
      ...(isApi && { 'Content-Type': 'application/json' }),
      ...(token && { Authorization: `Bearer ${token}` }),
    },
  });
  await response.arrayBuffer();
  expect(response.status).toBeLessThan(500);
  return ![401, 403].includes(response.status) && !response.headers.get('Location')?.startsWith('/sign-in');
}

const WALKED = ROUTES.filter(({ path }) => path !== '/sign-out');

test.each([undefined, ...ROLES])('the whole route table, with the role %s', async (role) => {
  const wrong = [];
  for (const route of WALKED) {
    const mayEnter = ROLES.indexOf(role) >= ROLES.indexOf(leastRoleFor(route));
    if ((await isLetIn(route, people.get(role))) !== mayEnter) wrong.push(`${route.method} ${route.path}`);
  }
  expect(wrong).toEqual([]);
});

test('a cookie opens no API route, and a token no page', async () => {
  const { cookie, token } = people.get('admin');
  const opened = [];
  for (const route of WALKED.filter(leastRoleFor))
    if (await isLetIn(route, route.path.startsWith('/api/') ? { cookie } : { token })) opened.push(route.path);
  expect(opened).toEqual([]);
});

test.each([
  ['no token', {}, {}],
  ['another token', { csrf: 'other' }, {}],
  ['the right token from another site', { csrf: 'token' }, { 'Sec-Fetch-Site': 'cross-site' }],
])('every form refuses a post with %s', async (_, fields, headers) => {
  const accepted = [];
  for (const { path } of ROUTES.filter((route) => route.method === 'POST' && !route.path.startsWith('/api/'))) {
    const request = {
      method: 'POST',
      body: new URLSearchParams(fields),
      redirect: 'manual',
      headers: { ...headers, Cookie: `pitchline-csrf=token; ${people.get('admin').cookie}` },
    };
    if ((await fetch(site.url + path.replace(/[:*]\w+/g, 'x').replace(/[{}]/g, ''), request)).status !== 403)
      accepted.push(path);
  }
  expect(accepted).toEqual([]);
});

test('signing in leads only to a page of this site, and sets a cookie that scripts cannot read', async () => {
  const signIn = (next) =>
    site.visit(`/sign-in?next=${encodeURIComponent(next)}`, {
      form: { email: people.get('sales').email, password: PASSWORD },
    });
  const [own, foreign] = [await signIn('/desk/builder'), await signIn('//example.com/')];
  expect([own.headers.get('Location'), foreign.headers.get('Location')]).toEqual(['/desk/builder', '/']);
  expect(own.headers.get('Set-Cookie')).toMatch(/pitchline-sign-in=.*HttpOnly; SameSite=Lax/);
});

test('wrong passwords are throttled, and the command line resets a lost one', async () => {
  const { email } = await site.addStaff('sales', 'Forgetful');
  const statuses = [];
  for (let attempt = 0; attempt < 6; attempt++)
    statuses.push((await site.visit('/sign-in', { form: { email, password: 'not the password' } })).status);
  expect(statuses).toEqual([400, 400, 400, 400, 400, 429]);

  const { pathname } = new URL(
    (await pitchline(['password', 'reset', email, '--json', '--data', site.data])).json.link,
  );
  const reset = () => site.visit(pathname, { form: { password: 'a new pass phrase' } });
  expect([(await reset()).status, (await reset()).status]).toEqual([303, 404]);
  expect((await site.visit('/sign-in', { form: { email, password: 'a new pass phrase' } })).status).toBe(303);
});

test('a token from the command line works at once, until an admin revokes it', async () => {
  const token = (
    await pitchline(['token', 'create', '--role', 'sales', '--name', 'Order system', '--data', site.data])
  ).stdout.trim();
  expect((await site.api('/quotes', undefined, token)).status).toBe(200);
  const { id } = (await site.services.accounts.tokens.list()).find(({ name }) => name === 'Order system');
  await site.visit('/admin', { cookie: people.get('admin').cookie, form: { do: 'revoke', id } });
  expect((await site.api('/quotes', undefined, token)).status).toBe(401);
});
