import { isUtf8 } from 'node:buffer';
import { markedEncoding } from '../tables/decode-text.js';

/** Nothing in a file says which code page it is in, so the one that was taken is said aloud. */
export function encodingNotes(bytes: Uint8Array): string[] {
  // A workbook and UTF-16 text both hold zero bytes.
  const isGuessed = !isUtf8(bytes) && !bytes.includes(0) && !markedEncoding(bytes);
  return isGuessed ? ['The file was read as Windows-1252. If names look garbled, save it as UTF-8 or xlsx.'] : [];
}
