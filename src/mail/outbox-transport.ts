import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { renamePatiently } from '../store/disk.js';
import type { Transport } from './compose.js';

/** Writes each message as an .eml file, which any mail program opens. */
export function outboxTransport(folder: string): Transport {
  return async ({ name, options }) => {
    const { createTransport } = await import('nodemailer');
    const { message } = await createTransport({ streamTransport: true, buffer: true, newline: 'windows' }).sendMail(
      options,
    );
    await mkdir(folder, { recursive: true });
    const partial = join(folder, `.${name}.partial`);
    // For its owner alone, since a mail may hold a private link.
    await writeFile(partial, message, { mode: 0o600, flush: true });
    await renamePatiently(partial, join(folder, `${name}.eml`));
  };
}
