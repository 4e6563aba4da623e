import { BusyError, UnavailableError } from '../errors/errors.js';
import type { Attachment, Mail } from '../mail/mail.js';
import type { Mailer } from '../mail/mailer.js';
import type { Editions } from '../publishing/editions.js';
import { linkTo } from '../quoting/present.js';
import { latestOf, type QuoteRecord } from '../quoting/record.js';
import type { Store } from '../store/store.js';
import { render } from '../templates/render.js';
import type { DocumentRenderer } from './document-renderer.js';
import { letterToCustomer, letterToStaff, type Letter } from './letters.js';

const LOGO_ID = 'logo@pitchline';

/** The mail that a step in a quote's life sends. Each is queued once, however often the step is repeated. */
export class Notices {
  constructor(
    private readonly mailer: Mailer,
    private readonly renderer: DocumentRenderer,
    private readonly store: Store,
    private readonly editions: Editions,
    private readonly siteUrl: () => string,
  ) {}

  /** Tells the customer where their quote stands. */
  async toCustomer(record: QuoteRecord, { withPdf = false, again = '' } = {}): Promise<void> {
    const { revision, status, request } = latestOf(record);
    const { name, email } = request.customer;
    if (!email) return;
    const occasion = status === 'issued' || status === 'accepted' || status === 'void' ? status : 'received';
    await this.send(record, letterToCustomer(record, occasion, this.siteUrl() + linkTo(record)), {
      key: `${record.number}/${revision}/${occasion}${again}`,
      to: { name, address: email },
      attachments: withPdf && occasion === 'issued' ? await this.attachments(record) : [],
    });
  }

  /** Tells the seller of the latest entry in a quote's history. */
  async toStaff(record: QuoteRecord, subject: string): Promise<void> {
    const { request, priced } = latestOf(record);
    const { name, email } = request.customer;
    const deskLink = `${this.siteUrl()}/desk/quotes/${encodeURIComponent(record.number)}`;
    await this.send(record, letterToStaff(record, subject, deskLink), {
      key: `${record.number}/staff/${record.history.length}`,
      to: { name: priced.seller.name, address: priced.seller.email },
      replyTo: email ? { name, address: email } : undefined,
    });
  }

  /** After a customer's own request: their link, and a word to staff if it waits for them. */
  async ofRequest(record: QuoteRecord, options: { withPdf?: boolean } = {}): Promise<void> {
    await this.toCustomer(record, options);
    if (latestOf(record).status === 'in-review') await this.toStaff(record, record.enquiry ? 'Enquiry' : 'To review');
  }

  private async send(
    record: QuoteRecord,
    letter: Letter,
    { attachments = [], ...addressed }: Pick<Mail, 'key' | 'to' | 'replyTo' | 'attachments'>,
  ): Promise<void> {
    const { seller } = latestOf(record).priced;
    const logo = await this.logo();
    const view = { facts: [], order: null, steps: [], action: null, ...letter, seller, logo: logo[0]?.cid ?? '' };
    await this.mailer.enqueue({
      ...addressed,
      from: { name: seller.name, address: seller.email },
      subject: letter.subject,
      text: render('mail/letter', view),
      html: render('documents/letter', view),
      attachments: [...attachments, ...logo],
    });
  }

  /** It travels in the mail, since mail programs block pictures from the web and data: URLs. */
  private async logo(): Promise<Attachment[]> {
    const [, type, data] = /^data:image\/(\w+);base64,(.+)$/.exec((await this.editions.live()).seller.logo ?? '') ?? [];
    if (type === undefined || data === undefined) return [];
    const fileKey = await this.store.putFile(Buffer.from(data, 'base64'));
    return [{ filename: `logo.${type}`, fileKey, contentType: `image/${type}`, cid: LOGO_ID }];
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
