import type { Note, Reader } from './journal.js';
import { SummaryTable } from './summary-table.js';

/** After this many changes between two lists, sorting afresh is quicker than moving each row. */
const MOST_MOVES = 5000;

/** What a journal says of each file, and which files must be read because it may be wrong about them. */
export class KnownFiles implements Reader {
  mayHaveGaps = true;
  notesRead = 0;
  /** A file whose summary has an earlier version than this must be read again. */
  leastVersion = 0;
  readonly #notes = new Map<string, Note>();
  readonly #doubted = new Set<string>();
  #table: SummaryTable | undefined;
  #moves = 0;
  #removed = 0;

  /** How many documents there are. */
  get size(): number {
    return this.#notes.size - this.#removed;
  }

  restart(): void {
    this.#notes.clear();
    this.#doubted.clear();
    this.#table = undefined;
    this.#removed = this.notesRead = 0;
    this.mayHaveGaps = true;
  }

  gap(): void {
    this.notesRead++;
    this.mayHaveGaps = true;
  }

  note(note: Note): void {
    this.notesRead++;
    const known = this.#notes.get(note.name);
    if (note.stamp === undefined) this.set({ ...note, row: known?.row }, { isDoubted: true });
    // This note is about an earlier write than the latest one, so the file must be read again.
    else if (known && known.token !== note.token) this.#doubted.add(note.name);
    else this.set(note, { isDoubted: this.#isOutdated(note) });
  }

  set(note: Note, { isDoubted }: { isDoubted: boolean }): void {
    const known = this.#notes.get(note.name);
    if (known?.row !== note.row) {
      if (++this.#moves > MOST_MOVES) this.#table = undefined;
      if (known?.row) this.#table?.remove(known.row);
      if (note.row) this.#table?.add(note.row);
    }
    this.#removed += Number(note.stamp === '') - Number(known?.stamp === '');
    this.#notes.set(note.name, note);
    if (isDoubted) this.#doubted.add(note.name);
    else this.#doubted.delete(note.name);
  }

  /** Marks the file to be read again, unless its note has this stamp and is up to date. */
  check(name: string, stamp: string): void {
    const known = this.#notes.get(name);
    if (known?.stamp !== stamp || this.#isOutdated(known)) this.#doubted.add(name);
  }

  names(): Iterable<string> {
    return this.#notes.keys();
  }

  doubts(): Note[] {
    return Array.from(this.#doubted, (name) => ({ name, token: this.#notes.get(name)?.token ?? '' }));
  }

  /** Forgets removed files, and returns one note for each other file, to make a shorter journal from. */
  compacted(): Note[] {
    const settled: Note[] = [];
    for (const [name, note] of this.#notes) {
      if (this.#doubted.has(name)) continue;
      if (note.row) settled.push(note);
      else if (this.#notes.delete(name)) this.#removed--;
    }
    return [...settled, ...this.doubts()];
  }

  table(): SummaryTable {
    this.#moves = 0;
    return (this.#table ??= new SummaryTable([...this.#notes.values()].flatMap(({ row }) => row ?? [])));
  }

  #isOutdated({ row }: Note): boolean {
    return row !== undefined && row.summaryVersion < this.leastVersion;
  }
}
