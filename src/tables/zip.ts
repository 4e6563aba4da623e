import { promisify } from 'node:util';
import { inflateRaw } from 'node:zlib';
import { damagedWorkbook, TABLE_LIMITS, unpackedTooLarge } from './limits.js';

const SIGNATURE = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50 };
const STORED = 0;

/** The wanted files of a zip archive. The size limit counts what really comes out, since declared sizes can lie. */
export async function unzip(archive: Buffer, isWanted: (name: string) => boolean): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  let room = TABLE_LIMITS.unpackedBytes;
  const end = archive.lastIndexOf('PK\x05\x06');
  if (end < 0) throw damagedWorkbook();

  for (let entry = archive.readUInt32LE(end + 16); archive.readUInt32LE(entry) === SIGNATURE.entry;) {
    const nameEnd = entry + 46 + archive.readUInt16LE(entry + 28);
    const name = archive.toString('utf8', entry + 46, nameEnd);
    if (isWanted(name)) {
      const header = archive.readUInt32LE(entry + 42);
      const start = header + 30 + archive.readUInt16LE(header + 26) + archive.readUInt16LE(header + 28);
      const packed = archive.subarray(start, start + archive.readUInt32LE(entry + 20));
      const file = archive.readUInt16LE(entry + 10) === STORED ? packed : await inflate(packed, room + 1);
      // Entries may overlap, so one that unpacks to little still pays for the work of reading it.
      room -= Math.max(file.length, packed.length);
      if (room < 0) throw unpackedTooLarge();
      if (crc32(file) !== archive.readUInt32LE(entry + 16)) throw damagedWorkbook();
      files.set(name, file);
    }
    entry = nameEnd + archive.readUInt16LE(entry + 30) + archive.readUInt16LE(entry + 32);
  }
  return files;
}

/** An archive of the files, not compressed. */
export function zip(files: ReadonlyMap<string, Buffer>): Buffer {
  const body: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, file] of files) {
    const name = Buffer.from(path);
    const header = Buffer.alloc(30);
    header.writeUInt32LE(SIGNATURE.file, 0);
    header.writeUInt32LE(crc32(file), 14);
    header.writeUInt32LE(file.length, 18);
    header.writeUInt32LE(file.length, 22);
    header.writeUInt16LE(name.length, 26);
    const entry = Buffer.alloc(46);
    entry.writeUInt32LE(SIGNATURE.entry, 0);
    header.copy(entry, 6, 4);
    entry.writeUInt32LE(offset, 42);
    body.push(header, name, file);
    directory.push(entry, name);
    offset += header.length + name.length + file.length;
  }
  const entries = Buffer.concat(directory);
  const end = Buffer.alloc(22);
  end.writeUInt32LE(SIGNATURE.end, 0);
  end.writeUInt16LE(files.size, 8);
  end.writeUInt16LE(files.size, 10);
  end.writeUInt32LE(entries.length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...body, entries, end]);
}

async function inflate(packed: Buffer, maxOutputLength: number): Promise<Buffer> {
  try {
    return await promisify(inflateRaw)(packed, { maxOutputLength });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? unpackedTooLarge() : error;
  }
}

// zlib.crc32 needs Node 20.15, and we run on 20.11.
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Buffer): number {
  return ~bytes.reduce((crc, byte) => (CRC_TABLE[(crc ^ byte) & 0xff] ?? 0) ^ (crc >>> 8), -1) >>> 0;
}
