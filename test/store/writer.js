// Issues documents as a server would, and prints each step once the store has acknowledged it.
import { writeSync } from 'node:fs';
import { openStore } from '../../dist/store/open-store.js';

const { place, count = Infinity, padding = 2000, fileBytes = 100 } = JSON.parse(process.argv[2]);
const say = (message) => writeSync(1, `${JSON.stringify(message)}\n`);
const store = await openStore(place);
const notes = store.collection({
  name: 'notes',
  summarize: ({ sort = '', text = '', fields = {} }) => ({ sort, text, fields }),
});

try {
  for (let done = 0; done < count; done++) {
    const number = await store.nextNumber('quote');
    say({ number });
    const id = `Q/${number}`;
    const file = await store.putFile(Buffer.from(id.padEnd(fileBytes)));
    await notes.create(id, { number, file, fields: { status: 'draft' }, padding: 'x'.repeat(padding) });
    say({ created: id });
    await notes.update(id, (value) => ({ ...value, fields: { status: 'issued' } }));
    say({ issued: id });
    await notes.update('tally', ({ n }) => ({ n: n + 1, padding: 'x'.repeat(padding) }));
    say({ tallied: id });
  }
} catch (error) {
  say({ failure: `${error.name}: ${error.message}` });
}
await store.close();
