import { renderQuote } from '../documents/quote-document.js';
import { renderSheet } from '../documents/sheet.js';
import { ConflictError, UnavailableError } from '../errors/errors.js';
import { embedFonts } from '../pdf/fonts.js';
import type { PdfPrinter } from '../pdf/printer.js';
import type { Editions } from '../publishing/editions.js';
import type { QuoteBook } from '../quoting/quote-book.js';
import type { QuoteRecord, Revision } from '../quoting/record.js';
import type { Checked } from '../sizing/select/select.js';
import type { Store } from '../store/store.js';

/** The HTML and PDF of quotes and calculation sheets. */
export class DocumentRenderer {
  constructor(
    private readonly store: Store,
    private readonly book: QuoteBook,
    private readonly editions: Editions,
    private readonly printer: PdfPrinter,
  ) {}

  /** With its fonts inside, so that a saved copy stands alone. */
  async quoteHtml(record: QuoteRecord, revision: Revision): Promise<string> {
    return embedFonts(await this.bareHtml(record, revision));
  }

  /** An issued revision is printed once, and is the same bytes ever after. */
  async quotePdf(record: QuoteRecord, revision: Revision): Promise<Uint8Array> {
    if (!revision.issue) return this.print(record, revision);
    return this.file(await this.frozenPdf(record, revision), record);
  }

  /** The key of an issued revision's PDF in the store. */
  async frozenPdf(record: QuoteRecord, revision: Revision): Promise<string> {
    if (revision.issue?.pdf) return revision.issue.pdf;
    const pdf = await this.store.putFile(await this.print(record, revision));
    // If two requests print at once, the first to be stored is the one that both get.
    const { revisions } = await this.book.update(record.number, (current) => ({
      ...current,
      revisions: current.revisions.map((each) =>
        each.issue && each.issue.html === revision.issue?.html ? { ...each, issue: { pdf, ...each.issue } } : each,
      ),
    }));
    const kept = revisions.find((each) => each.revision === revision.revision)?.issue?.pdf;
    // A file that no quote names could not be found by an erasure.
    if (kept !== pdf) await this.store.backend.removeFile(pdf);
    if (!kept) throw ConflictError.of('', `${record.number} was erased while it was being printed. Ask for it again.`);
    return kept;
  }

  sheetHtml(checked: Checked): string {
    return embedFonts(renderSheet(checked));
  }

  sheetPdf(checked: Checked): Promise<Uint8Array> {
    const footer = `Calculation sheet · ${checked.candidate.reference ?? 'described part'}`;
    return this.printer.print({
      html: renderSheet(checked),
      paper: checked.evaluation.sizing.edition.seller.paper,
      footer,
    });
  }

  private async bareHtml(record: QuoteRecord, revision: Revision): Promise<string> {
    if (revision.issue) return Buffer.from(await this.file(revision.issue.html, record)).toString();
    return renderQuote(record.number, revision, await this.editions.get(revision.priced.edition));
  }

  private async print(record: QuoteRecord, revision: Revision): Promise<Uint8Array> {
    const { paper, samplePrices } = revision.priced.seller;
    const marks = [...(revision.issue ? [] : ['Not issued']), ...(samplePrices ? ['Sample prices'] : [])];
    const footer = [`Quote ${record.number}, revision ${revision.revision}`, ...marks].join(' · ');
    return this.printer.print({ html: await this.bareHtml(record, revision), paper, footer });
  }

  private async file(key: string, { number }: QuoteRecord): Promise<Uint8Array> {
    const bytes = await this.store.getFile(key);
    if (!bytes)
      throw UnavailableError.of(
        '',
        `A document of ${number} is missing from the store (file ${key}). Restore it from a backup.`,
      );
    return bytes;
  }
}
