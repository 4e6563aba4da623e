import { randomBytes } from 'node:crypto';
import pg from 'pg';

const SERVER_URL = process.env.TEST_DATABASE_URL ?? '';

/** Whether `temporaryDatabase` can be used. */
export const hasDatabase = SERVER_URL !== '';

export async function runSql(url, statement) {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  try {
    return (await client.query(statement)).rows;
  } finally {
    await client.end();
  }
}

/** A new, empty database on the server of TEST_DATABASE_URL. Call `drop` when the test is over. */
export async function temporaryDatabase() {
  if (!hasDatabase) throw new Error('Set TEST_DATABASE_URL, or skip this test unless hasDatabase.');
  const name = `pitchline_test_${randomBytes(6).toString('hex')}`;
  await runSql(SERVER_URL, `CREATE DATABASE ${name}`);
  const url = new URL(SERVER_URL);
  url.pathname = name;
  return { url: url.href, drop: () => runSql(SERVER_URL, `DROP DATABASE ${name} WITH (FORCE)`) };
}
