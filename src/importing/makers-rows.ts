import { fold } from '../catalog/fold.js';
import { InputError } from '../errors/errors.js';
import { listWords } from '../errors/nearest.js';
import { readQuantity } from '../units/read-quantity.js';
import { cellOf, isScaled, meansTheSame, type RowDocument } from './cells.js';
import { PROVENANCE, type Column, type Table } from './columns.js';
import { handIn } from './hands.js';
import type { FileRow } from './read-rows.js';
import type { RowWriter } from './row-writer.js';

/** A maker's table, where one row is a screw with its nut. An empty cell leaves what the catalog has. */

const NOT_COPIED = ['name', 'partNumber', 'price', 'ourCost', 'ourLeadTime', 'hand', 'material', 'screws'];
const GEOMETRY = ['diameter', 'lead', 'rootDiameter'].map((key): Column => ({
  key,
  label: key,
  type: 'figure',
  kind: 'length',
}));

export const nameOfRow = ({ cells }: FileRow): string =>
  ['nut', 'name', 'partNumber', 'screw', 'size', 'description'].map((key) => cells.get(key)).find(Boolean) ?? '';

function handOf(text = ''): string | undefined {
  const hand = handIn(text);
  if (text !== '' && !hand) throw InputError.of('hand', `"${text}" is no hand. Write right or left.`);
  return hand;
}

const materialOf = (text = ''): string | undefined =>
  /stainless|^ss$/i.test(text) ? 'stainless' : /^alloy/i.test(text) ? 'alloy' : text.toLowerCase() || undefined;

/** The same text for screws of the same diameter, lead and root, in whatever units. */
function sizeOf(textOf: (column: Column) => string): string {
  const lengthOf = (text: string): string =>
    text === '' || isScaled(text) ? text : readQuantity(text, 'length').value.toPrecision(10);
  return GEOMETRY.map((column) => lengthOf(textOf(column))).join();
}

/** The rows of a table by each folded name that they go by. */
class Names extends Map<string, number[]> {
  add({ name, partNumber, aliases }: RowDocument, index: number): void {
    const names = [name, partNumber, aliases].flat().flatMap((each) => (typeof each === 'string' ? fold(each) : []));
    for (const each of new Set(names)) this.set(each, [...(this.get(each) ?? []), index]);
  }

  find(...names: (string | undefined)[]): number[] {
    return names.map((name) => (name ? this.get(fold(name)) : undefined)).find(Boolean) ?? [];
  }
}

export class MakersRows {
  /** Screws that got a price of zero, since their row has one price for screw and nut together. */
  pricedWhole = 0;
  private readonly names = { screws: new Names(), nuts: new Names(), accessories: new Names() };
  /** In such a line several nuts share a screw, and a new nut joins the screw of its size. */
  private readonly sharesScrews: boolean;
  private readonly bySize = new Map<string, number[]>();

  constructor(
    private readonly writer: RowWriter,
    private readonly standardNutCode: string,
  ) {
    this.sharesScrews = !writer.before.line.reference.pattern.includes('{screw}');
    for (const table of ['screws', 'nuts', 'accessories'] as const)
      writer.rows[table].forEach((row, index) => this.enter(table, row, index));
  }

  /** Whether the line has a screw, nut or accessory of this row's name or number. */
  knows(row: FileRow): boolean {
    return Object.values(this.names).some(
      (names) => names.find(nameOfRow(row), row.cells.get('partNumber'), row.cells.get('screw')).length > 0,
    );
  }

  add(row: FileRow): void {
    try {
      this.addPair(row);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { field, message, code } of error.errors) this.writer.problems.add(row.place(field), message, code);
    }
  }

  private addPair(row: FileRow): void {
    const { rows, before } = this.writer;
    const given = (key: string): string | undefined => row.cells.get(key) || undefined;
    const name = nameOfRow(row);
    if (name === '')
      throw InputError.of(
        row.cells.has('name') ? 'name' : 'partNumber',
        'This row has no name. Give the model or part number.',
      );
    const [hand, material] = [handOf(given('hand')), materialOf(given('material'))];
    const isOfThread = (
      { hand: own = 'right', material: steel = before.line.material }: RowDocument = {},
      wanted: unknown = hand,
    ): boolean => own === (wanted ?? own) && steel === (material ?? steel);

    // These go where a lone Price column goes.
    const ours = { ourCost: given('ourCost'), ourLeadTime: given('ourLeadTime') };
    let [nut] = this.names.nuts.find(name, given('partNumber'));
    const [accessory] = this.names.accessories.find(given('partNumber'), name);
    if (nut === undefined && accessory !== undefined)
      return void this.write('accessories', accessory, row, { price: given('price'), ...ours });
    // The left-hand or stainless twin of a listed model is another nut.
    const listed = rows.nuts[nut ?? -1];
    const marks = [
      listed && hand && hand !== (listed.hand ?? 'right') && (hand === 'left' ? 'LH' : 'RH'),
      listed && material && before.line.type === 'ball' && !isOfThread(listed, listed.hand ?? 'right') && material,
    ].filter((mark) => typeof mark === 'string');
    const isScrewsName = !listed && name === given('screw') && !given('nut');
    const nutName = [name, ...(isScrewsName ? ['nut'] : marks)].join(' ');
    if (nutName !== name) [nut] = this.names.nuts.find(nutName);

    const ownName = given('screw') ?? (given('nut') && given('name'));
    const nutRow = rows.nuts[nut ?? -1];
    const screwNames = ownName ? [ownName] : ((nutRow?.screws as string[] | undefined) ?? [name]);
    const named = screwNames.flatMap((each) => this.names.screws.find(each));
    let screws = named.filter((index) => isOfThread(rows.screws[index], hand ?? nutRow?.hand ?? 'right'));
    if (before.line.type === 'ball' && !material && screws.length > 1)
      screws = screws.filter(
        (index) =>
          (rows.screws[index]?.material ?? before.line.material) === (nutRow?.material ?? before.line.material),
      );
    if (screws.length === 0 && !hand && !material && !nutRow && named.length === 1) screws = named;
    if (screws.length === 0 && this.sharesScrews && !ownName)
      screws = (this.bySize.get(sizeOf((column) => given(column.key) ?? '')) ?? []).filter((index) =>
        isOfThread(rows.screws[index], hand ?? 'right'),
      );

    const namesScrew =
      nut === undefined && !given('nut') && this.names.screws.find(name).some((index) => screws.includes(index));
    const hasNutCells = given('nutPrice') !== undefined || this.cellsFor('nuts', row).size > 0;
    if (namesScrew && hasNutCells) nut = this.standardNutOf(rows.screws[screws[0] ?? -1] ?? {}, name);
    const first = nut === undefined ? undefined : this.writer.writerOf('nuts', nut);
    if (first && !ownName)
      throw InputError.of(
        row.cells.has('nut') ? 'nut' : row.cells.has('name') ? 'name' : 'partNumber',
        `${name} is in row ${first.number} too. Remove one, or give each its own name.`,
      );

    const isScrewOnly = namesScrew && !hasNutCells;
    const screwPrice = given('screwPrice') ?? (isScrewOnly ? given('price') : undefined);
    if (screws.length > 1 && screwPrice)
      throw InputError.of(
        'screwPrice',
        `${name} fits several screws. Add a Material column to say which this price is for.`,
      );
    const thread = {
      hand: hand === 'left' ? hand : undefined,
      material: material === before.line.material ? undefined : material,
    };
    for (const index of screws) this.write('screws', index, row, { price: screwPrice, ...(isScrewOnly && ours) });
    if (screws.length === 0) {
      const absent = ['diameter', 'lead'].filter((key) => !given(key));
      if (absent.length > 0)
        throw new InputError([
          {
            field: absent[0] ?? '',
            message: `${name} is not in this line yet, so it needs ${listWords(
              absent.map((key) => `a ${key}`),
              'and',
            )}.`,
            code: 'which-column',
          },
        ]);
      const isWhole = !row.cells.has('screwPrice') && given('price') !== undefined && !given('nutPrice');
      if (isWhole) this.pricedWhole += 1;
      screws = [
        this.write('screws', undefined, row, { name: ownName ?? name, ...thread, price: isWhole ? '0' : screwPrice }),
      ];
    }
    if (isScrewOnly) return;

    const screw = rows.screws[screws[0] ?? -1] ?? {};
    const price = given('nutPrice') ?? given('price');
    const fits = [
      ...new Set([...((rows.nuts[nut ?? -1]?.screws as string[] | undefined) ?? []), String(screw.name)]),
      '',
    ].join('\n');
    if (nut !== undefined)
      return void this.write('nuts', nut, row, {
        price,
        ...ours,
        partNumber: given('partNumber'),
        screws: first ? undefined : fits,
      });
    const nutMaterial =
      materialOf(given('nutMaterial')) ??
      (before.line.type === 'ball' ? (screw.material as string | undefined) : undefined);
    const code = screw.name === name && !this.sharesScrews ? this.standardNutCode : undefined;
    this.write('nuts', undefined, row, {
      name: nutName,
      partNumber: given('partNumber'),
      code,
      screws: fits,
      hand: screw.hand as string | undefined,
      material: nutMaterial,
      price,
      ...ours,
    });
  }

  private cellsFor(table: Table, { cells }: FileRow): Map<string, string> {
    const keys = this.writer.before.columns[table].map(({ key }) => key).filter((key) => !NOT_COPIED.includes(key));
    return new Map([...cells].filter(([key, text]) => text !== '' && keys.includes(key)));
  }

  private write(
    table: Exclude<Table, 'ends'>,
    index: number | undefined,
    row: FileRow,
    more: Record<string, string | undefined>,
  ): number {
    const cells = this.cellsFor(table, row);
    const old = this.writer.rows[table][index ?? -1];
    // A maker's new figure is a published one, whatever the old one was.
    for (const column of this.writer.before.columns[table].filter(
      ({ type, key }) => type === 'figure' && cells.has(key),
    )) {
      if (!old || meansTheSame(cellOf(old, column), cells.get(column.key) ?? '', column)) continue;
      for (const part of PROVENANCE) cells.set(`${column.key}.${part}`, cells.get(`${column.key}.${part}`) ?? '');
    }
    for (const [key, text] of Object.entries(more)) if (text !== undefined) cells.set(key, text);
    const at = this.writer.write(table, index, cells, row);
    if (index === undefined) {
      // Even a row with a bad cell keeps its name, so that later rows find it.
      const document = (this.writer.rows[table][at] = { name: more.name, ...this.writer.rows[table][at] });
      this.enter(table, document, at);
    }
    return at;
  }

  private enter(table: Exclude<Table, 'ends'>, document: RowDocument, index: number): void {
    this.names[table].add(document, index);
    if (table !== 'screws' || !this.sharesScrews) return;
    const size = sizeOf((column) => cellOf(document, column));
    this.bySize.set(size, [...(this.bySize.get(size) ?? []), index]);
  }

  private standardNutOf(screw: RowDocument, name: string): number | undefined {
    const { nuts } = this.writer.rows;
    const own = nuts.filter(
      (nut) =>
        (nut.screws as unknown[] | undefined)?.includes(screw.name) &&
        (nut.hand ?? 'right') === (screw.hand ?? 'right'),
    );
    const plain = own.filter(
      ({ preload = 'none', material }) =>
        preload === 'none' && (material === screw.material || this.writer.before.line.type === 'acme'),
    );
    const [nut, second] = plain.length > 0 ? plain : own;
    if (second)
      throw InputError.of(
        'name',
        `${name} has several nuts. Add a Nut column that names ${listWords(
          own.slice(0, 4).map((each) => String(each.name)),
          'or',
        )}.`,
      );
    return nut && nuts.indexOf(nut);
  }
}
