import { compileEdition, type Edition } from '../edition/edition.js';
import type { EditionFiles } from '../edition/files.js';
import { differences } from '../edition/items.js';
import { ConflictError, InputError, UnavailableError } from '../errors/errors.js';
import type { Collection, Store } from '../store/store.js';
import { draftOf, editsAfter, editsFor, type Draft, type Edit } from './draft.js';
import type { Editions, Publication, PublicationDetails } from './editions.js';

/** Changes to the shipped rules/ and catalog/ that came after people had published their own edition. */
export interface Offer {
  from: string;
  to: string;
  state: 'loaded' | 'waiting' | 'closed';
}

interface DraftDocument {
  edits: Edit[];
  offer?: Offer;
}

const KEY = 'draft';
const SHIPPED = 'Shipped files';

export function requireFitting({ edition }: Draft): Edition {
  if (edition) return edition;
  throw ConflictError.of(
    'draft',
    'The draft no longer fits the live edition. Undo the changes in the way, at /manage.',
  );
}

/** The one draft that all managers, the command line and every server share. */
export class EditionDrafts {
  private readonly documents: Collection<DraftDocument>;
  private opened: { key: string; draft: Draft } | undefined;

  constructor(
    store: Store,
    private readonly editions: Editions,
  ) {
    this.documents = store.collection({ name: 'drafts' });
  }

  /** Reading never writes. */
  async open(): Promise<Draft & { offer?: Offer }> {
    const { draft, document } = await this.read();
    return { ...draft, offer: document.offer };
  }

  /** Applies whole or not at all. If someone else writes first, `step` runs again on what they left. */
  change(by: string, step: (edition: Edition, draft: Draft) => EditionFiles): Promise<void> {
    return this.write((draft, document) => {
      const { files } = compileEdition(step(requireFitting(draft), draft));
      return { ...document, edits: editsFor(draft, files, by, new Date().toISOString()) };
    });
  }

  /** A key that ends in "/" takes back a whole line. */
  undo(key: string): Promise<void> {
    return this.write((draft, document) => {
      const edits = draft.edits.filter((edit) => (key.endsWith('/') ? !edit.key.startsWith(key) : edit.key !== key));
      const { faults } = draftOf(draft.live, draft.after, edits);
      if (draft.edition && faults.length > 0)
        throw InputError.of('', `Another change needs this one, so undo that first. ${faults[0]?.message ?? ''}`);
      return { ...document, edits };
    });
  }

  /** Settles a clash for the draft, which will then replace what was published. */
  insist(key: string): Promise<void> {
    return this.write(({ edits, clashes }, document) => {
      const clash = clashes.find((each) => each.key === key);
      return {
        ...document,
        edits: edits.map((edit) => (edit.key === clash?.key ? { ...edit, before: clash.theirs } : edit)),
      };
    });
  }

  /** `seen` is the draft as the person saw it, so that nobody discards work that they do not know of. */
  discard(seen: (draft: Draft) => boolean): Promise<void> {
    return this.write((draft, { offer }) => {
      if (!seen(draft)) throw ConflictError.of('', 'The draft has changed since you looked. Look again first.');
      return { edits: [], offer: closed(offer) };
    });
  }

  async publish(draft: Draft, details: PublicationDetails): Promise<Publication> {
    const edition = requireFitting(draft);
    if (draft.edits.length === 0)
      throw InputError.of('draft', 'The draft has no changes, so there is nothing to publish.');
    if (draft.clashes.length > 0)
      throw ConflictError.of(
        'draft',
        'A newer edition changed some of the same items. Choose between them at /manage.',
      );
    const publication = await this.editions.publish(edition, details, draft.after);
    await this.write((_, { edits, offer }) => ({ edits: editsAfter(edits, draft.edits), offer: closed(offer) }));
    return publication;
  }

  /** Loads what changed in the shipped files, unless people have unpublished work. Returns what became of it. */
  async offer(shipped: Edition): Promise<Offer['state'] | undefined> {
    const from = (await this.editions.latest())?.shipped ?? '';
    await this.editions.store(shipped);
    await this.write(async (draft, document) => {
      if (document.offer?.to === shipped.id) return document;
      const offer = { from: document.offer?.state === 'waiting' ? document.offer.from : from, to: shipped.id };
      if (draft.edits.some(({ by }) => by !== SHIPPED)) return { ...document, offer: { ...offer, state: 'waiting' } };
      return { edits: await this.editsOf(offer, draft), offer: { ...offer, state: 'loaded' } };
    });
    return (await this.open()).offer?.state;
  }

  /** Adds a waiting offer to the draft, or declines it. An item that someone has edited keeps their edit. */
  answerOffer(isTaken: boolean): Promise<void> {
    return this.write(async (draft, document) => {
      const { offer } = document;
      if (offer?.state !== 'waiting') return document;
      if (!isTaken) return { ...document, offer: { ...offer, state: 'closed' } };
      const own = new Set(draft.edits.map(({ key }) => key));
      const offered = (await this.editsOf(offer, draft)).filter(({ key }) => !own.has(key));
      return { edits: [...draft.edits, ...offered], offer: { ...offer, state: 'loaded' } };
    });
  }

  /** Only what changed between the two sets of shipped files, so that what people have published stays. */
  private async editsOf({ from, to }: Omit<Offer, 'state'>, { live }: Draft): Promise<Edit[]> {
    const before = await this.editions.filesOf(from).catch((error: unknown) => {
      if (error instanceof UnavailableError) return live.files;
      throw error;
    });
    const at = new Date().toISOString();
    return differences(before, await this.editions.filesOf(to)).map((each) => ({ ...each, by: SHIPPED, at }));
  }

  private async read(): Promise<{ draft: Draft; document: DraftDocument; version?: number }> {
    const { version, value: document = { edits: [] } } = (await this.documents.get(KEY)) ?? {};
    const after = (await this.editions.latest())?.number ?? 0;
    const live = await this.editions.live();
    const key = `${live.id} ${after} ${version ?? 0}`;
    if (this.opened?.key !== key) this.opened = { key, draft: draftOf(live, after, document.edits) };
    return { draft: this.opened.draft, document, version };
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

const closed = (offer?: Offer): Offer | undefined =>
  offer?.state === 'loaded' ? { ...offer, state: 'closed' } : offer;
