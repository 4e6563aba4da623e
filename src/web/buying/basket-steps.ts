import { randomBytes } from 'node:crypto';
import { countryCode } from '../../countries/country.js';
import { canonical } from '../../edition/files.js';
import { ConflictError, InputError, type PitchlineError } from '../../errors/errors.js';
import { at, Problems } from '../../errors/problems.js';
import { BASKET_DAYS, MOST_BASKET_LINES, type Basket, type BasketLine } from '../../quoting/baskets.js';
import { findItem, NothingPasses } from '../../quoting/item.js';
import { nameItem } from '../../quoting/name-item.js';
import { afterRequest } from '../../quoting/owed-mail.js';
import { linkTo } from '../../quoting/present.js';
import { readQuantities, type Quantities } from '../../quoting/read-quantities.js';
import { requestQuote } from '../../quoting/request-quote.js';
import { MOST_PIECES } from '../../quoting/request.js';
import { taxGoesByCountry } from '../../quoting/taxes.js';
import { orAgain } from '../core/fields.js';
import type { Form } from '../core/form.js';
import { BASKET_COUNT_COOKIE } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, Visit } from '../core/route.js';
import { chosenIn } from '../shop/screw-page.js';
import { BASKET_COOKIE, DETAIL_SPECS, lineIdsOf, requestOf, showBasket } from './basket-page.js';

const REFUSALS = [InputError, ConflictError, NothingPasses] as (typeof PitchlineError)[];
const LONGEST_TEXT = 5000;

const orBasket = (visit: Visit, step: () => Promise<Reply>): Promise<Reply> =>
  orAgain(REFUSALS, step, (error) => showBasket(visit, error));

/** Without a basket cookie yet, the form's token names the basket, so that both halves of a double click find the same one. */
function changeBasket(
  { cookie, setCookie, services, csrf }: Visit,
  change: (basket: Basket) => Basket,
): Promise<Basket> {
  const secret = cookie(BASKET_COOKIE) ?? csrf();
  setCookie(BASKET_COOKIE, secret, BASKET_DAYS);
  return services.baskets.change(secret, change);
}

type Item = Pick<BasketLine, 'application' | 'reference' | 'partNumber'>;

async function itemToAdd(visit: Visit): Promise<Item> {
  const edition = await visit.edition();
  if (visit.form.has('reference')) {
    const { pinned } = await findItem(edition, {
      ...nameItem(edition, visit.form.text('reference')),
      quantity: 1,
    }).catch((error: unknown) => {
      throw error instanceof InputError
        ? new InputError(error.errors.map(({ message }) => ({ field: 'reference', message })))
        : error;
    });
    return { reference: pinned.reference, partNumber: pinned.partNumber };
  }
  const { document, candidate } = await chosenIn(visit, visit.form);
  if (candidate.verdict === 'rejected') throw new NothingPasses('application', candidate);
  if (candidate.reference === null) throw InputError.of('part', 'A screw that is not in the catalog cannot be quoted.');
  return { application: document };
}

/** A line that was opened for changing is replaced. More of an item that is there already adds to its line. */
function withItem(lines: BasketLine[], item: Item, wanted: Quantities, opened: string, key: string): BasketLine[] {
  const replace = (old: BasketLine, by: BasketLine): BasketLine[] => lines.map((line) => (line === old ? by : line));
  const changed = lines.find(({ id }) => id === opened);
  if (changed) return replace(changed, { id: changed.id, note: changed.note, ...item, ...wanted });
  const addedBy = key === '' ? undefined : canonical([key, wanted]);
  const alike = lines.filter(
    ({ application, reference, partNumber }) => canonical({ application, reference, partNumber }) === canonical(item),
  );
  if (addedBy && alike.some((line) => line.addedBy === addedBy)) return lines;
  const same = alike.find(({ quantity }) => quantity);
  if (same?.quantity && wanted.quantity)
    return replace(same, { ...same, addedBy, quantity: Math.min(MOST_PIECES, same.quantity + wanted.quantity) });
  if (lines.length >= MOST_BASKET_LINES)
    throw InputError.of('', `A basket holds ${MOST_BASKET_LINES} lines. Request these, and then start another.`);
  return [...lines, { id: randomBytes(6).toString('hex'), ...item, ...wanted, addedBy }];
}

export function addToBasket(visit: Visit): Promise<Reply> {
  const { form } = visit;
  return orBasket(visit, async () => {
    if (form.optional('seen')) await keepTyped(visit);
    const item = await itemToAdd(visit);
    const wanted = at('pieces', () => readQuantities(form.optional('quantity') ?? '1'));
    await changeBasket(visit, (basket) => ({
      ...basket,
      lines: withItem(basket.lines, item, wanted, form.text('basketLine'), form.text('key').slice(0, 60)),
    }));
    return redirect('/basket');
  });
}

/** A line with what the form says of it. A quantity that cannot be read stays as it was. */
function asTyped(line: BasketLine, index: number, form: Form, problems: Problems): BasketLine {
  const { quantity, quantities, ...rest } = line;
  if (!form.has(`quantity.${line.id}`)) return line;
  const wanted = problems.attempt(`lines[${index}].quantity`, () => readQuantities(form.text(`quantity.${line.id}`)));
  return {
    ...rest,
    ...(wanted ?? { quantity, quantities }),
    note: form.optional(`note.${line.id}`)?.slice(0, LONGEST_TEXT),
  };
}

/** Keeps all of the form that is sound, and then refuses the rest. */
async function keepTyped(visit: Visit): Promise<Basket> {
  const { form } = visit;
  // Only adding an item, which is counted against the visitor's limit, may make a basket.
  if (!(await visit.services.baskets.has(visit.cookie(BASKET_COOKIE))))
    throw ConflictError.of('', 'This basket has expired. Please fill it again.');
  let problems = new Problems();
  const basket = await changeBasket(visit, (current) => {
    problems = new Problems();
    // Someone who goes back to the basket that they have just requested gets its lines again.
    const isBack = current.lines.length === 0 && current.requested?.lineIds === form.text('seen');
    return {
      ...current,
      lines: ((isBack ? current.requested?.lines : undefined) ?? current.lines)
        .map((line, index) => asTyped(line, index, form, problems))
        .filter(({ id }) => id !== form.text('remove')),
      typed: Object.fromEntries(DETAIL_SPECS.map(({ name }) => [name, form.text(name).slice(0, LONGEST_TEXT)])),
    };
  });
  if (!form.has('remove')) problems.throwIfAny();
  return basket;
}

export function updateBasket(visit: Visit): Promise<Reply> {
  return orBasket(visit, async () => {
    await keepTyped(visit);
    return redirect('/basket');
  });
}

export function requestBasket(visit: Visit): Promise<Reply> {
  return orBasket(visit, async () => {
    const seen = visit.form.text('seen');
    const basket = await keepTyped(visit);
    if (lineIdsOf(basket) !== seen || seen === '')
      throw ConflictError.of('', 'The basket has changed since you opened it. Check it, and ask again.');

    if (taxGoesByCountry(await visit.edition()) && !countryCode(basket.typed['customer.country']))
      throw InputError.of('customer.country', 'Choose your country, since the tax depends on it.');

    // The same content gives the same quote again, and changed content a new one.
    // Always as a customer, even from a browser that is signed in: staff issue quotes at the desk.
    const quoting = visit.services.notices.sending(visit.quoting, afterRequest);
    const record = await requestQuote(quoting, requestOf(basket), { key: seen });
    const link = linkTo(record);
    const quoted = seen.split('.');
    await changeBasket(visit, (current) => ({
      ...current,
      lines: current.lines.filter(({ id }) => !quoted.includes(id)),
      typed: { ...current.typed, notes: '', rfqNumber: '' },
      requested: { link, lineIds: seen, lines: basket.lines },
    }));
    visit.setCookie(BASKET_COUNT_COOKIE, '');
    return redirect(link);
  });
}
