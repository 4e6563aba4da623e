import { brotliDecompressSync } from 'node:zlib';

// Numbers of the tables in the WOFF2 specification's list of known tags.
const [CMAP, GLYF, LOCA, OTHER_TAG] = [0, 10, 11, 63];
const HEADER_BYTES = 48;

/** The code points that a WOFF2 font has glyphs for. The ranges that font packages declare are often wider or narrower. */
export function charactersOf(font: Buffer): Set<number> {
  const cmap = characterTable(font);
  const subtables = Array.from({ length: cmap.readUInt16BE(2) }, (_, i) => cmap.subarray(cmap.readUInt32BE(8 + 8 * i)));
  const ofFormat = (format: number) => subtables.find((subtable) => subtable.readUInt16BE(0) === format);
  const [allPlanes, basicPlane] = [ofFormat(12), ofFormat(4)];
  if (allPlanes) return new Set(inGroups(allPlanes));
  return new Set(basicPlane ? inSegments(basicPlane) : []);
}

function characterTable(font: Buffer): Buffer {
  let position = HEADER_BYTES;
  const readBase128 = (high = 0): number => {
    const byte = font.readUInt8(position++);
    const value = high * 128 + (byte & 127);
    return byte < 128 ? value : readBase128(value);
  };
  let [offset, cmapOffset] = [0, 0];
  for (let left = font.readUInt16BE(12); left > 0; left--) {
    const flags = font.readUInt8(position++);
    const [tag, transform] = [flags & 63, flags >> 6];
    if (tag === OTHER_TAG) position += 4;
    if (tag === CMAP) cmapOffset = offset;
    const length = readBase128();
    const isTransformed = transform !== (tag === GLYF || tag === LOCA ? 3 : 0);
    offset += isTransformed ? readBase128() : length;
  }
  return brotliDecompressSync(font.subarray(position, position + font.readUInt32BE(20))).subarray(cmapOffset);
}

function* inGroups(table: Buffer): Generator<number> {
  for (let group = 0; group < table.readUInt32BE(12); group++) {
    const last = table.readUInt32BE(20 + 12 * group);
    for (let code = table.readUInt32BE(16 + 12 * group); code <= last; code++) yield code;
  }
}

function* inSegments(table: Buffer): Generator<number> {
  const columnBytes = table.readUInt16BE(6);
  // The last segment only marks the end.
  for (let row = 0; row < columnBytes - 2; row += 2) {
    const [first, last] = [table.readUInt16BE(16 + columnBytes + row), table.readUInt16BE(14 + row)];
    const pointer = 16 + 3 * columnBytes + row;
    const toGlyphs = table.readUInt16BE(pointer);
    for (let code = first; code <= last; code++) {
      if (toGlyphs === 0 || table.readUInt16BE(pointer + toGlyphs + 2 * (code - first)) !== 0) yield code;
    }
  }
}
