import { drawDxf } from '../documents/drawing/drawing-dxf.js';
import { NotFoundError } from '../errors/errors.js';
import type { QuoteRecord, Revision } from '../quoting/record.js';
import { download, foreignFile, standAlone } from './core/replies.js';
import type { Reply, StaffVisit, Visit } from './core/route.js';
import { orderFile } from './order-files.js';

/** The revision that `?revision=` names among those that may be seen, or else the last of them. */
export function revisionAsked({ query }: Visit, visible: readonly Revision[]): Revision {
  const revision = query.has('revision')
    ? visible.find((each) => each.revision === query.count('revision'))
    : visible.at(-1);
  if (!revision) throw NotFoundError.of('revision', 'This quote has no such revision.');
  return revision;
}

/** The `:file` of a revision: pdf, html, or a line's drawing such as line-2.dxf. */
export async function quoteFile(
  { param, services: { renderer } }: Visit,
  record: QuoteRecord,
  revision: Revision,
): Promise<Reply> {
  const name = `${record.number}-r${revision.revision}`;
  if (param('file') === 'pdf') return download(name, 'pdf', await renderer.quotePdf(record, revision));
  if (param('file') === 'html') return standAlone(await renderer.quoteHtml(record, revision));
  const position = Number(/^line-(\d+)\.dxf$/.exec(param('file'))?.[1]);
  const line = revision.priced.lines[position - 1];
  if (!line?.outline) throw NotFoundError.of('', 'This quote has no such file.');
  return download(`${name}-line-${position}`, 'dxf', await drawDxf(line.outline, line.reference ?? ''));
}

export async function staffQuoteFile(visit: StaffVisit): Promise<Reply> {
  const record = await visit.quoting.book.get(visit.param('number'));
  return quoteFile(visit, record, revisionAsked(visit, record.revisions));
}

export async function attachedFile({ quoting, param }: StaffVisit): Promise<Reply> {
  const file = (await quoting.book.get(param('number'))).enquiry?.files[Number(param('position')) - 1];
  const bytes = file && (await quoting.store.getFile(file.key));
  if (!file || !bytes) throw NotFoundError.of('', 'This quote has no such file.');
  return foreignFile(file.name, bytes);
}

export async function staffOrderFile({ quoting, param }: StaffVisit): Promise<Reply> {
  return orderFile(await quoting.book.get(param('number')), param('file'));
}
