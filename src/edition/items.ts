import type { AccessoryDocument, ScrewDocument } from '../catalog/documents.js';
import type { FileKind } from './file-schemas.js';
import { canonical, kindOfFile, type EditionFiles } from './files.js';

/** An edition as items that change on their own: a rule, a parameter, a nut, one of the seller's settings. */

/** `before` is absent for an item that is added, and `after` for one that is removed. */
export interface Difference {
  /** The file's path, "#", and the item's name within the file. */
  key: string;
  before?: unknown;
  after?: unknown;
}

/** The item that holds the order of a file's list. */
export const ORDER = '$order';

type Member = Record<string, unknown>;
type Items = Map<string, unknown>;

export const screwId = ({ name, hand, material }: ScrewDocument): string =>
  [name, hand === 'left' && 'left hand', material].filter(Boolean).join(', ');

export const accessoryId = ({
  partNumber,
  description,
  variant,
  screws,
  nuts,
  maxDiameter,
}: AccessoryDocument): string =>
  partNumber ??
  [description, variant, (screws ?? nuts)?.[0], maxDiameter && `up to ${maxDiameter}`].filter(Boolean).join(', ');

const byId = ({ id }: Member): string => String(id);
const byName = ({ name }: Member): string => String(name);

const LISTS: Partial<Record<FileKind, [list: string, idOf: (member: never) => string]>> = {
  selection: ['rules', byId],
  pricing: ['rules', byId],
  approval: ['rules', byId],
  parameters: ['parameters', byName],
  formulas: ['formulas', byName],
  applications: ['applications', byName],
  inputs: ['inputs', byName],
  options: ['options', byName],
  figures: ['figures', byName],
  results: ['results', byName],
  remedies: ['remedies', byId],
  uses: ['uses', byName],
  motors: ['motors', byName],
  'trade-names': ['trade-names', byId],
  supports: ['supports', byName],
  screws: ['screws', screwId],
  nuts: ['nuts', byName],
  accessories: ['accessories', accessoryId],
};

/** Most items are compared with a copy of themselves, which needs no sorting of keys. */
export const isSame = (one: unknown, other: unknown): boolean =>
  one === other ||
  (one !== undefined &&
    other !== undefined &&
    (JSON.stringify(one) === JSON.stringify(other) || canonical(one) === canonical(other)));

export function splitKey(key: string): [path: string, name: string] {
  return [key.slice(0, key.indexOf('#')), key.slice(key.indexOf('#') + 1)];
}

/** Ids made unique: the second "Flange" is "Flange (2)". */
export function numbered(ids: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return ids.map((id) => {
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return count === 1 ? id : `${id} (${count})`;
  });
}

const listOf = (path: string): (typeof LISTS)[FileKind] => LISTS[kindOfFile(path) ?? 'seller'];

/** The members of a list are named ":" and their id, so that none can pass for a property. */
export function itemsOf(files: EditionFiles, path: string): Items {
  const items: Items = new Map(Object.entries(files[path] ?? {}).filter(([, value]) => value !== undefined));
  const [list = '', idOf] = listOf(path) ?? [];
  const members = items.get(list) as never[] | undefined;
  if (!idOf || !members) return items;
  items.delete(list);
  const names = numbered(members.map((member) => `:${idOf(member)}`));
  names.forEach((name, index) => items.set(name, members[index]));
  return items.set(ORDER, names);
}

/** Finds items by their keys, reading each file once. */
export function itemFinder(files: EditionFiles): (key: string) => unknown {
  const read = new Map<string, Items>();
  return (key) => {
    const [path, name] = splitKey(key);
    if (!read.has(path)) read.set(path, itemsOf(files, path));
    return read.get(path)?.get(name);
  };
}

/** Whether the names that two lists share stand in the same order. */
export function inSameOrder(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return one === other;
  const shared = (list: unknown[], within: Set<unknown>): unknown[] => list.filter((name) => within.has(name));
  return isSame(shared(one, new Set(other)), shared(other, new Set(one)));
}

/** An order needs no record if it is the old one with new members at the end. */
function isUsualOrder(before: unknown, after: unknown): boolean {
  if (!Array.isArray(before) || !Array.isArray(after)) return false;
  const old = new Set(before);
  const firstNew = after.findIndex((name) => !old.has(name));
  return inSameOrder(before, after) && (firstNew < 0 || !after.slice(firstNew).some((name) => old.has(name)));
}

export function differences(before: EditionFiles, after: EditionFiles): Difference[] {
  const paths = [...new Set([...Object.keys(before), ...Object.keys(after)])].sort();
  return paths.flatMap((path) => {
    if (before[path] === after[path] || JSON.stringify(before[path]) === JSON.stringify(after[path])) return [];
    const [old, now] = [itemsOf(before, path), itemsOf(after, path)];
    return [...new Set([...now.keys(), ...old.keys()])]
      .filter((name) => !(name === ORDER ? isUsualOrder : isSame)(old.get(name), now.get(name)))
      .map((name) => ({ key: `${path}#${name}`, before: old.get(name), after: now.get(name) }));
  });
}

/** Members that the wanted order does not know stay behind their neighbour. */
function inOrder(names: readonly string[], wanted: readonly string[] = names): string[] {
  const places = new Map(wanted.map((name, index) => [name, index]));
  let last = -1;
  const placed = names.map((name) => ({
    name,
    place: (last = places.get(name) ?? last) + (places.has(name) ? 0 : 0.5),
  }));
  return placed.sort((one, other) => one.place - other.place).map(({ name }) => name);
}

function fileOf(path: string, items: Items, order?: string[]): object {
  const properties = [...items].filter(([name]) => name !== ORDER && !name.startsWith(':'));
  const [list] = listOf(path) ?? [];
  const names = [...items.keys()].filter((name) => name.startsWith(':'));
  if (list) properties.push([list, inOrder(names, order).map((name) => items.get(name))]);
  return Object.fromEntries(properties);
}

/** The files with each difference's `after` in place, whatever stood there before. */
export function withDifferences(files: EditionFiles, all: readonly Difference[]): EditionFiles {
  const touched = new Map<string, Items>();
  const orders = new Map<string, string[] | undefined>();
  for (const { key, after } of all) {
    const [path, name] = splitKey(key);
    const items = touched.get(path) ?? itemsOf(files, path);
    touched.set(path, items);
    if (name === ORDER) orders.set(path, after as string[] | undefined);
    if (after === undefined) items.delete(name);
    else items.set(name, after);
  }
  const result = new Map(Object.entries(files));
  for (const [path, items] of touched) {
    if (items.size === 0) result.delete(path);
    else result.set(path, fileOf(path, items, orders.get(path)));
  }
  return Object.fromEntries(result);
}
