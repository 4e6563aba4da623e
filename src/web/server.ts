import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pino, type DestinationStream } from 'pino';
import { messageOf, UnavailableError } from '../errors/errors.js';
import type { Offer } from '../publishing/shipped/offers.js';
import { openServices, type ServiceOptions, type Services } from '../service/services.js';
import type { Settings } from '../service/settings.js';
import { createApp } from './app.js';
import { logDestination } from './log-destination.js';

export interface ServerOptions extends Pick<ServiceOptions, 'now'> {
  port: number;
  host: string;
  /** Standard error, unless given. */
  logTo?: DestinationStream;
}

export interface RunningServer {
  url: string;
  services: Services;
  /** For whoever started it. One may be the set-up link, so they are never logged. */
  notices: string[];
  /** Takes no more requests, and finishes those in hand. */
  stop(): Promise<void>;
}

const GRACE_MS = 25_000;

function offerNotices(offers: readonly Offer[], siteUrl: string): string[] {
  const [inDraft, open] = (['in-draft', 'open'] as const).map(
    (state) => offers.filter((offer) => offer.state === state).length,
  );
  const where = [inDraft && `${inDraft} in the draft`, open && `${open} on offer`].filter(Boolean).join(' and ');
  return where
    ? [
        `rules/ and catalog/ have changed. The edition published here stays live, with changes waiting: ${where}. See ${siteUrl}/manage/shipped`,
      ]
    : [];
}

async function listen(server: Server, port: number, host: string): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw UnavailableError.of(
      '--port',
      `Cannot listen on ${host}:${port}. ${isTaken ? 'Something else is using it: choose another with --port.' : messageOf(error)}`,
    );
  }
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;
}

async function drain(server: Server): Promise<void> {
  const closed = once(server.close(), 'close');
  // A connection that is kept alive goes idle after its answer, and would hold the server open.
  const sweeper = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await closed;
  clearInterval(sweeper);
  clearTimeout(deadline);
}

export async function startServer(
  settings: Settings,
  { port, host, now, logTo }: ServerOptions,
): Promise<RunningServer> {
  const log = pino(
    { level: settings.logLevel, base: undefined, timestamp: pino.stdTimeFunctions.isoTime },
    logTo ?? logDestination(2),
  );
  const services = await openServices(settings, {
    now,
    onMailError: (error) => log.warn({ reason: error.message }, 'mail not sent'),
  });
  const server = createServer({ requestTimeout: 60_000 }, createApp(services, log));
  try {
    await services.editions.seed();
    await services.drafts.loadOffers();
    const offers = await services.drafts.offers();
    const setUp = await services.accounts.links.createSetUp();
    const url = await listen(server, port, host);
    services.siteUrl = settings.publicUrl ?? url;
    services.mailer.start();
    services.notices.start();
    const notices = [
      ...(setUp
        ? [
            `No staff account exists yet. Make the first with this one-time link:\n${services.siteUrl}/welcome/${setUp.secret}`,
          ]
        : []),
      ...(services.mailer.isSetUp
        ? []
        : [
            `No mail will be sent, since SMTP_URL is not set. Each message is only written to ${services.mailer.outboxFolder}`,
          ]),
      ...offerNotices(offers, services.siteUrl),
    ];
    const stop = async (): Promise<void> => {
      await drain(server);
      await services.close();
    };
    return { url, services, notices, stop };
  } catch (error) {
    await services.close();
    throw error;
  }
}
