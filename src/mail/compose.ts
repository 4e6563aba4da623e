import { createHash } from 'node:crypto';
import { domainToASCII } from 'node:url';
import type { SendMailOptions } from 'nodemailer';
import type { Store } from '../store/store.js';
import type { Mail } from './mail.js';

export interface Message {
  /** The same on every attempt, and safe as a file name. */
  name: string;
  options: SendMailOptions;
}

/** Hands a message on, or throws an error that is fit to store and show. */
export type Transport = (message: Message, signal?: AbortSignal) => Promise<void>;

/** The mail server answered, and said no. */
export class Refusal extends Error {
  constructor(
    message: string,
    /** It will never take this mail as it is. A wrong password or a busy server is not final. */
    readonly isFinal: boolean,
  ) {
    super(message);
  }
}

export async function compose(mail: Mail, queuedAt: string, store: Store): Promise<Message> {
  const { key, from, to, replyTo, subject, text, html, attachments = [] } = mail;
  const digest = createHash('sha256')
    .update(key + to.address)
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
      from,
      to,
      replyTo,
      subject,
      text,
      html,
      attachments: await Promise.all(files),
      // If a crash after sending makes us send again, the receiver can tell that it is the same mail.
      messageId: `<${name}@${domainToASCII(from.address.split('@')[1] ?? '')}>`,
      disableFileAccess: true,
      disableUrlAccess: true,
    },
  };
}
