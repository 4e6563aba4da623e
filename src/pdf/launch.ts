import type { ConnectOptions } from 'puppeteer-core';
import { messageOf, UnavailableError } from '../errors/errors.js';
import { startBrowser, type Executable, type RunningBrowser } from './browser-process.js';
import { bundledBrowser, hasBundledBrowser } from './bundled-browser.js';
import { installedBrowsers } from './installed-browsers.js';

export interface LaunchOptions {
  /** The only browser to try. The default is `PITCHLINE_BROWSER`, or else whichever is found and starts. */
  browserPath?: string;
  /** Tries the bundled browser before the installed ones. It has no window code, so it loads pages with less work. */
  prefersBundled?: boolean;
  /** Hosts that pages may reach. No other name or address resolves. */
  hosts?: readonly string[];
  connection?: ConnectOptions;
}

// The first version with page margin boxes. An older one would print without page numbers, and without an error.
const OLDEST_VERSION = 131;
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--no-default-browser-check',
  '--no-pings',
  '--no-proxy-server',
  // Even when headless, Chromium builds its address bar's pop-ups for each window, which doubles the work of a start.
  // It also keeps a spare renderer ready for a new tab, which printing never opens.
  '--disable-features=SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup',
  // Hinting spaces letters unevenly in a PDF, and differently from one machine to the next.
  '--font-render-hinting=none',
];
const INSTALL = `Install Google Chrome, Chromium or Microsoft Edge, version ${OLDEST_VERSION} or later (on Debian: apt install chromium), or set PITCHLINE_BROWSER to the full path of one.`;
const CORRECT = `Set PITCHLINE_BROWSER to the full path of Chrome, Chromium or Edge, version ${OLDEST_VERSION} or later, or unset it to let Pitchline find one.`;
const NO_SANDBOX = 'its sandbox cannot start for this user';
const ALLOW_SANDBOX =
  'Install Google Chrome, which brings its own sandbox, or allow unprivileged user namespaces. To print without the sandbox, set PITCHLINE_BROWSER_SANDBOX=off.';

/** Starts the configured browser, or else the first installed one that works, or else the bundled one. */
export async function launchBrowser(options: LaunchOptions = {}): Promise<RunningBrowser> {
  const configured = options.browserPath ?? process.env.PITCHLINE_BROWSER;
  const resolverRules = ['MAP * ~NOTFOUND', ...(options.hosts ?? []).map((host) => `EXCLUDE ${host}`)];
  const flags = [...FLAGS, `--host-resolver-rules=${resolverRules.join(', ')}`, ...sandboxFlags()];

  const failures: string[] = [];
  for (const [name, locate] of candidates(configured, options.prefersBundled)) {
    try {
      return await ifRecent(await startBrowser(await locate(), flags, options.connection ?? {}));
    } catch (error) {
      failures.push(`${name} did not start: ${reasonIn(messageOf(error))}.`);
    }
  }
  const isSandbox = failures.some((failure) => failure.includes(NO_SANDBOX));
  const remedy = isSandbox ? ALLOW_SANDBOX : configured ? CORRECT : INSTALL;
  throw UnavailableError.of(
    'browser',
    ['There is no working browser to make PDFs with.', ...failures, remedy].join(' '),
  );
}

type Candidate = [name: string, locate: () => Executable | Promise<Executable>];

function candidates(configured: string | undefined, prefersBundled = false): Candidate[] {
  const at = (path: string): Candidate => [path, () => ({ path })];
  if (configured) return [at(configured)];
  const installed = installedBrowsers().map(at);
  const bundled: Candidate[] = hasBundledBrowser ? [['The bundled Chromium', bundledBrowser]] : [];
  return prefersBundled ? [...bundled, ...installed] : [...installed, ...bundled];
}

function sandboxFlags(): string[] {
  const setting = process.env.PITCHLINE_BROWSER_SANDBOX ?? '';
  if (!['', 'on', 'off'].includes(setting))
    throw UnavailableError.of('PITCHLINE_BROWSER_SANDBOX', `"${setting}" is not a choice. Use on or off.`);
  // Chromium refuses to start as root with its sandbox.
  return setting === 'off' || process.getuid?.() === 0 ? ['--no-sandbox'] : [];
}

async function ifRecent(running: RunningBrowser): Promise<RunningBrowser> {
  if (running.version >= OLDEST_VERSION) return running;
  await running.stop();
  throw new Error(`version ${running.version} is too old`);
}

function reasonIn(output: string): string {
  if (/No usable sandbox|SUID sandbox|Failed to move to new namespace|FATAL:\S*sandbox/.test(output)) return NO_SANDBOX;
  if (/spawn .* (ENOENT|ENOTDIR)/.test(output)) return 'there is no such program';
  if (/spawn .* EACCES/.test(output)) return 'it is not a program that this user may run';
  const lines = output.split('\n');
  return (lines.find((line) => line.includes('FATAL')) ?? lines[0] ?? '').slice(0, 300).replace(/\.$/, '');
}
