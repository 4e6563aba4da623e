import { BusyError, InputError, messageOf, UnavailableError } from '../errors/errors.js';
import { isEmailAddress } from '../mail/email-address.js';
import type { Attachment, Mail } from '../mail/mail.js';
import type { Mailer } from '../mail/mailer.js';
import type { Editions } from '../publishing/editions.js';
import type { Quoting } from '../quoting/issuing.js';
import { addressOf, OwingBook, type MailPlan } from '../quoting/owed-mail.js';
import { linkTo } from '../quoting/present.js';
import { latestOf, type OwedMail, type QuoteRecord } from '../quoting/record.js';
import { render } from '../templates/render.js';
import type { DocumentRenderer } from './document-renderer.js';
import { letterToCustomer, letterToStaff, type Letter } from './letters.js';
import { MOST_QUOTES_A_DAY, RecipientCap } from './recipient-cap.js';

const LOGO_ID = 'logo@pitchline';
const SWEEP_INTERVAL = 60_000;

/** Turns the mail that a quote owes into queued mail. Each is queued once, however often that is tried. */
export class Notices {
  readonly cap: RecipientCap;
  private timer: NodeJS.Timeout | undefined;
  private sweep: Promise<void> | undefined;

  constructor(
    private readonly quoting: Quoting,
    private readonly mailer: Mailer,
    private readonly renderer: DocumentRenderer,
    private readonly editions: Editions,
    private readonly siteUrl: () => string,
    private readonly onError?: (error: Error) => void,
  ) {
    this.cap = new RecipientCap(quoting.store, quoting.now);
  }

  /** A step that is taken with the result also sends the mail in `plan`. A fault in the mail never fails the step. */
  sending(quoting: Quoting, plan: MailPlan): Quoting {
    return { ...quoting, book: new OwingBook(quoting.store, plan, (record) => this.settle(record)) };
  }

  /** Queues what a crash or a fault has left owed, now and every minute. */
  start(): void {
    const wake = (): void => {
      this.sweep ??= this.settleAll()
        .catch((error: unknown) => this.report('Owed mail could not be read', error))
        .finally(() => (this.sweep = undefined));
    };
    this.timer ??= setInterval(wake, SWEEP_INTERVAL).unref();
    wake();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.sweep;
  }

  private async settleAll(): Promise<void> {
    const { book } = this.quoting;
    for (const number of await book.numbersOwingMail()) if (this.timer) await this.settle(await book.get(number));
  }

  private async settle(record: QuoteRecord): Promise<void> {
    const { number, owedMail } = record;
    if (!owedMail) return;
    try {
      for (const owed of owedMail) await this.queue(record, owed);
      await this.quoting.book.update(number, (current) => {
        const left = current.owedMail?.filter(({ key }) => !owedMail.some((done) => done.key === key));
        return { ...current, owedMail: left?.length ? left : undefined };
      });
    } catch (error) {
      this.report(`Mail about ${number} is still owed`, error);
    }
  }

  private async queue(current: QuoteRecord, owed: OwedMail): Promise<void> {
    const record = {
      ...current,
      revisions: current.revisions.slice(0, owed.revision),
      history: current.history.slice(0, owed.entries),
    };
    const mail = await this.mailOf(record, owed);
    if (!mail) return;
    if ('isVouched' in owed && !owed.isVouched && !(await this.cap.allows(mail.to.address, record.number))) {
      const reason = `Visitors have already had this address mailed about ${MOST_QUOTES_A_DAY} quotes in a day.`;
      return this.mailer.withhold(mail, 'held', reason);
    }
    await this.mailer.enqueue(mail).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      const reason = isEmailAddress(mail.from.address)
        ? error.errors.map(({ message }) => message).join(' ')
        : `The seller’s address, ${mail.from.address}, cannot send mail. A manager can change it under Settings.`;
      return this.mailer.withhold(mail, 'refused', reason);
    });
  }

  private async mailOf(record: QuoteRecord, owed: OwedMail): Promise<Mail | undefined> {
    const { request, priced } = latestOf(record);
    const { seller } = priced;
    const [{ name }, address] = [request.customer, addressOf(record)];
    const live = (await this.editions.live()).seller;
    // The quote may have been priced while the seller had an address that cannot send.
    const from = { name: seller.name, address: isEmailAddress(seller.email) ? seller.email : live.email };
    const written = async (letter: Letter, attachments: Attachment[] = []) => {
      const logo = await this.logo(live.logo);
      const view = {
        facts: [],
        order: null,
        steps: [],
        action: null,
        ...letter,
        seller,
        locale: seller.locale,
        logo: logo[0]?.cid ?? '',
      };
      const parts = { text: render('mail/letter', view), html: render('documents/letter', view) };
      return { key: owed.key, from, subject: letter.subject, ...parts, attachments: [...attachments, ...logo] };
    };

    if ('subject' in owed) {
      const deskLink = `${this.siteUrl()}/desk/quotes/${encodeURIComponent(record.number)}`;
      const replyTo = address && isEmailAddress(address) ? { name, address } : undefined;
      return { ...(await written(letterToStaff(record, owed.subject, deskLink))), to: from, replyTo };
    }
    if (!address) return undefined;
    const { occasion, isVouched } = owed;
    const letter = letterToCustomer(record, occasion, this.siteUrl() + linkTo(record), isVouched);
    const attachments = isVouched && occasion === 'issued' ? await this.attachments(record) : [];
    return { ...(await written(letter, attachments)), to: { name: isVouched ? name : '', address } };
  }

  private report(what: string, error: unknown): void {
    this.onError?.(UnavailableError.of('mail', `${what}: ${messageOf(error)}`));
  }

  /** It travels in the mail, since mail programs block pictures from the web and data: URLs. */
  private async logo(url = ''): Promise<Attachment[]> {
    const [, type, data] = /^data:image\/(\w+);base64,(.+)$/.exec(url) ?? [];
    if (type === undefined || data === undefined) return [];
    const fileKey = await this.quoting.store.putFile(Buffer.from(data, 'base64'));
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
