import { compileEdition, type Edition } from '../edition/edition.js';
import { shippedFiles } from '../edition/folder.js';
import { Editions } from '../publishing/editions.js';
import { openStore } from '../store/open-store.js';
import type { Store } from '../store/store.js';
import type { Settings } from './settings.js';

let shipped: Edition | undefined;

export function shippedEdition(): Edition {
  return (shipped ??= compileEdition(shippedFiles()));
}

export async function openEditions({ data, databaseUrl }: Settings): Promise<{ store: Store; editions: Editions }> {
  const store = await openStore({ folder: data, databaseUrl });
  return { store, editions: new Editions(store, shippedEdition) };
}

/** The live edition, for work that stores nothing. */
export async function liveEdition(settings: Settings): Promise<Edition> {
  const { store, editions } = await openEditions(settings);
  try {
    return await editions.live();
  } finally {
    await store.close();
  }
}
