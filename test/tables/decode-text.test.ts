import { decodeStrictly, decodeText } from '../../src/tables/decode-text.js';

const TEXT = 'Ø;Größe;Винт\r\n1;2;滚珠\r\n';
const littleEndian = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 LE', littleEndian(TEXT)],
  ['UTF-16 LE with a mark', littleEndian(`\ufeff${TEXT}`)],
  ['UTF-16 BE', littleEndian(TEXT).swap16()],
  ['UTF-16 BE with a mark', littleEndian(`\ufeff${TEXT}`).swap16()],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('reads Windows-1252, with its own characters from 0x80 to 0x9F', () => {
  expect(decodeText(Uint8Array.of(0x80, 0x8a, 0x93, 0x94, 0x96, 0x99, 0x9f, 0xb5, 0xd8))).toBe('€Š“”–™ŸµØ');
});

test('refuses text that breaks its own mark', () => {
  expect(() => decodeText(littleEndian('\ufeffab').subarray(0, 5))).toThrow(/UTF-16LE text but is cut short/);
  expect(() => decodeText(Uint8Array.of(0xef, 0xbb, 0xbf, 0x41, 0xd8, 0x41))).toThrow(/Save it again as UTF-8/);
});

test('names the line of a stray byte in UTF-8, and garbles nothing', () => {
  expect(() => decodeText(Buffer.concat([Buffer.from(TEXT), Uint8Array.of(0xe9)]))).toThrow('on line 3');
});

test('JSON in a Western code page is read, and in any other refused', () => {
  const json = (...name: number[]) => Buffer.from([0x22, ...name, 0x22]);
  expect(decodeStrictly(json(0x47, 0x72, 0xf6, 0xdf, 0x65), 'a.json')).toBe('"Größe"');
  // Винт in Windows-1251, and 滚珠 in GBK.
  expect(() => decodeStrictly(json(0xc2, 0xe8, 0xed, 0xf2), 'a.json')).toThrow('Save it again as UTF-8');
  expect(() => decodeStrictly(json(0xb9, 0xf6, 0xd6, 0xe9), 'a.json')).toThrow('Save it again as UTF-8');
});
