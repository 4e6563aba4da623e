import { ConflictError, InputError, NotFoundError } from '../../errors/errors.js';
import { topicOf } from '../../mail/mail.js';
import { discardMail, sendAgain } from '../../service/quote-mail.js';
import { orAgain } from '../core/fields.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { deskLink } from './add-to-draft.js';
import { showQuote } from './quote-page.js';

export function stepOnMail(visit: StaffVisit): Promise<Reply> {
  const { form, services, staff } = visit;
  const [number, key] = [visit.param('number'), form.text('mailKey')];
  const step = async (): Promise<Reply> => {
    if (topicOf(key) !== number) throw InputError.of('', 'Use one of the buttons on this page.');
    if (form.text('do') === 'discard') await discardMail(services, staff, key);
    else await sendAgain(services, staff, key, form.has('to') ? form.text('to').trim() : undefined);
    return redirect(deskLink(number));
  };
  return orAgain([InputError, ConflictError, NotFoundError], step, (error) => showQuote(visit, error));
}
