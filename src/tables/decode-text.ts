import { isUtf8 } from 'node:buffer';
import { InputError } from '../errors/errors.js';

// Bytes 0x80 to 0x9F. Some Node versions decode "windows-1252" as Latin-1, which has control codes here.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = unicodeEncoding(bytes);
  if (encoding === undefined) {
    return Buffer.from(bytes)
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    const message = `The file is ${encoding.toUpperCase()} text but is cut short or mixed with something else${whereBroken(bytes, encoding)}. Save it again as UTF-8.`;
    throw InputError.of('file', message, error);
  }
}

/** For a file that nobody previews, such as JSON: text that would come out garbled is refused. */
export function decodeStrictly(bytes: Uint8Array, name: string): string {
  // A Western word has only a few bytes above 127. A long run of them means Cyrillic, Greek or East Asian text.
  if (unicodeEncoding(bytes) === undefined && /[\x80-\xff]{3}/.test(Buffer.from(bytes).toString('latin1')))
    throw InputError.of(name, 'This is in a local code page. Save it again as UTF-8.');
  return decodeText(bytes);
}

function unicodeEncoding(bytes: Uint8Array): string | undefined {
  return markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? (isMostlyUtf8(bytes) ? 'utf-8' : undefined);
}

/** The encoding that a byte-order mark names. */
export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return undefined;
}

// One stray byte must not turn every accent of a UTF-8 file into two wrong letters.
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  const text = new TextDecoder().decode(bytes);
  return text.replace(/[\0-\x7f\ufffd]+/g, '').length > text.replace(/[^\ufffd]+/g, '').length;
}

function whereBroken(bytes: Uint8Array, encoding: string): string {
  const [before = ''] = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1);
  return ` on line ${before.split(/\r\n|\r|\n/).length}`;
}

// Digits, separators and line ends have a zero high byte in any language, and other encodings have no zeros at all.
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 4096);
  if (!start.includes(0)) return undefined;
  const zerosAt = (parity: number) => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) <= Math.max(4 * Math.min(even, odd), start.length / 20)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
