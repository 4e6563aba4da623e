import { startBrowser } from '../../src/pdf/browser-process.js';
import { bundledBrowser, hasBundledBrowser } from '../../src/pdf/bundled-browser.js';
import { launchTestBrowser } from '../support/browser.js';

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ...(process.getuid?.() === 0 || process.env.PITCHLINE_BROWSER_SANDBOX === 'off' ? ['--no-sandbox'] : []),
];

/** The bundled Chromium has WebGL only with a software renderer, which the printer's flags turn off. */
export async function launchWebGlBrowser() {
  if (!hasBundledBrowser || process.env.PITCHLINE_BROWSER) return launchTestBrowser();
  const { browser, stop } = await startBrowser(await bundledBrowser(), FLAGS, {
    defaultViewport: { width: 1280, height: 900 },
  });
  return Object.assign(browser, { close: stop });
}
