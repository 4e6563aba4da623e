import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterTest, newDatabase, scratchFolder } from '../store/places.js';
import { hasDatabase } from '../store/temporary-database.js';
import { pitchline } from '../support/command-line.js';
import { startSmtp } from '../support/smtp.js';
import { editionFolder, eventually, expectWhole, install, requestFrom, serve, setUpAdmin } from './servers.js';

const ifDatabase = hasDatabase ? describe : describe.skip;

ifDatabase('on PostgreSQL', () => {
  test('two servers share numbering, sign-ins, editions and the mail queue', async () => {
    const smtp = await startSmtp();
    afterTest(() => smtp.stop());
    const { databaseUrl } = await newDatabase();
    const { data, run, start } = await install({ DATABASE_URL: databaseUrl, SMTP_URL: smtp.url });
    const servers = await Promise.all([start(), start()]);

    const requests = Array.from({ length: 12 }, (_, count) =>
      servers[count % 2].api('/quotes', requestFrom(`Customer no. ${count}`, `buyer${count}@example.com`), {
        asCustomer: true,
      }),
    );
    const numbers = (await Promise.all(requests)).map(({ body }) => body.number).sort();
    expect(new Set(numbers).size).toBe(12);
    for (const server of servers)
      expect((await server.api('/quotes')).body.quotes.map(({ number }) => number).sort()).toEqual(numbers);

    const { edition } = (await run(['edition', 'publish', editionFolder('3 days')])).json;
    expect(await Promise.all(servers.map((server) => server.edition()))).toEqual([edition, edition]);
    await expectWhole(servers[1], [await servers[0].issue('Issued by the other')]);

    // Each start makes a new set-up link in place of the last.
    const third = await start();
    const { cookie } = await setUpAdmin(third, 'lead screw and nut');
    const statusAt = async ({ url }) =>
      (await fetch(`${url}/admin`, { headers: { cookie }, redirect: 'manual' })).status;
    expect(await Promise.all(servers.map(statusAt))).toEqual([200, 200]);
    await servers[0].postForm('/sign-out', {}, cookie);
    expect(await statusAt(servers[1])).toBe(303);

    await smtp.waitFor(12);
    await Promise.all([...servers, third].map((server) => server.stop()));
    expect(smtp.received.map(({ text }) => /^Subject: Quote (\S+)/m.exec(text)[1]).sort()).toEqual(numbers);
    expect(existsSync(data)).toBe(false);
  });

  test('one server sends the mail that another left waiting', async () => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    let isSending = false;
    const onMail = () => {
      isSending = true;
      return held;
    };
    const smtp = await startSmtp({ onMail });
    afterTest(() => smtp.stop());
    const { start } = await install({ DATABASE_URL: (await newDatabase()).databaseUrl, SMTP_URL: smtp.url });
    const first = await start();
    const ask = async (company) => (await first.api('/quotes', requestFrom(company), { asCustomer: true })).body;

    // The first mail holds the sender up, so the second is still waiting when its server dies.
    await ask('Being sent');
    await eventually(() => isSending);
    const { link } = await ask('Waiting');
    await first.stop('SIGKILL');
    release();
    await start();
    expect((await smtp.waitFor(2))[1].text).toContain(link);
  });

  test('a data folder moves into it, and numbering goes on from there', async () => {
    const { data, token, run } = await install();
    const { edition } = (await run(['edition', 'publish', editionFolder('3 days')])).json;
    const { json: quote } = await run(['quote', '-'], requestFrom('From the folder'));
    const environment = { DATABASE_URL: (await newDatabase()).databaseUrl };
    const move = () => pitchline(['move-to-database', '--json', '--data', data], { environment });

    const { status, json: report } = await move();
    expect([status, report.alreadyPresent, report.kept]).toEqual([0, 0, []]);
    expect((await move()).json).toMatchObject({ restored: 0, alreadyPresent: report.restored });

    const server = await serve(join(scratchFolder(), 'unused'), { token, environment });
    await expectWhole(server, [quote]);
    const next = await server.issue('In the database');
    expect([next.edition, next.number]).toEqual([edition, quote.number.replace(/1$/, '2')]);
    expect((await server.api('/quotes?search=folder')).body.quotes).toMatchObject([{ number: quote.number }]);
  });
});
