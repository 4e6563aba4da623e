import { listWords } from '../errors/nearest.js';
import type { Problems } from '../errors/problems.js';
import type { Store } from '../store/store.js';
import type { AttachedFile } from './record.js';

/** The drawings and photos that come with an enquiry. They are never opened here, only handed to staff as downloads. */

const TYPES = {
  PDF: ['pdf'],
  PNG: ['png'],
  JPEG: ['jpg', 'jpeg'],
  DXF: ['dxf'],
  DWG: ['dwg'],
  STEP: ['step', 'stp'],
  IGES: ['iges', 'igs'],
};

export const ATTACHING = {
  files: 5,
  /** Of all the files together. */
  bytes: 10_000_000,
  endings: Object.values(TYPES).flatMap((endings) => endings.map((ending) => `.${ending}`)),
  types: listWords(Object.keys(TYPES), 'or'),
};

const LONGEST_NAME = 120;

export const showBytes = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${Number((bytes / 1e6).toFixed(1))} MB`;

/** Without its folder, and without the marks that could make its ending look like another. */
const plainName = (name: string): string =>
  name
    .replace(/^.*[\\/]/s, '')
    .replace(/[\p{Cc}\p{Cf}]/gu, '')
    .trim()
    .slice(-LONGEST_NAME)
    .replace(/\p{Cs}/gu, '');

function faultOf(name: string, bytes: number, kept: readonly AttachedFile[]): string | undefined {
  if (!ATTACHING.endings.some((ending) => name.toLowerCase().endsWith(ending))) return `is not ${ATTACHING.types}`;
  if (bytes === 0) return 'is empty';
  if (kept.length >= ATTACHING.files) return `is more than the ${ATTACHING.files} files that can be sent`;
  const isTooLarge = kept.reduce((sum, file) => sum + file.bytes, bytes) > ATTACHING.bytes;
  return isTooLarge ? `takes the files over ${showBytes(ATTACHING.bytes)}` : undefined;
}

/** Stores the files that may be sent, and names each of the others in `problems`. */
export async function keepFiles(
  store: Store,
  files: readonly { name: string; bytes: Uint8Array }[],
  problems: Problems,
): Promise<AttachedFile[]> {
  const kept: AttachedFile[] = [];
  for (const { name: given, bytes } of files) {
    const name = plainName(given);
    const fault = faultOf(name, bytes.length, kept);
    if (fault) {
      problems.add('files', `“${name}” ${fault}, so it is not attached.`);
      continue;
    }
    const key = await store.putFile(bytes);
    if (!kept.some((file) => file.key === key && file.name === name)) kept.push({ name, key, bytes: bytes.length });
  }
  return kept;
}
