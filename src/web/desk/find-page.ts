import { newSecret } from '../../accounts/secrets.js';
import { fold } from '../../catalog/fold.js';
import type { Edition } from '../../edition/edition.js';
import { quoteNumber } from '../../edition/seller.js';
import { InputError } from '../../errors/errors.js';
import { nearest } from '../../errors/nearest.js';
import { Problems } from '../../errors/problems.js';
import { buildReference } from '../../reference/build.js';
import { WrongReference } from '../../reference/reference-error.js';
import { readOrFault } from '../../sizing/browse/search.js';
import { keyOfScrew } from '../../sizing/configure/builder.js';
import { equivalents } from '../../sizing/equivalents.js';
import { isMistyped } from '../../sizing/identify.js';
import { misreadView } from '../catalog/misread-view.js';
import { urlOf, type Form } from '../core/form.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { carried, deskLink, draftChoice } from './add-to-draft.js';
import { quoteRows } from './quote-rows.js';

const SHOWN = 10;

const findLink = (text: string, query: Form): string => urlOf('/desk/find', [['q', text], ...carried(query)]);

/** "q42" and "Q00042" both mean Q-00042. */
function asQuoteNumber({ seller: { numbering } }: Edition, folded: string): string {
  const [, letters, digits = ''] = /^([A-Z]+)-?(\d+)$/.exec(folded) ?? [];
  return letters === fold(numbering.prefix).replaceAll('-', '') ? quoteNumber(numbering, digits) : folded;
}

/** Screws of this name, and the screws that a nut of this number runs on. */
function assembliesOf({ parts }: Edition, folded: string): { name: string; href: string }[] {
  return parts
    .filter(({ screw, nut }) =>
      [screw.name, nut.name, ...(screw.document.aliases ?? [])].some((name) => fold(name) === folded),
    )
    .slice(0, SHOWN)
    .map(({ line, screw, nut }) => ({
      name: `${line.document.name} ${keyOfScrew(screw)}, with ${nut.name}`,
      href: urlOf('/desk/builder', [
        ['line', line.id],
        ['screw', keyOfScrew(screw)],
        ['nut', nut.name],
      ]),
    }));
}

/** The screws that could stand in for a trade name. */
function nearbyOf(edition: Edition, text: string): { name: string; fit: string; price: string | null; href: string }[] {
  const found = new Problems().attempt('', () => equivalents(edition, { reference: text })) ?? [];
  return found.slice(0, SHOWN).map(({ line, lineName, screw, nut, reference, unitPrice, fit }) => {
    const part = edition.parts.find(
      (each) => each.line.id === line && each.screw.name === screw && each.nut.name === nut,
    );
    return {
      name: `${lineName}: ${reference ?? `${screw} with ${nut}`}`,
      fit,
      price: unitPrice,
      href: urlOf(
        '/desk/builder',
        reference
          ? [['reference', reference]]
          : [
              ['line', line],
              ['screw', part && keyOfScrew(part.screw)],
              ['nut', nut],
            ],
      ),
    };
  });
}

/** One box for a reference, a trade name, a part number, a quote number or a customer. */
export async function find(visit: StaffVisit): Promise<Reply> {
  const text = visit.query.text('q').slice(0, 400);
  if (text === '') return redirect('/desk');
  const edition = await visit.edition();
  const folded = fold(text);
  const { book } = visit.quoting;
  const quote = (await book.find(text)) ?? (await book.find(asQuoteNumber(edition, folded)));
  if (quote) return redirect(deskLink(quote.number));
  const read = readOrFault(edition, text);
  if (!(read instanceof InputError))
    return redirect(urlOf('/desk/builder', [['reference', buildReference(read)], ...carried(visit.query)]));

  const part = edition.looseParts.get(folded);
  const assemblies = assembliesOf(edition, folded);
  const { quotes, total } = await quoteRows(visit, { search: text, limit: SHOWN });
  const { customers } = await visit.services.customers.list({ search: text, limit: SHOWN });
  const isNamed = part !== undefined || assemblies.length > 0;
  const nearby = nearbyOf(edition, text);
  const misread =
    read instanceof WrongReference &&
    !isNamed &&
    (nearby.length === 0 || isMistyped(read, text)) &&
    (folded.length > 12 || quotes.length + customers.length === 0)
      ? misreadView(read, (reference) => findLink(reference, visit.query))
      : null;
  const isNothing = !isNamed && !misread && nearby.length === 0 && quotes.length + customers.length === 0;
  const partNumbers = [...edition.looseParts.values()].map(({ partNumber }) => partNumber);
  return page(visit, 'desk/find', {
    title: `Find: ${text.slice(0, 60)}`,
    text,
    misread,
    part: part
      ? {
          partNumber: part.partNumber,
          description: part.description,
          lineName: part.line.document.name,
          price: part.price ?? null,
        }
      : null,
    assemblies,
    nearby,
    quotes,
    moreHref: total > quotes.length ? urlOf('/desk', [['search', text]]) : '',
    customers,
    isNothing,
    similar:
      !isNamed && nearby.length === 0 && /\d/.test(text) && text.length <= 20 && quotes.length === 0
        ? nearest(text, partNumbers).map((value) => ({ value, href: findLink(value, visit.query) }))
        : [],
    draft: await draftChoice(visit),
    key: newSecret(),
    came: Object.fromEntries(carried(visit.query)),
  });
}
