import { randomUUID } from 'node:crypto';
import type { Seller } from '../edition/seller.js';
import { InputError, messageOf } from '../errors/errors.js';
import { Refusal } from '../mail/compose.js';
import { checkAddress } from '../mail/mail.js';
import type { Services } from './services.js';

const PATIENCE_SECONDS = 20;

export interface TestMailResult {
  outcome: 'sent' | 'refused' | 'unreachable' | 'no-smtp';
  /** A sentence to show, with the mail server's own words if it gave any. */
  message: string;
}

export const isMailSetUp = ({ mailer }: Pick<Services, 'mailer'>): boolean => mailer.isSetUp;

/** Sends one message from the seller, waits for the answer, and keeps nothing. Throws for a bad `to`. */
export async function sendTestMail(
  { mailer, siteUrl }: Pick<Services, 'mailer' | 'siteUrl'>,
  to: string,
  seller: Seller,
): Promise<TestMailResult> {
  const address = checkAddress('to', to.trim());
  if (!mailer.isSetUp) return { outcome: 'no-smtp', message: 'Nothing was sent, since SMTP_URL is not set.' };

  const signal = AbortSignal.timeout(PATIENCE_SECONDS * 1000);
  try {
    await mailer.sendNow(
      {
        key: randomUUID(),
        from: { name: seller.name, address: seller.email },
        to: { name: '', address },
        subject: 'Test message from Pitchline',
        text: `Mail from ${siteUrl} reaches you.\n\n${seller.name}\n`,
      },
      signal,
    );
    return { outcome: 'sent', message: `The mail server took a message from ${seller.email} to ${address}.` };
  } catch (error) {
    if (error instanceof InputError)
      return {
        outcome: 'refused',
        message: `The seller’s address ${seller.email} cannot send mail. Change it under Settings.`,
      };
    if (error instanceof Refusal) return { outcome: 'refused', message: `Not sent: ${error.message}` };
    const cause = signal.aborted ? `No answer in ${PATIENCE_SECONDS} s.` : messageOf(error);
    return { outcome: 'unreachable', message: `The mail server could not be reached: ${cause}` };
  }
}
