// Stops dead in the middle of replacing the document "a", with the lock held, until a byte arrives on standard input.
import { readSync, writeSync } from 'node:fs';
import { openStore } from '../../dist/store/open-store.js';

const store = await openStore(JSON.parse(process.argv[2]));
let hasStalled = false;

function decide(current) {
  if (!hasStalled) {
    writeSync(1, '{"holding":true}\n');
    readSync(0, Buffer.alloc(1));
    hasStalled = true;
  }
  return { ...current, version: current.version + 1, value: { by: [...current.value.by, 'holder'] } };
}
await store.backend.collection('notes').change([{ id: 'a', decide }]);
