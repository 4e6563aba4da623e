import crc32 from 'crc-32';
import { zipSync } from 'fflate';
import { fromBufferPromise } from 'yauzl';
import { damagedWorkbook, TABLE_LIMITS, unpackedTooLarge } from './limits.js';

const END_RECORD_BYTES = 22;

/** The wanted files of a zip archive. The size limit counts what really comes out, since declared sizes can lie. */
export async function unzip(archive: Buffer, isWanted: (name: string) => boolean): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  let room = TABLE_LIMITS.unpackedBytes;
  // Left to decode names, yauzl would refuse the whole archive over an odd path that we never open.
  const reader = await fromBufferPromise(withoutTrailer(archive), { decodeStrings: false, validateEntrySizes: false });
  for await (const entry of reader.eachEntry()) {
    const name = entry.fileNameRaw.toString();
    if (!isWanted(name)) continue;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of (await reader.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > room) throw unpackedTooLarge();
      chunks.push(chunk);
    }
    // Many entries can point at the same packed bytes, so reading those counts against the limit too.
    room -= Math.max(size, entry.compressedSize);
    if (room < 0) throw unpackedTooLarge();
    const file = Buffer.concat(chunks);
    if (crc32.buf(file) >>> 0 !== entry.crc32) throw damagedWorkbook();
    files.set(name, file);
  }
  return files;
}

/** Web shops' exports often add a line break after the archive. Excel overlooks it, and yauzl does not. */
function withoutTrailer(archive: Buffer): Buffer {
  const end = archive.lastIndexOf('PK\x05\x06') + END_RECORD_BYTES;
  const commentBytes = archive.readUInt16LE(end - 2);
  return archive.subarray(0, end + commentBytes);
}

/** An archive of the files, not compressed. */
export function zip(files: ReadonlyMap<string, Buffer>): Buffer {
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 0 }).buffer);
}
