import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { ifMissing, namesIn, syncFolder } from '../store/disk.js';

export interface OutboxMessage {
  name: string;
  /** Those of its To and Reply-To. */
  addresses: string[];
  subject: string;
  text: string;
}

/** What was written in place of being sent, with any file that a crash left half written. */
export async function* readOutbox(folder: string): AsyncGenerator<OutboxMessage> {
  for (const name of (await namesIn(folder)).filter((each) => /\.(eml|partial)$/.test(each))) {
    const bytes = await readFile(join(folder, name)).catch(ifMissing);
    if (!bytes) continue;
    const { default: PostalMime } = await import('postal-mime');
    const { to = [], replyTo = [], subject = '', text = '' } = await PostalMime.parse(bytes);
    yield { name, addresses: [...to, ...replyTo].flatMap(({ address }) => address ?? []), subject, text };
  }
}

export async function removeFromOutbox(folder: string, names: readonly string[]): Promise<void> {
  for (const name of names) await rm(join(folder, name), { force: true });
  if (names.length > 0) await syncFolder(folder);
}
