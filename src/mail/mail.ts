import { InputError } from '../errors/errors.js';
import { isEmailAddress } from './email-address.js';

export interface Mailbox {
  name: string;
  address: string;
}

export interface Attachment {
  filename: string;
  /** The key of a file in the store. */
  fileKey: string;
  contentType: string;
  /** For a picture that the HTML part shows. */
  cid?: string;
}

export interface Mail {
  /** Names the occasion, such as "Q-1001/2/issued". A second mail with the same key is ignored. */
  key: string;
  from: Mailbox;
  to: Mailbox;
  replyTo?: Mailbox;
  subject: string;
  text: string;
  html?: string;
  attachments?: readonly Attachment[];
}

/** What a mail is about: its key up to the first slash. */
export const topicOf = (key: string): string => key.split('/', 1)[0] ?? '';

/** A copy with only the known fields, cleaned so that typed text cannot add a header or a recipient. */
export function checkMail(mail: Mail): Mail {
  return {
    key: mail.key,
    from: checkMailbox('from', mail.from),
    to: checkMailbox('to', mail.to),
    replyTo: mail.replyTo && checkMailbox('replyTo', mail.replyTo),
    subject: oneLine(mail.subject),
    text: mail.text,
    html: mail.html,
    attachments: mail.attachments?.map(({ filename, fileKey, contentType, cid }) => ({
      filename:
        oneLine(filename)
          .replace(/[\\/:*?"<>|]/g, '-')
          .replace(/^\.+/, '') || 'attachment',
      fileKey,
      contentType: oneLine(contentType),
      cid: cid && oneLine(cid),
    })),
  };
}

function checkMailbox(field: string, { name, address }: Mailbox): Mailbox {
  return { name: oneLine(name), address: checkAddress(field, address) };
}

export function checkAddress(field: string, address: string): string {
  if (isEmailAddress(address)) return address;
  throw InputError.of(field, `"${oneLine(address)}" is not an email address. Give one address, like name@example.com.`);
}

function oneLine(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ')
    .replace(/=\?(?=[^?\s]*\?[BQ]\?)/gi, '= ?') // A mail program would decode "=?…?=" into other text.
    .trim();
}
