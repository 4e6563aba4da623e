import { ConflictError, InputError } from '../../errors/errors.js';
import { addDays, dateIn } from '../../quoting/calendar.js';
import { assign, markEntered, markLost, unmarkEntered, unmarkLost } from '../../quoting/follow-up.js';
import type { QuoteList } from '../../quoting/quote-book.js';
import type { QuoteRecord } from '../../quoting/record.js';
import { orAgain } from '../core/fields.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { deskLink } from './add-to-draft.js';
import { showQuote } from './quote-page.js';

export const OLD_ORDER_DAYS = 30;

const ORDERS = '/desk?view=orders';
/** What one request gets through before a proxy would give up on it. */
const MOST_AT_ONCE = 2000;

async function takeStep({ form, quoting, staff, param, services }: StaffVisit): Promise<QuoteRecord> {
  const number = param('number');
  switch (form.text('follow')) {
    case 'take':
      return assign(quoting, staff, number, staff);
    case 'assign': {
      const people = await services.accounts.staff.list();
      const owner = people.find(({ id, disabled }) => id === form.text('owner') && !disabled);
      if (!owner && form.text('owner') !== '') throw InputError.of('owner', 'Choose someone who can sign in.');
      return assign(quoting, staff, number, owner);
    }
    case 'lose':
      return markLost(quoting, staff, number, {
        revision: form.count('revision'),
        reason: form.text('lossReason'),
        note: form.text('lossNote'),
      });
    case 'reopen':
      return unmarkLost(quoting, staff, number);
    case 'enter':
      return markEntered(quoting, staff, number, form.text('orderNumber'));
    case 'put-back':
      return unmarkEntered(quoting, staff, number);
    default:
      throw InputError.of('', 'Use one of the buttons on this page.');
  }
}

export function followUp(visit: StaffVisit): Promise<Reply> {
  const step = async (): Promise<Reply> => {
    const { number } = await takeStep(visit);
    return redirect(visit.form.has('fromList') ? ORDERS : deskLink(number));
  };
  return orAgain([InputError, ConflictError], step, (error) => showQuote(visit, error));
}

export async function oldOrders({ quoting, edition }: StaffVisit, limit: number): Promise<QuoteList> {
  const { timeZone } = (await edition()).seller;
  const below = addDays(dateIn(quoting.now(), timeZone), -OLD_ORDER_DAYS);
  return quoting.book.list({ stage: ['to-enter'], range: { endsOn: { below } }, limit }, timeZone, quoting.now());
}

/** For an office that has entered its orders all along without saying so here. */
export async function enterOldOrders(visit: StaffVisit): Promise<Reply> {
  for (const { number } of (await oldOrders(visit, MOST_AT_ONCE)).quotes) {
    const step = (): Promise<unknown> => markEntered(visit.quoting, visit.staff, number);
    await orAgain([ConflictError], step, () => undefined);
  }
  return redirect(ORDERS);
}
