import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Backend, CollectionBackend } from '../backend.js';
import { namesIn, syncFolder } from '../disk.js';
import { damaged, fileKeyOf, isCollectionName, isCounter, isFileKey, skipping, type Counter } from '../format.js';
import { DataFolder } from './data-folder.js';
import { fileNameOf } from './document-files.js';
import { FolderCollection } from './folder-collection.js';
import { readBytes, readJson, writeJson } from './json-file.js';

/** The store as files in one folder. */
export async function openFolder(root: string): Promise<Backend> {
  const folder = new DataFolder(root);
  await folder.guard(() => folder.checkFormat());
  const opened = new Map<string, CollectionBackend>();
  const pathOf = (...names: string[]) => join(folder.root, ...names);

  async function readCounter(fileName: string): Promise<Counter | undefined> {
    const path = pathOf('counters', fileName);
    const data = await readJson(path);
    if (data === undefined || (isCounter(data) && fileNameOf(data.name) === fileName)) return data;
    throw damaged(path, 'it lacks its name or its last number');
  }

  function moveCounter(name: string, move: (last: number) => number): Promise<number> {
    const fileName = fileNameOf(name);
    return folder.guard(() =>
      folder.locked('counters', async (claim) => {
        const last = move((await readCounter(fileName))?.last ?? 0);
        await writeJson(pathOf('counters', fileName), { name, last }, claim);
        await syncFolder(pathOf('counters'));
        return last;
      }),
    );
  }

  async function getFile(key: string): Promise<Uint8Array | undefined> {
    const path = pathOf('files', key);
    const bytes = await readBytes(path);
    if (bytes && fileKeyOf(bytes) !== key) throw damaged(path, 'its content has changed');
    return bytes;
  }

  return {
    collection(collection) {
      const stored = opened.get(collection) ?? new FolderCollection(folder, collection);
      opened.set(collection, stored);
      return stored;
    },
    collections: () => folder.guard(async () => (await namesIn(pathOf('documents'))).filter(isCollectionName).sort()),

    nextNumber: (name) => moveCounter(name, (last) => last + 1),
    async raiseCounter({ name, last }) {
      await moveCounter(name, (current) => Math.max(current, last));
    },
    counters: (skip) =>
      folder.guard(async () => {
        const names = await folder.steadyNames('counters');
        const counters = await Promise.all(names.map((name) => readCounter(name).catch(skipping(skip))));
        return counters.filter((counter) => counter !== undefined);
      }),

    putFile: (key, bytes) =>
      folder.guard(() =>
        folder.locked('files', async (claim) => {
          if (!(await getFile(key))) await claim.write(pathOf('files', key), bytes);
          await syncFolder(pathOf('files'));
        }),
      ),
    getFile: (key) => folder.guard(() => getFile(key)),
    removeFile: (key) =>
      folder.guard(() =>
        folder.locked('files', async () => {
          await rm(pathOf('files', key), { force: true });
          await syncFolder(pathOf('files'));
        }),
      ),
    fileKeys: () => folder.guard(async () => (await namesIn(pathOf('files'))).filter(isFileKey).sort()),

    ping: () =>
      folder.guard(async () => {
        await folder.checkFormat();
        await folder.locked('files', async (claim) => {
          await claim.write(pathOf('files', 'ping'), 'ping');
          await claim.remove(pathOf('files', 'ping'));
        });
      }),
    close: () => Promise.resolve(),
  };
}
