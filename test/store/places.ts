import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openStore } from '../../src/store/open-store.js';
import { hasDatabase, temporaryDatabase } from './temporary-database.js';

export const NOTES = {
  name: 'notes',
  summarize: ({ sort = '', text = '', fields = {} }) => ({ sort, text, fields }),
};

const cleanUps = [];
afterEach(async () => {
  // One that fails must not skip the rest, or a server is left running and keeps the jest worker alive.
  const failures = [];
  for (const cleanUp of cleanUps.splice(0).reverse()) {
    try {
      await cleanUp();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
});

export function afterTest(cleanUp) {
  cleanUps.push(cleanUp);
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pitchline-store-'));
  afterTest(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Settings for a store in a folder that does not exist yet. */
export function newFolder() {
  return { folder: join(scratchFolder(), 'data') };
}

export async function newDatabase() {
  const { url, drop } = await temporaryDatabase();
  afterTest(drop);
  return { ...newFolder(), databaseUrl: url };
}

/** Each kind of store that can be tested here, with a function that makes the settings of an empty one. */
export const KINDS = [['folder', newFolder], ...(hasDatabase ? [['PostgreSQL', newDatabase]] : [])];

export async function open(settings) {
  const store = await openStore(settings);
  afterTest(() => store.close());
  return store;
}

export async function openNotes(settings) {
  return (await open(settings)).collection(NOTES);
}

export async function idsOf(collection, query = {}) {
  return (await collection.list(query)).items.map(({ id }) => id);
}
