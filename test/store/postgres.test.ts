import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { inspect } from 'node:util';
import pg from 'pg';
import { UnavailableError } from '../../src/errors/errors.js';
import { afterTest, newDatabase, newFolder, NOTES, open, openNotes } from './places.js';
import { hasDatabase, runSql } from './temporary-database.js';

async function listen(onConnection) {
  const server = createServer(onConnection).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => void server.close());
  return server.address().port;
}

/** A relay to the test database. It hangs up, in place of answering, on the next statement that holds `cutAt`. */
async function relayTo(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port || 5432) };
  const relay = { cutAt: undefined, isDown: false, databaseUrl };
  const port = await listen((client) => {
    const server = connect(target);
    let isCut = false;
    const hangUp = () => [client, server].forEach((socket) => socket.destroy());
    for (const socket of [client, server]) socket.on('error', hangUp).on('close', hangUp);
    client.on('data', (bytes) => {
      if (relay.isDown) return hangUp();
      if (relay.cutAt && bytes.includes(relay.cutAt)) [isCut, relay.cutAt] = [true, undefined];
      server.write(bytes);
    });
    server.on('data', (bytes) => (isCut ? hangUp() : client.write(bytes)));
  });
  url.host = `127.0.0.1:${port}`;
  relay.databaseUrl = url.href;
  return relay;
}

async function expectRefusalWithout(secret, databaseUrl, message) {
  const error = await open({ ...newFolder(), databaseUrl }).catch((error) => error);
  expect(error).toBeInstanceOf(UnavailableError);
  expect(error.message).toContain(message);
  expect(inspect(error, { depth: 9 })).not.toContain(secret);
}

test('a malformed URL or a server that hangs up is reported without the password', async () => {
  const host = `127.0.0.1:${await listen((socket) => socket.resume().end())}`;
  await expectRefusalWithout('hunter2', `postgres://ann:hunter2@${host}/db`, 'Cannot use the database');
  for (const url of [
    `mysql://ann:hunter2@${host}/db`,
    `postgres://${host}/hunter2@${host}/db`,
    `postgres://ann:hunter2#@${host}/db`,
  ]) {
    await expectRefusalWithout('hunter2', url, 'DATABASE_URL: Write it as postgres://');
  }
});

(hasDatabase ? describe : describe.skip)('PostgreSQL', () => {
  test('lets several servers start at once on an empty database, and leaves the folder alone', async () => {
    const place = await newDatabase();
    const numbers = await Promise.all([1, 2, 3, 4, 5].map(async () => (await open(place)).nextNumber('quote')));
    expect(numbers.sort()).toEqual([1, 2, 3, 4, 5]);
    expect(existsSync(place.folder)).toBe(false);
  });

  test('refuses a newer format', async () => {
    const place = await newDatabase();
    await open(place);
    await runSql(place.databaseUrl, 'UPDATE pitchline_format SET format = 2');
    await expect(open(place)).rejects.toThrow('The database has format 2');
  });

  test('hides the password even where the server repeats it', async () => {
    const url = new URL((await newDatabase()).databaseUrl);
    url.username = url.password = 'hunter2%2B';
    await expectRefusalWithout('hunter2', url.href, '***');
  });

  test('carries on after the server ends its connections', async () => {
    const place = await newDatabase();
    const notes = await openNotes(place);
    await Promise.all(['a', 'b', 'c'].map((id) => notes.create(id, {})));
    const ours = `datname = current_database() AND application_name = 'pitchline'`;
    const ended = await runSql(
      place.databaseUrl,
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE ${ours}`,
    );
    expect(ended.length).toBeGreaterThan(0);
    await notes.create('d', {});
    expect((await notes.list()).total).toBe(4);
  });

  test('makes a write once when its answer is lost, and is unavailable only while the server is', async () => {
    const place = await newDatabase();
    const relay = await relayTo(place.databaseUrl);
    const store = await open({ ...place, databaseUrl: relay.databaseUrl });
    const notes = store.collection(NOTES);
    relay.cutAt = 'INSERT INTO pitchline_documents';
    await notes.create('a', { n: 0 });
    expect(relay.cutAt).toBeUndefined();
    relay.cutAt = 'UPDATE pitchline_documents';
    await notes.update('a', ({ n }) => ({ n: n + 1 }));
    expect(relay.cutAt).toBeUndefined();

    relay.isDown = true;
    await expect(store.ping()).rejects.toThrow(UnavailableError);
    relay.isDown = false;
    expect(await notes.get('a')).toEqual({ id: 'a', version: 2, value: { n: 1 } });
  });

  test.each(['query_timeout', 'statement_timeout'])('a write that outlasts %s is not made later', async (option) => {
    const place = await newDatabase();
    await (await openNotes(place)).create('a', { n: 0 });
    const notes = await openNotes({ ...place, databaseUrl: `${place.databaseUrl}?${option}=500` });
    const holder = new pg.Client({ connectionString: place.databaseUrl });
    await holder.connect();
    await holder.query('BEGIN; SELECT FROM pitchline_documents FOR UPDATE');
    await expect(notes.replace('a', 1, { n: 1 })).rejects.toThrow(UnavailableError);
    // The lock comes only after any write that is still waiting.
    await holder.query('COMMIT; BEGIN; LOCK pitchline_documents; COMMIT');
    await holder.end();
    expect((await (await openNotes(place)).get('a')).value).toEqual({ n: 0 });
  });

  test('names a damaged row and does not overwrite it', async () => {
    const place = await newDatabase();
    const notes = await openNotes(place);
    await notes.create('a', {});
    await runSql(place.databaseUrl, `UPDATE pitchline_documents SET document = '{'`);
    await expect(notes.replace('a', 1, {})).rejects.toThrow(/^Row notes\/a-\w+ of pitchline_documents is damaged/);
    expect(await runSql(place.databaseUrl, 'SELECT document FROM pitchline_documents')).toEqual([{ document: '{' }]);
  });
});
