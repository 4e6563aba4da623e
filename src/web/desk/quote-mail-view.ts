import type { Problem } from '../../errors/errors.js';
import type { MailState } from '../../mail/mail-queue.js';
import { timeIn } from '../../quoting/calendar.js';
import { isToStaff } from '../../quoting/owed-mail.js';
import { latestOf, type QuoteRecord } from '../../quoting/record.js';
import { fieldOf } from '../core/fields.js';
import type { StaffVisit } from '../core/route.js';

/** Each with the tone of a quote's status that means the like. */
const STATES: Record<MailState, { word: string; tone: string }> = {
  waiting: { word: 'Waiting', tone: 'in-review' },
  sending: { word: 'Sending', tone: 'in-review' },
  sent: { word: 'Sent', tone: 'accepted' },
  outbox: { word: 'Not sent', tone: 'in-review' },
  refused: { word: 'Refused', tone: 'declined' },
  held: { word: 'Held back', tone: 'in-review' },
  discarded: { word: 'Discarded', tone: 'draft' },
};

/** The view of partials/mail-trouble and partials/mail-log. */
export async function mailView(
  { services: { mailer }, form }: StaffVisit,
  record: QuoteRecord,
  problems: readonly Problem[],
): Promise<object> {
  const { timeZone } = latestOf(record).priced.seller;
  const mails = await mailer.list({ topic: record.number });
  const stuck = mails.filter(({ state, lastError }) => lastError !== undefined && state !== 'sending');
  return {
    isUnsent: !mailer.isSetUp && mails.some(({ key }) => !isToStaff(key)),
    isOwed: record.owedMail !== undefined,
    trouble: stuck.map(({ key, to, subject, state, lastError }, index) => {
      const isTyped = form.text('mailKey') === key;
      const field = fieldOf(
        { name: 'to', label: 'Send it to', type: 'email' },
        isTyped ? form.text('to') : to.address,
        isTyped ? problems : [],
      );
      const correction = isToStaff(key) ? null : { ...field, id: `${field.id}-${index}` };
      return { key, subject, address: to.address, state, reason: lastError, correction };
    }),
    log: mails.map(({ to, subject, state, queuedAt }) => ({
      ...STATES[mailer.isSetUp || (state !== 'waiting' && state !== 'sending') ? state : 'outbox'],
      subject,
      address: to.address,
      when: timeIn(new Date(queuedAt), timeZone),
    })),
  };
}
