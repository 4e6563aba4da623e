import type { Edition } from '../edition/edition.js';
import { lineForCustomer } from '../quoting/present.js';
import type { QuoteLine, Revision } from '../quoting/record.js';
import type { Customer } from '../quoting/request.js';
import { readSizing } from '../sizing/check/sizing.js';
import { checkBest } from '../sizing/select/select.js';
import { render } from '../templates/render.js';
import { lifeText } from './check-rows.js';
import { drawAssembly } from './drawing/drawing-svg.js';
import { sheetView, type SheetView } from './sheet.js';

const MOST_DRAWINGS = 12;

export function addressLines({
  name,
  company,
  address,
  city,
  state,
  postalCode,
  country,
  email,
  phone,
  fax,
}: Customer): string[] {
  const town = [city, state, postalCode].filter(Boolean).join(' ');
  return [company, name, address, town, country, email, phone, fax && `Fax ${fax}`].flatMap((line) =>
    line?.trim() ? line : [],
  );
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

/** The one template behind a quote's HTML and its PDF. `edition` is the one that the revision was priced with. */
export async function renderQuote(number: string, revision: Revision, edition: Edition): Promise<string> {
  const { request, priced, issue, changes, status } = revision;
  const { seller, lines, subtotal, freight, taxes, total } = priced;
  const allDrawings = drawings(lines);
  return render('documents/quote', {
    number,
    revision: revision.revision,
    issue: issue ?? null,
    unissued: status === 'in-review' ? 'In review. This is not yet an offer.' : 'Draft. This is not an offer.',
    seller: { ...seller, logo: edition.seller.logo ?? null },
    edition: priced.edition,
    customer: addressLines(request.customer),
    leadTime: request.leadTime ?? seller.leadTime,
    hasDiscounts: lines.some(({ discount }) => discount !== null),
    lines: lines.map((line) => ({
      ...lineForCustomer(line),
      checked: sizingText(line),
      cautions: line.sizing?.cautions ?? [],
    })),
    totals: { subtotal, freight: Number(freight) === 0 ? null : freight, taxes, total },
    notes: request.notes ?? '',
    changes,
    dataNotes: dataNotes(lines),
    drawings: allDrawings,
    hasMoreDrawings:
      new Set(lines.flatMap(({ outline, reference }) => (outline ? [reference] : []))).size > allDrawings.length,
    sheets: await sheets(revision, edition),
  });
}
