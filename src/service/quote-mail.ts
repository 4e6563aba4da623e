import type { Staff } from '../accounts/roles.js';
import { checkSender } from '../edition/seller.js';
import { ConflictError, NotFoundError } from '../errors/errors.js';
import type { MailStatus } from '../mail/mail-queue.js';
import { checkAddress, topicOf } from '../mail/mail.js';
import { noted } from '../quoting/issuing.js';
import { addressOf, isToStaff, toCustomer } from '../quoting/owed-mail.js';
import { latestOf, type QuoteRecord } from '../quoting/record.js';
import type { Services } from './services.js';

/** What staff do about a quote's mail. Each step is written into its history. */

/** One `key` sends one mail, so that a double click sends no second. */
export function mailAgain(
  { quoting, notices, mailer }: Services,
  staff: Staff,
  number: string,
  key: string,
): Promise<QuoteRecord> {
  return notices
    .sending(quoting, (after) => toCustomer(after, key))
    .book.update(number, (record) => {
      const address = addressOf(record);
      if (latestOf(record).status !== 'issued' || !address)
        throw ConflictError.of('', 'Only an issued quote with an email address can be mailed.');
      const what = mailer.isSetUp
        ? `Put it in the mail to ${address}.`
        : `Nothing was sent to ${address}, since mail is not set up.`;
      return noted(record, quoting.now(), staff.name, what);
    });
}

async function statusOf({ mailer }: Services, key: string): Promise<MailStatus> {
  const status = (await mailer.list({ topic: topicOf(key), limit: 1000 })).find((each) => each.key === key);
  if (!status) throw NotFoundError.of('', 'There is no such mail. Reload the page.');
  return status;
}

const overtaken = (): ConflictError =>
  ConflictError.of('', 'That mail is on its way, or has been dealt with, since you opened this page.');

const reasonOf = ({ lastError }: MailStatus): string => (lastError ? ` It had not gone: ${lastError}` : '');

/** From today's seller's address, which may have been the fault. Later mail about the quote follows a corrected `to`. */
export async function sendAgain(services: Services, staff: Staff, key: string, to?: string): Promise<void> {
  const { mailer, quoting } = services;
  const status = await statusOf(services, key);
  const { seller } = await quoting.edition();
  checkSender(seller);
  const address = isToStaff(key) ? seller.email : checkAddress('to', to ?? status.to.address);
  const isDue = await mailer.retryNow(key, (mail) => ({
    ...mail,
    from: { ...mail.from, address: seller.email },
    to: { ...mail.to, address },
  }));
  if (!isDue) throw overtaken();
  const corrected = (record: QuoteRecord): QuoteRecord => {
    const { email: was } = latestOf(record).request.customer;
    const isNew = was && !isToStaff(key) && address !== status.to.address;
    return isNew ? { ...record, correctedEmail: { was, is: address } } : record;
  };
  const what = `Put “${status.subject}” back in the queue, for ${address}.${reasonOf(status)}`;
  await quoting.book.update(topicOf(key), (record) => noted(corrected(record), quoting.now(), staff.name, what));
}

export async function discardMail(services: Services, staff: Staff, key: string): Promise<void> {
  const { mailer, quoting } = services;
  const status = await statusOf(services, key);
  if (!(await mailer.discard(key))) throw overtaken();
  const what = `Discarded “${status.subject}” for ${status.to.address}.${reasonOf(status)}`;
  await quoting.book.update(topicOf(key), (record) => noted(record, quoting.now(), staff.name, what));
}
