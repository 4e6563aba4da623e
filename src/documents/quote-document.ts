import { hasDecimalComma } from '../countries/notation.js';
import type { Edition } from '../edition/edition.js';
import type { Totals } from '../pricing/totals.js';
import { hasChoices, offersOf } from '../quoting/choices.js';
import { leadTimeOf, postalLines } from '../quoting/delivery.js';
import { lineForCustomer } from '../quoting/present.js';
import type { QuoteLine, Revision } from '../quoting/record.js';
import { readSizing } from '../sizing/check/sizing.js';
import { checkBest } from '../sizing/select/select.js';
import { render } from '../templates/render.js';
import { lifeText } from './check-rows.js';
import { drawAssembly } from './drawing/drawing-svg.js';
import { sheetView, type SheetView } from './sheet.js';

const MOST_DRAWINGS = 12;

export function addressLines({ request: { customer }, priced }: Pick<Revision, 'request' | 'priced'>): string[] {
  const { name, company, email, phone, fax, vatNumber } = customer;
  return [
    company,
    name,
    ...postalLines(customer, priced.seller.country),
    vatNumber && `VAT no. ${vatNumber}`,
    email,
    phone,
    fax && `Fax ${fax}`,
  ].flatMap((line) => (line?.trim() ? line : []));
}

/** The view of partials/totals. */
export function totalsView({ subtotal, discount, freight, taxes, total }: Totals): object {
  return { subtotal, discount: discount ?? null, freight: Number(freight) === 0 ? null : freight, taxes, total };
}

function sizingText({ item, sizing }: QuoteLine): string {
  if (item !== 'assembly') return '';
  if (!sizing) return 'Not checked against an application.';
  const fixity = sizing.summary.toLowerCase().includes(sizing.fixity) ? '' : `, ${sizing.fixity}`;
  return `Checked for ${sizing.summary}${fixity}. ${sizing.type === 'acme' ? 'Indicative' : 'Calculated'} life: ${lifeText(sizing)}.`;
}

/** Each note once, with the lines that it is about. */
function dataNotes(lines: readonly QuoteLine[]): { where: string; text: string }[] {
  const numbersByNote = new Map<string, number[]>();
  lines.forEach(({ notes, sizing }, index) => {
    for (const note of [...notes, ...(sizing?.assumptions ?? [])])
      numbersByNote.set(note, [...(numbersByNote.get(note) ?? []), index + 1]);
  });
  return [...numbersByNote].map(([text, numbers]) => ({
    text,
    where: `${numbers.length > 1 ? 'Lines' : 'Line'} ${numbers.join(', ')}`,
  }));
}

function drawings(lines: readonly QuoteLine[]): { heading: string; svg: string }[] {
  return lines
    .flatMap(({ reference, outline }, index) =>
      outline && lines.findIndex((line) => line.reference === reference) === index ? { index, reference, outline } : [],
    )
    .slice(0, MOST_DRAWINGS)
    .map(({ index, reference, outline }) => ({
      heading: `Line ${index + 1}: ${reference ?? ''}`,
      svg: drawAssembly(outline),
    }));
}

async function sheets({ request, priced, issue }: Revision, edition: Edition): Promise<SheetView[]> {
  const sized = request.calculationSheet ? request.lines.filter((_, index) => priced.lines[index]?.sizing) : [];
  const views = [];
  for (const { application } of sized)
    views.push(sheetView(await checkBest(readSizing(edition, application)), issue?.date));
  return views;
}

/**
 * The one template behind a quote's HTML and its PDF. `edition` is the one that the revision was priced with, and `link`
 * the address at which the customer accepts it.
 */
export async function renderQuote(number: string, revision: Revision, edition: Edition, link = ''): Promise<string> {
  const { request, priced, issue, changes, status } = revision;
  const { seller, lines } = priced;
  const allDrawings = drawings(lines);
  return render('documents/quote', {
    number,
    revision: revision.revision,
    issue: issue ?? null,
    unissued: status === 'in-review' ? 'In review. This is not yet an offer.' : 'Draft. This is not an offer.',
    locale: seller.locale,
    hasPoints: hasDecimalComma(seller.locale) && lines.some(({ reference }) => reference),
    seller: { ...seller, logo: edition.seller.logo ?? null, vatNumber: seller.vatNumber ?? '' },
    taxNotes: priced.taxNotes ?? [],
    edition: priced.edition,
    customer: addressLines({ request, priced }),
    link: revision.erasedAt ? '' : link,
    erasedAt: revision.erasedAt ?? '',
    rfqNumber: request.rfqNumber ?? '',
    deliveryAddress: request.deliveryAddress ?? '',
    leadTime: leadTimeOf(revision),
    hasChoices: hasChoices(lines),
    hasDiscounts: lines.some(({ discount }) => discount !== null),
    lines: lines.map((line, index) => ({
      ...lineForCustomer(line),
      offers: offersOf(line, index).map(({ quantity, unitPrice, total }, at) => ({
        quantity,
        unitPrice,
        total,
        isOther: at > 0 || line.alternative,
      })),
      above: line.alternative ? lines.findLastIndex((each, at) => at < index && !each.alternative) + 1 : 0,
      checked: sizingText(line),
      cautions: line.sizing?.cautions ?? [],
    })),
    totals: totalsView(priced),
    notes: request.notes ?? '',
    changes,
    dataNotes: dataNotes(lines),
    drawings: allDrawings,
    hasMoreDrawings:
      new Set(lines.flatMap(({ outline, reference }) => (outline ? [reference] : []))).size > allDrawings.length,
    sheets: await sheets(revision, edition),
  });
}
