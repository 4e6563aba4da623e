import { Modeller } from '../../src/cad/modeller.js';
import { RecentFiles } from '../../src/cad/recent-files.js';
import { BusyError, UnavailableError } from '../../src/errors/errors.js';

const job = (name) => ({ format: 'step', name, solids: [] });

test('a full queue refuses, twins share a place, and a job that runs out of time frees its own', async () => {
  const modeller = new Modeller({ queueLimit: 1, timeoutMs: 1 });
  const outcomes = await Promise.allSettled(['one', 'one', 'other'].map((name) => modeller.make(job(name))));
  expect(outcomes.map(({ reason }) => reason.constructor)).toEqual([UnavailableError, UnavailableError, BusyError]);
  await expect(modeller.make(job('other'))).rejects.toThrow('no answer within 0.001 s');
  await modeller.close();
  await expect(modeller.make(job('one'))).rejects.toThrow('shutting down');
});

test('the cache drops what has gone unused the longest', () => {
  const cache = new RecentFiles(10);
  for (const key of ['a', 'b']) cache.put(key, new Uint8Array(4));
  cache.get('a');
  cache.put('c', new Uint8Array(4));
  expect(['a', 'b', 'c'].filter((key) => cache.get(key))).toEqual(['a', 'c']);
});
