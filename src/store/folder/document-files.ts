import { statSync } from 'node:fs';
import { join } from 'node:path';
import { damaged, isDocumentRecord, keyOf, type DocumentRecord } from '../format.js';
import { readJson } from './json-file.js';

export function fileNameOf(id: string): string {
  return `${keyOf(id)}.json`;
}

export async function readDocument(folder: string, name: string): Promise<DocumentRecord | undefined> {
  const path = join(folder, name);
  const data = await readJson(path);
  if (data === undefined) return undefined;
  if (!isDocumentRecord(data)) throw damaged(path, 'it lacks an id, a version, a date or a value');
  if (fileNameOf(data.id) !== name) throw damaged(path, 'it holds another document');
  return data;
}

/** Changes when the file does; empty if there is none. Synchronous, since it is asked of every file in a folder. */
export function stampOf(folder: string, name: string): string {
  const status = statSync(`${folder}/${name}`, { throwIfNoEntry: false });
  return status ? `${status.size}@${status.mtimeMs}` : '';
}
