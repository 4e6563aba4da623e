import { compileEdition, type Edition } from '../edition/edition.js';
import { FORMAT, idOfFiles, type EditionFiles } from '../edition/files.js';
import { filesOfFormat1 } from '../edition/upgrade/to-format-2.js';
import { formatOfFiles, upgrade } from '../edition/upgrade/upgrade.js';
import { ConflictError, InputError, UnavailableError } from '../errors/errors.js';
import type { Collection, Store } from '../store/store.js';
import { requireSound } from './checks/soundness.js';
import { loosenings } from './compare/loosening.js';
import { basisAfter, type Lineage } from './shipped/corrections.js';

/** One entry in the history of editions. The newest is live. */
export interface Publication {
  /** 1, 2, 3 and so on. Creating the next number is the one write that publishes, so it is atomic. */
  number: number;
  edition: string;
  /** `files`: seeded from the rules/ and catalog/ that Pitchline ships with. */
  origin: 'files' | 'browser' | 'command-line';
  by: string;
  note: string;
  at: string;
  /** The id of the shipped files at the time. */
  shipped: string;
  /** The id of the shipped files that it descends from, with the corrections that it holds. It is `shipped`, if absent. */
  basis?: string;
  /** How it loosened the safety rules, if it did, and the reason given. */
  loosened?: string[];
  reason?: string;
  /** The number of the publication that it went back to. */
  restores?: number;
}

export type PublicationDetails = Pick<Publication, 'origin' | 'by' | 'note' | 'reason' | 'restores'>;

const FROM_FILES = { origin: 'files', by: 'Pitchline', note: 'From rules/ and catalog/.' } as const;

const EDITIONS_IN_MEMORY = 3;
const keyOf = (number: number): string => String(number).padStart(9, '0');

const overtaken = (): ConflictError =>
  ConflictError.of('edition', 'Someone else published an edition in the meantime. Look at theirs, then publish again.');

/** The published editions, and which of them is live. Several processes may share them. */
export class Editions {
  private readonly contents: Collection<{ files: EditionFiles }>;
  private readonly publications: Collection<Publication>;
  readonly shipped: () => Edition;
  private readonly compiled = new Map<string, Promise<Edition>>();
  private newest: Publication | undefined;
  private isSeeded = false;

  constructor(store: Store, shipped: () => Edition) {
    this.shipped = shipped;
    this.contents = store.collection({ name: 'editions' });
    this.publications = store.collection({
      name: 'publications',
      summarize: ({ number }) => ({ sort: keyOf(number), text: '', fields: {} }),
    });
  }

  /** The newest publication, by whichever process. Numbers have no gaps, so doubling steps find it without a list. */
  async latest(): Promise<Publication | undefined> {
    for (let step = 1; step >= 1;) {
      const next = (await this.publications.get(keyOf((this.newest?.number ?? 0) + step)))?.value;
      if (next && next.number > (this.newest?.number ?? 0)) this.newest = next;
      step = next ? step * 2 : step / 2;
    }
    return this.newest;
  }

  /** Take it once for a request, and the whole request sees one edition. Reading never writes. */
  async live(): Promise<Edition> {
    const latest = await this.latest();
    return latest && (this.isSeeded || latest.origin !== 'files') ? this.get(latest.edition) : this.shipped();
  }

  async get(id: string): Promise<Edition> {
    const edition = this.compiled.get(id) ?? this.filesOf(id).then((files) => compileEdition(files, id));
    this.remember(id, edition);
    return edition.catch((error: unknown) => {
      this.compiled.delete(id);
      throw error;
    });
  }

  /** In the present format, whatever format it was stored in. */
  async filesOf(id: string): Promise<EditionFiles> {
    return upgrade(await this.asStored(id));
  }

  /** The live edition's files, even if they do not compile. */
  async liveFiles(): Promise<Pick<Edition, 'id' | 'files'>> {
    const latest = await this.latest();
    return latest && latest.origin !== 'files'
      ? { id: latest.edition, files: await this.filesOf(latest.edition) }
      : this.shipped();
  }

  /** The newest edition that was published in an older format, as it was stored. */
  async newestOfFormat(format: number): Promise<EditionFiles> {
    for (const { edition } of await this.history()) {
      const files = await this.asStored(edition);
      if (formatOfFiles(files) === format) return files;
    }
    return filesOfFormat1();
  }

  /** What the live edition, or that of a publication, descends from, and what is shipped now. */
  async lineage(publication?: Publication): Promise<Lineage> {
    const of = publication ?? (await this.latest());
    const { id, files: shipped } = this.shipped();
    const basis = !of || (!publication && of.origin === 'files') ? id : (of.basis ?? of.shipped);
    return { shipped, basis: basis === id ? shipped : await this.basisCalled(basis) };
  }

  /** If it was lost, the oldest release stands in: a change that is offered twice does less harm than one that is not. */
  private basisCalled(id: string): Promise<EditionFiles> {
    return this.filesOf(id).catch((error: unknown) => {
      if (error instanceof UnavailableError) return upgrade(filesOfFormat1());
      throw error;
    });
  }

  private async asStored(id: string): Promise<EditionFiles> {
    const stored = await this.contents.get(id);
    if (!stored) throw UnavailableError.of('edition', `Edition ${id} is not in the store. Restore it from a backup.`);
    return stored.value.files;
  }

  async publication(number: number): Promise<Publication | undefined> {
    return (await this.publications.get(keyOf(number)))?.value;
  }

  /** Newest first, from number `from` down. */
  async history(limit = 100, from = Infinity): Promise<Publication[]> {
    const newest = Math.min(from, (await this.latest())?.number ?? 0);
    const numbers = Array.from({ length: Math.min(limit, newest) }, (_, back) => newest - back);
    const stored = await Promise.all(numbers.map((number) => this.publications.get(keyOf(number))));
    return stored.flatMap((each) => each?.value ?? []);
  }

  /** Publishes the shipped files, unless they are live already or people have published their own. */
  async seed(): Promise<void> {
    const [latest, shipped] = [await this.latest(), this.shipped()];
    const isOwn = latest !== undefined && latest.origin !== 'files';
    if (!isOwn && latest?.edition !== shipped.id) {
      try {
        await this.publish(shipped, FROM_FILES, latest?.number ?? 0);
      } catch (error) {
        if (error instanceof ConflictError) return this.seed();
        throw error;
      }
    }
    this.remember(shipped.id, Promise.resolve(shipped));
    this.isSeeded = true;
  }

  /** Makes sure that an edition which a quote is about to name is in the store. */
  async keep(edition: Edition): Promise<void> {
    if (!this.isSeeded && edition.id !== this.newest?.edition) await this.seed();
  }

  /**
   * Runs the checks and makes an edition live. Throws ConflictError unless publication `after` is still the newest.
   * From the browser, loosening a safety rule needs a reason. A team that publishes files has its reasons in git.
   * `format` is the one that the edition's files were written in.
   */
  async publish(edition: Edition, details: PublicationDetails, after: number, format = FORMAT): Promise<Publication> {
    await requireSound(edition);
    const latest = await this.latest();
    if (after !== (latest?.number ?? 0)) throw overtaken();
    if (details.origin === 'files') return this.record(edition, details, after);

    // A live edition that no longer compiles must not stand in the way of its repair.
    const live = await this.live().catch((error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    });
    const loosened = live ? loosenings(live, edition) : [];
    if (loosened.length > 0 && details.origin === 'browser' && !details.reason?.trim())
      throw InputError.of('reason', 'This loosens a safety rule. Say why that is safe.');
    // The shipped edition was live without a record, and must be there to roll back to.
    const isUnrecorded = live !== undefined && live.id !== latest?.edition && (latest?.origin ?? 'files') === 'files';
    const previous = isUnrecorded ? (await this.record(live, FROM_FILES, after)).number : after;
    const basis = await this.basisOf(edition, live, details.restores, format);
    await this.store(this.shipped());
    await this.store(basis);
    return this.record(edition, { ...details, basis: basis.id, ...(loosened.length > 0 && { loosened }) }, previous);
  }

  private async basisOf(
    { files }: Edition,
    live: Edition | undefined,
    restores: number | undefined,
    format: number,
  ): Promise<Pick<Edition, 'id' | 'files'>> {
    const lineage = await this.lineage(restores === undefined ? undefined : await this.publication(restores));
    const ids = new Set((await this.history()).map(({ basis, shipped }) => basis ?? shipped));
    const earlier = await Promise.all([...ids].map((id) => this.basisCalled(id)));
    // An export of format 1 may come to a store that never held what it was made from.
    if (format === 1) lineage.basis = upgrade(filesOfFormat1());
    const basis = basisAfter(files, live?.files ?? files, lineage, earlier);
    return { id: idOfFiles(basis), files: basis };
  }

  /** Keeps an edition's files without publishing them. */
  private async store({ id, files }: Pick<Edition, 'id' | 'files'>): Promise<void> {
    await this.contents.create(id, { files }).catch((error: unknown) => {
      if (!(error instanceof ConflictError)) throw error;
    });
  }

  private async record(
    edition: Edition,
    details: PublicationDetails & Pick<Publication, 'loosened' | 'basis'>,
    after: number,
  ): Promise<Publication> {
    await this.store(edition);
    const publication = {
      number: after + 1,
      edition: edition.id,
      ...details,
      at: new Date().toISOString(),
      shipped: this.shipped().id,
    };
    await this.publications.create(keyOf(publication.number), publication).catch((error: unknown) => {
      throw error instanceof ConflictError ? overtaken() : error;
    });
    this.remember(edition.id, Promise.resolve(edition));
    return publication;
  }

  private remember(id: string, edition: Promise<Edition>): void {
    this.compiled.delete(id);
    this.compiled.set(id, edition);
    for (const old of [...this.compiled.keys()].slice(0, -EDITIONS_IN_MEMORY)) this.compiled.delete(old);
  }
}
