import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fallbackFaces, INTER_LATIN, INTER_WHOLE, MATH, type Face } from './faces.js';
import { addToHead } from './head.js';
import { formatRange } from './unicode-range.js';

// Where two faces have a character, CSS uses the later. Latin goes after whole Inter, which gives its tabular figures
// private code points, which garble text copied from a PDF.
const COMMON = [...INTER_WHOLE, ...INTER_LATIN, MATH];
const EMBEDDED = /<style id="pitchline-fonts">[^<]*<\/style>/;
const ESCAPED_CHARACTER = /&#(\d{1,7})|(?:&#x|\\)([\da-f]{1,6})/gi;
const NAMED_CHARACTER = /&(?!(?:amp|lt|gt|quot|apos|nbsp);)[a-z]\w+;/i;
const LAST_CODE_POINT = 0x10ffff;

/**
 * Makes a document stand alone: its head gets the fonts that its text needs, and `--font` names them.
 * Fonts from an earlier call are replaced, so text may be added in between.
 */
export function embedFonts(html: string): string {
  return embed(html, []);
}

/** The fonts that most documents use. The printer's page keeps them, since loading them takes longer than printing. */
export function commonFontCss(): string {
  return COMMON.map((face) => embeddedFace(face)).join('\n');
}

/** Like `embedFonts`, for a page that already has `commonFontCss`. */
export function embedUncommonFonts(html: string): string {
  return embed(html, COMMON);
}

function embed(html: string, loaded: readonly Face[]): string {
  const bare = html.replace(EMBEDDED, '');
  const beyondLatin = codesBeyondAscii(bare).filter((code) => !INTER_LATIN[0].characters.has(code));
  const fallbacks = fallbackFaces(beyondLatin.filter((code) => !INTER_WHOLE[0].characters.has(code)));
  const needsWhole = NAMED_CHARACTER.test(bare) || beyondLatin.some((code) => INTER_WHOLE[0].characters.has(code));
  const faces = [...(needsWhole ? INTER_WHOLE : []), ...INTER_LATIN, ...fallbacks.keys()];
  const rules = faces.filter((face) => !loaded.includes(face)).map((face) => embeddedFace(face, fallbacks.get(face)));
  return addToHead(
    bare,
    `<style id="pitchline-fonts">${[...rules, fontDefaults(faces, 'sans-serif')].join('\n')}</style>`,
  );
}

/** A style sheet for web pages that loads Inter from `urlPrefix` and defines `--font`. */
export function webFontCss(urlPrefix: string): string {
  const url = (face: Face) => `${urlPrefix.replace(/\/$/, '')}/${basename(face.path)}`;
  const beyondLatin = [...INTER_WHOLE[0].characters].filter((code) => !INTER_LATIN[0].characters.has(code));
  return [
    ...INTER_WHOLE.map((face) => fontFace(face, url(face), beyondLatin, 'swap')),
    ...INTER_LATIN.map((face) => fontFace(face, url(face), face.characters, 'swap')),
    fontDefaults(INTER_LATIN, 'system-ui,sans-serif'),
  ].join('\n');
}

/** The path of a file that `webFontCss` names. Any other name gives undefined. */
export function webFontFile(name: string): string | undefined {
  return [...INTER_LATIN, ...INTER_WHOLE].map((face) => face.path).find((path) => basename(path) === name);
}

/** Searches the markup as well as the text. That is simpler, and at worst embeds a font that is not needed. */
function codesBeyondAscii(html: string): number[] {
  const typed = [...new Set(html.match(/\P{ASCII}/gu))].map((character) => character.codePointAt(0) ?? 0);
  const escaped = [...html.matchAll(ESCAPED_CHARACTER)].map(([, decimal, hex = '']) =>
    decimal ? Number(decimal) : parseInt(hex, 16),
  );
  return [...new Set([...typed, ...escaped])].filter((code) => code > 127 && code <= LAST_CODE_POINT);
}

function embeddedFace(face: Face, codes?: Iterable<number>): string {
  const url = `data:font/woff2;base64,${readFileSync(face.path, 'base64')}`;
  // The whole of Inter has no range, so that a letter and a combining accent can come from one face.
  return fontFace(face, url, INTER_LATIN.includes(face) ? face.characters : codes);
}

function fontFace({ family, weight }: Face, url: string, codes?: Iterable<number>, display = 'block'): string {
  const range = codes ? `;unicode-range:${formatRange(codes)}` : '';
  return `@font-face{font-family:"${family}";font-weight:${weight};font-display:${display};src:url("${url}")${range}}`;
}

function fontDefaults(faces: readonly Face[], lastResort: string): string {
  const families = [...new Set(faces.map(({ family }) => `"${family}"`)), lastResort].join(',');
  // Ligatures are off, or Inter would draw the x of 16x5 as ×. The `font` shorthand would undo that but for !important.
  return `:root{--font:${families}}:where(html){font-family:var(--font)}*{font-variant-ligatures:none!important}`;
}
