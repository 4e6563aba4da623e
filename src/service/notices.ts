import { BusyError, UnavailableError } from '../errors/errors.js';
import type { Attachment } from '../mail/mail.js';
import type { Mailer } from '../mail/mailer.js';
import { linkTo } from '../quoting/present.js';
import { latestOf, type QuoteRecord } from '../quoting/record.js';
import { render } from '../templates/render.js';
import type { DocumentRenderer } from './document-renderer.js';

const SUBJECTS = {
  issued: 'Quote',
  received: 'We have your request',
  accepted: 'Accepted: quote',
  void: 'Withdrawn: quote',
};

/** The mail that a step in a quote's life sends. Each is queued once, however often the step is repeated. */
export class Notices {
  constructor(
    private readonly mailer: Mailer,
    private readonly renderer: DocumentRenderer,
    private readonly siteUrl: () => string,
  ) {}

  /** Tells the customer where their quote stands. It holds none of their own text, so it is no use for spam. */
  async toCustomer(record: QuoteRecord, { withPdf = false, again = '' } = {}): Promise<void> {
    const { revision, status, request, priced, issue } = latestOf(record);
    const { seller, total } = priced;
    const { name, email } = request.customer;
    if (!email) return;
    const occasion = status === 'issued' || status === 'accepted' || status === 'void' ? status : 'received';
    const view = {
      number: record.number,
      revision,
      total,
      currency: seller.currency,
      validUntil: issue?.validUntil,
      seller: seller.name,
      link: this.siteUrl() + linkTo(record),
    };
    await this.mailer.enqueue({
      key: `${record.number}/${revision}/${occasion}${again}`,
      from: { name: seller.name, address: seller.email },
      to: { name, address: email },
      subject: `${SUBJECTS[occasion]} ${record.number}${revision > 1 ? `, revision ${revision}` : ''}`,
      text: render(`mail/${occasion}`, view),
      attachments: withPdf && occasion === 'issued' ? await this.attachments(record) : [],
    });
  }

  /** Tells the seller of the latest entry in a quote's history. */
  async toStaff(record: QuoteRecord, subject: string): Promise<void> {
    const { request, priced } = latestOf(record);
    const { name, company = '', email } = request.customer;
    const seller = { name: priced.seller.name, address: priced.seller.email };
    const deskLink = `${this.siteUrl()}/desk/quotes/${encodeURIComponent(record.number)}`;
    await this.mailer.enqueue({
      key: `${record.number}/staff/${record.history.length}`,
      from: seller,
      to: seller,
      replyTo: email ? { name, address: email } : undefined,
      subject: `${subject}: ${record.number}`,
      text: render('mail/for-staff', {
        number: record.number,
        customer: company || name,
        what: record.history.at(-1)?.what ?? '',
        deskLink,
      }),
    });
  }

  /** After a customer's own request: their link, and a word to staff if it waits for them. */
  async ofRequest(record: QuoteRecord, options: { withPdf?: boolean } = {}): Promise<void> {
    await this.toCustomer(record, options);
    if (latestOf(record).status === 'in-review') await this.toStaff(record, record.enquiry ? 'Enquiry' : 'To review');
  }

  /** Without a browser, or in a rush, the mail goes with its link alone. */
  private async attachments(record: QuoteRecord): Promise<Attachment[]> {
    const latest = latestOf(record);
    try {
      return [
        {
          filename: `${record.number}-r${latest.revision}.pdf`,
          fileKey: await this.renderer.frozenPdf(record, latest),
          contentType: 'application/pdf',
        },
      ];
    } catch (error) {
      if (error instanceof BusyError || error instanceof UnavailableError) return [];
      throw error;
    }
  }
}
