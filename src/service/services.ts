import { join } from 'node:path';
import { openAccounts, type Accounts } from '../accounts/open-accounts.js';
import { Modeller } from '../cad/modeller.js';
import { renderQuote } from '../documents/quote-document.js';
import { Mailer } from '../mail/mailer.js';
import { PdfPrinter } from '../pdf/printer.js';
import { EditionDrafts } from '../publishing/edition-drafts.js';
import type { Editions } from '../publishing/editions.js';
import { Impacts } from '../publishing/replay/impact.js';
import { Baskets } from '../quoting/baskets.js';
import { Customers } from '../quoting/customers.js';
import type { Quoting } from '../quoting/issuing.js';
import { QuoteBook } from '../quoting/quote-book.js';
import type { Store } from '../store/store.js';
import { CadFiles } from './cad-files.js';
import { DocumentRenderer } from './document-renderer.js';
import { openEditions } from './editions.js';
import { Notices } from './notices.js';
import type { Settings } from './settings.js';

/** One installation's parts, wired together. */
export interface Services {
  settings: Settings;
  store: Store;
  editions: Editions;
  /** The unpublished edition. Draft quotes are in `quoting`. */
  drafts: EditionDrafts;
  impacts: Impacts;
  quoting: Quoting;
  customers: Customers;
  baskets: Baskets;
  accounts: Accounts;
  printer: PdfPrinter;
  renderer: DocumentRenderer;
  cadFiles: CadFiles;
  mailer: Mailer;
  notices: Notices;
  /** Where links point. A server with no PITCHLINE_URL sets it to the address that it listens on. */
  siteUrl: string;
  close(): Promise<void>;
}

export interface ServiceOptions {
  now?: () => Date;
  onMailError?: (error: Error) => void;
}

/** Nothing is written, and no browser or CAD kernel is started, until something needs it. */
export async function openServices(
  settings: Settings,
  { now = () => new Date(), onMailError }: ServiceOptions = {},
): Promise<Services> {
  const { store, editions } = await openEditions(settings);
  const book = new QuoteBook(store);
  const printer = new PdfPrinter();
  const renderer = new DocumentRenderer(store, book, editions, printer);
  const modeller = new Modeller({ queueLimit: settings.cadQueue, timeoutMs: settings.cadSeconds * 1000 });
  const mailer = new Mailer(store, {
    smtpUrl: settings.smtpUrl,
    outboxFolder: join(settings.data, 'outbox'),
    onError: onMailError,
  });
  let siteUrl = settings.publicUrl;
  const quoting: Quoting = {
    book,
    customers: new Customers(store),
    store,
    edition: () => editions.live(),
    keep: (edition) => editions.keep(edition),
    // A command that knows of no site must not freeze a guess at its address into a quote.
    render: (number, revision, edition, link) => renderQuote(number, revision, edition, siteUrl && siteUrl + link),
    now,
  };
  const services: Services = {
    settings,
    store,
    editions,
    drafts: new EditionDrafts(store, editions),
    impacts: new Impacts(book),
    quoting,
    customers: quoting.customers,
    baskets: new Baskets(store, now),
    accounts: openAccounts(store, now),
    printer,
    renderer,
    cadFiles: new CadFiles(modeller, printer),
    mailer,
    notices: new Notices(quoting, mailer, renderer, editions, () => services.siteUrl, onMailError),
    get siteUrl() {
      return siteUrl ?? 'http://127.0.0.1:3000';
    },
    set siteUrl(url) {
      siteUrl = url;
    },
    async close() {
      await services.notices.stop();
      await Promise.all([mailer.stop(), printer.close(), modeller.close(), services.impacts.stop()]);
      await store.close();
    },
  };
  return services;
}

export async function withServices<T>(settings: Settings, work: (services: Services) => Promise<T>): Promise<T> {
  const services = await openServices(settings);
  try {
    return await work(services);
  } finally {
    await services.close();
  }
}
