import { afterTest } from '../store/places.js';
import { startSmtp } from '../support/smtp.js';
import { eventually, install, requestFrom, setUpAdmin } from './servers.js';

const PASSWORD = 'lead screw and nut';
const MAIL_PASSWORD = 'not-the-right-one';

test('the log has a line with an id for each request, and no secret, token or private link', async () => {
  const smtp = await startSmtp({ login: { user: 'seller', password: 'another' } });
  afterTest(() => smtp.stop());
  const { token, start } = await install({
    PITCHLINE_LOG: 'debug',
    SMTP_URL: smtp.url.replace('//', `//seller:${MAIL_PASSWORD}@`),
  });
  const server = await start();
  const { link: setUpLink, cookie } = await setUpAdmin(server, PASSWORD);
  const { body: quote, headers } = await server.api('/quotes', requestFrom('Confidential'), { asCustomer: true });
  await server.api('/quotes?search=Confidential');
  await server.postForm('/sign-in', { email: 'admin@example.com', password: `${PASSWORD}!` });
  for (const path of ['', '/html', '/no/such/page', '/%zz', `?token=${token}`])
    await fetch(server.url + quote.link + path, { headers: { cookie, Referer: server.url + quote.link } });
  await fetch(`${server.url}/healthz`, { headers: { 'X-Request-Id': 'from-the-proxy-1' } });
  await eventually(() => server.logs().some(({ msg }) => msg === 'mail not sent'));
  await server.stop();

  const requests = server.logs().filter(({ msg }) => msg === 'request');
  expect(new Set(requests.map(({ id }) => id)).size).toBe(10);
  expect(requests.slice(1, 3)).toMatchObject([
    { id: headers.get('X-Request-Id'), method: 'POST', route: '/api/v1/quotes', status: 201, ms: expect.any(Number) },
    { method: 'GET', route: '/api/v1/quotes', status: 200 },
  ]);
  expect(requests.at(-1)).toMatchObject({ id: 'from-the-proxy-1', route: '/healthz' });
  const tails = [setUpLink, quote.link, cookie].map((text) => text.split(/[/=]/).at(-1));
  for (const secret of [...tails, token, PASSWORD, MAIL_PASSWORD, 'Confidential'])
    expect(server.output.stderr).not.toContain(secret);
});
