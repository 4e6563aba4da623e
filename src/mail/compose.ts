import { createHash } from 'node:crypto';
import { domainToASCII } from 'node:url';
import type { SendMailOptions } from 'nodemailer';
import type { Store } from '../store/store.js';
import type { Lease } from './mail-queue.js';

export interface Message {
  /** The same on every attempt, and safe as a file name. */
  name: string;
  options: SendMailOptions;
}

/** Hands a message on, or throws an error that is fit to store and show. */
export type Transport = (message: Message) => Promise<void>;

export async function compose({ id, value: { mail, queuedAt } }: Lease, store: Store): Promise<Message> {
  const { key, attachments = [], ...fields } = mail;
  const digest = createHash('sha256')
    .update(id + mail.to.address)
    .digest('hex')
    .slice(0, 16);
  const name = `${queuedAt.replace(/[-:.]/g, '')}-${digest}`;
  const files = attachments.map(async ({ filename, fileKey, contentType, cid }) => {
    const bytes = await store.getFile(fileKey);
    if (bytes === undefined) throw new Error(`The attachment "${filename}" is missing from the store.`);
    return { filename, contentType, cid, content: Buffer.from(bytes) };
  });
  return {
    name,
    options: {
      ...fields,
      attachments: await Promise.all(files),
      // If a crash after sending makes us send again, the receiver can tell that it is the same mail.
      messageId: `<${name}@${domainToASCII(mail.from.address.split('@')[1] ?? '')}>`,
      disableFileAccess: true,
      disableUrlAccess: true,
    },
  };
}
