/** Keeps files up to a total size, and drops the one that has gone unused the longest. */
export class RecentFiles {
  readonly #files = new Map<string, Uint8Array>();
  #bytes = 0;

  constructor(private readonly mostBytes: number) {}

  get(key: string): Uint8Array | undefined {
    const file = this.#files.get(key);
    if (file) this.put(key, file);
    return file;
  }

  put(key: string, file: Uint8Array): void {
    this.#drop(key);
    this.#files.set(key, file);
    this.#bytes += file.length;
    for (const oldest of this.#files.keys()) {
      if (this.#bytes <= this.mostBytes) return;
      this.#drop(oldest);
    }
  }

  #drop(key: string): void {
    this.#bytes -= this.#files.get(key)?.length ?? 0;
    this.#files.delete(key);
  }
}
