/** The fields of a query or a posted form. */
export class Form {
  private readonly fields = new Map<string, string[]>();

  constructor(entries: Iterable<readonly [string, string]> = []) {
    for (const [name, value] of entries) {
      const values = this.fields.get(name) ?? [];
      // Browsers send a line break as CR LF.
      values.push(value.replace(/\r\n?/g, '\n'));
      this.fields.set(name, values);
    }
  }

  /** Trimmed, and empty if absent. */
  text(name: string): string {
    return this.raw(name).trim();
  }

  /** Exactly as typed, for passwords. */
  raw(name: string): string {
    return this.fields.get(name)?.at(-1) ?? '';
  }

  optional(name: string): string | undefined {
    return this.text(name) === '' ? undefined : this.text(name);
  }

  all(name: string): string[] {
    return this.fields.get(name) ?? [];
  }

  entries(): [string, string][] {
    return [...this.fields].flatMap(([name, values]) => values.map((value): [string, string] => [name, value]));
  }

  has(name: string): boolean {
    return this.fields.has(name);
  }

  /** A whole number, or NaN. */
  count(name: string): number {
    return /^\d{1,9}$/.test(this.text(name)) ? Number(this.text(name)) : NaN;
  }

  /** The positions that occur in names such as `lines[3].quantity`, in order. */
  indexes(list: string): number[] {
    const found = [...this.fields.keys()].flatMap((name) =>
      name.startsWith(`${list}[`) ? (/^\[(\d{1,5})\]/.exec(name.slice(list.length))?.[1] ?? []) : [],
    );
    return [...new Set(found.map(Number))].sort((one, other) => one - other);
  }
}

/** A path with its query. Empty values are left out. */
export function urlOf(path: string, fields: Iterable<readonly [string, string | undefined]>): string {
  const query = new URLSearchParams([...fields].flatMap(([name, value]) => (value ? [[name, value]] : []))).toString();
  return query === '' ? path : `${path}?${query}`;
}
