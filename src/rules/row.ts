import type { Closure, Frame } from './compile/lane.js';
import type { FactBook } from './fact-book.js';
import type { FactSource, FactValue } from './fact.js';

const NO_COLUMNS = new Map<string, Float64Array>();
const ONE_ROW = new Int32Array(1);

/** The facts of one case, each worked out when it is first read. */
export class Row<Context> {
  readonly book: FactBook<Context>;
  readonly frame: Frame<Context>;

  constructor(book: FactBook<Context>, shared: readonly FactSource[], context: Context) {
    this.book = book;
    this.frame = { shared, context, columns: NO_COLUMNS, rows: ONE_ROW };
  }

  /** NaN where the fact is missing or not asked for. */
  number(name: string): number {
    return this.run(this.book.closureOf(name));
  }

  run(closure: Closure<Context>): number {
    return closure(this.frame).at(0);
  }

  value(name: string): FactValue | undefined {
    const { type } = this.book.fact(name);
    if (type === 'text') return this.frame.shared.find((values) => values.get(name) !== undefined)?.get(name);
    const number = this.number(name);
    if (Number.isNaN(number)) return undefined;
    return type === 'boolean' ? number === 1 : number;
  }

  isAsked(name: string): boolean {
    return this.book.closureOf(name)(this.frame).asked;
  }
}
