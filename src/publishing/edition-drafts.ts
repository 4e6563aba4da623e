import { compileEdition, type Edition } from '../edition/edition.js';
import { FORMAT, type EditionFiles } from '../edition/files.js';
import { withDifferences } from '../edition/items.js';
import { mergeItem } from '../edition/merge-item.js';
import { checkSender } from '../edition/seller.js';
import { ConflictError, InputError } from '../errors/errors.js';
import type { Collection, Store } from '../store/store.js';
import { draftOf, editsAfter, editsFor, type Draft, type Edit } from './draft.js';
import type { Editions, Publication, PublicationDetails } from './editions.js';
import { offersFor, type Offer } from './shipped/offers.js';
import { withCorrections } from './shipped/take.js';
import { upgradeEdits } from './upgrade-edits.js';

interface DraftDocument {
  edits: Edit[];
  /** That of the items in the edits: 1, if absent. */
  format?: number;
  /** The marks of the shipped changes that were turned down, by key. */
  declined?: Record<string, string>;
  /** The id of the shipped files whose changes a start last put in the draft. */
  loaded?: string;
}

/** The draft as it was last read, with what has been worked out from it. */
interface Opened {
  key: string;
  edits: Edit[];
  draft: Draft;
  offers?: Promise<Offer[]>;
}

const KEY = 'draft';
const SHIPPED = 'Shipped files';

/** One that can be taken without a look, since it replaces nothing that the seller changed. */
export const isPlainOffer = ({ state, overrides }: Offer): boolean => state === 'open' && !overrides;

/** The one draft that all managers, the command line and every server share. */
export class EditionDrafts {
  private readonly documents: Collection<DraftDocument>;
  private opened: Opened | undefined;

  constructor(
    store: Store,
    private readonly editions: Editions,
  ) {
    this.documents = store.collection({ name: 'drafts' });
  }

  /** Reading never writes. */
  async open(): Promise<Draft> {
    return (await this.read()).draft;
  }

  /** The draft's files, even if neither they nor the live edition compile. */
  async files(): Promise<EditionFiles> {
    const { files } = await this.editions.liveFiles();
    return withDifferences(files, await this.editsOf((await this.documents.get(KEY))?.value, files));
  }

  /** Applies whole or not at all. If someone else writes first, `step` runs again on what they left. */
  change(by: string, step: (edition: Edition, draft: Draft) => EditionFiles): Promise<void> {
    return this.write((draft, document) => {
      const { files, seller } = compileEdition(step(draft.edition, draft));
      if (seller.email !== draft.edition.seller.email) checkSender(seller);
      return { ...document, edits: editsFor(draft, files, by, new Date().toISOString()) };
    });
  }

  /** A key that ends in "/" takes back a whole line. */
  undo(key: string): Promise<void> {
    return this.write((draft, document) => {
      const edits = [...draft.edits, ...draft.setAside].filter((edit) =>
        key.endsWith('/') ? !edit.key.startsWith(key) : edit.key !== key,
      );
      const { setAside, faults } = draftOf(draft.live, draft.after, edits);
      if (setAside.some((edit) => draft.edits.includes(edit)))
        throw InputError.of('', `Another change needs this one, so undo that first. ${faults[0]?.message ?? ''}`);
      return { ...document, edits };
    });
  }

  /** Settles a clash for the draft. What only the newer edition changed in that item stays. */
  insist(key: string): Promise<void> {
    return this.write(({ edits, setAside, clashes }, document) => {
      const clash = clashes.find((each) => each.key === key);
      return {
        ...document,
        edits: [...edits, ...setAside].map((edit) =>
          edit.key === clash?.key
            ? { ...edit, before: clash.theirs, after: mergeItem(edit.before, clash.theirs, edit.after).value }
            : edit,
        ),
      };
    });
  }

  /** `seen` is the draft as the person saw it, so that nobody discards work that they do not know of. */
  discard(seen: (draft: Draft) => boolean): Promise<void> {
    return this.write((draft, document) => {
      if (!seen(draft)) throw ConflictError.of('', 'The draft has changed since you looked. Look again first.');
      return { ...document, edits: [] };
    });
  }

  async publish(draft: Draft, details: PublicationDetails): Promise<Publication> {
    const { edition } = draft;
    if (draft.setAside.length > 0)
      throw ConflictError.of(
        'draft',
        'Some changes of the draft no longer fit the live edition. Undo them at /manage.',
      );
    if (draft.edits.length === 0)
      throw InputError.of('draft', 'The draft has no changes, so there is nothing to publish.');
    if (draft.clashes.length > 0)
      throw ConflictError.of(
        'draft',
        'A newer edition changed some of the same items. Choose between them at /manage.',
      );
    const publication = await this.editions.publish(edition, details, draft.after);
    await this.write((_, document) => ({ ...document, edits: editsAfter(document.edits, draft.edits) }));
    return publication;
  }

  /** Each shipped change that the live edition lacks. It stays here until it is published. */
  async offers(): Promise<Offer[]> {
    if (((await this.editions.latest())?.origin ?? 'files') === 'files') return [];
    const { opened, document } = await this.read();
    opened.offers ??= this.offersOn(opened.draft, document).catch((error: unknown) => {
      opened.offers = undefined;
      throw error;
    });
    return opened.offers;
  }

  /** Puts shipped changes in the draft: those named, or else all that replace nothing of the seller's. */
  take(keys?: readonly string[]): Promise<void> {
    return this.write((draft, document) => this.withTaken(draft, document, keys));
  }

  decline(keys: readonly string[]): Promise<void> {
    return this.write(async (draft, document) => {
      const offers = named(await this.offersOn(draft, document), keys).filter(({ state }) => state === 'open');
      return {
        ...document,
        declined: { ...document.declined, ...Object.fromEntries(offers.map(({ key, mark }) => [key, mark])) },
      };
    });
  }

  /** At the first start with new shipped files, puts their changes in the draft, unless people have work in it. */
  async loadOffers(): Promise<void> {
    const { id } = this.editions.shipped();
    if (!(await this.offers()).some(isPlainOffer)) return;
    await this.write(async (draft, document) => {
      if (document.loaded === id || document.edits.some(({ by }) => by !== SHIPPED)) return document;
      try {
        return { ...(await this.withTaken(draftOf(draft.live, draft.after, []), document)), loaded: id };
      } catch (error) {
        // They stay on offer, where a manager sees what is in the way.
        if (error instanceof InputError) return document;
        throw error;
      }
    });
  }

  private async offersOn(draft: Draft, { declined = {} }: DraftDocument): Promise<Offer[]> {
    return offersFor(draft, this.editions.shipped(), await this.editions.lineage(), declined);
  }

  private async withTaken(draft: Draft, document: DraftDocument, keys?: readonly string[]): Promise<DraftDocument> {
    const offers = await this.offersOn(draft, document);
    const chosen = new Set((keys ? named(offers, keys) : offers.filter(isPlainOffer)).map(({ key }) => key));
    const files = withCorrections(draft.files, await this.editions.lineage(), chosen);
    const declined = Object.fromEntries(Object.entries(document.declined ?? {}).filter(([key]) => !chosen.has(key)));
    return { ...document, declined, edits: editsFor(draft, files, SHIPPED, new Date().toISOString()) };
  }

  private async editsOf(document: DraftDocument | undefined, live: EditionFiles): Promise<Edit[]> {
    const { edits = [], format = 1 } = document ?? {};
    return format === FORMAT || edits.length === 0
      ? edits
      : upgradeEdits(edits, await this.editions.newestOfFormat(format), live);
  }

  private async read(): Promise<{ opened: Opened; draft: Draft; document: DraftDocument; version?: number }> {
    const { version, value: stored } = (await this.documents.get(KEY)) ?? {};
    const after = (await this.editions.latest())?.number ?? 0;
    const live = await this.editions.live();
    const key = `${live.id} ${after} ${version ?? 0}`;
    let { opened } = this;
    if (opened?.key !== key) {
      const edits = await this.editsOf(stored, live.files);
      opened = this.opened = { key, edits, draft: draftOf(live, after, edits) };
    }
    const document = { edits: opened.edits, format: FORMAT, declined: stored?.declined, loaded: stored?.loaded };
    return { opened, draft: opened.draft, document, version };
  }

  private async write(
    step: (draft: Draft, old: DraftDocument) => DraftDocument | Promise<DraftDocument>,
  ): Promise<void> {
    for (;;) {
      const { draft, document, version } = await this.read();
      const next = await step(draft, document);
      if (next === document) return;
      try {
        await (version ? this.documents.replace(KEY, version, next) : this.documents.create(KEY, next));
        return;
      } catch (error) {
        if (!(error instanceof ConflictError)) throw error;
      }
    }
  }
}

function named(offers: readonly Offer[], keys: readonly string[]): Offer[] {
  const stray = keys.find((key) => !offers.some((offer) => offer.key === key));
  if (stray !== undefined)
    throw InputError.of('key', `"${stray.slice(0, 200)}" is not on offer. Look at the list again.`);
  return offers.filter(({ key }) => keys.includes(key));
}
