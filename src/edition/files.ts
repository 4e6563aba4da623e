import { createHash } from 'node:crypto';
import { InputError } from '../errors/errors.js';
import { at } from '../errors/problems.js';
import { FILE_VALIDATORS, LINE_FILES, RULES_FILES, type FileContents, type FileKind } from './file-schemas.js';

/** An edition as it is written: parsed JSON by path, such as `rules/pricing.json`. */
export type EditionFiles = Readonly<Record<string, unknown>>;

/** Raised whenever an edition that was valid would no longer be. src/edition/upgrade has a migration to each. */
export const FORMAT = 2;

const SLUG = '[a-z0-9]+(?:-[a-z0-9]+)*';
const PATHS = new RegExp(
  `^(?:rules/(${RULES_FILES.join('|')})|rules/(selection)/${SLUG}|catalog/${SLUG}/(${LINE_FILES.join('|')}))\\.json$`,
);

export function kindOfFile(path: string): FileKind | undefined {
  return PATHS.exec(path)?.slice(1).find(Boolean) as FileKind | undefined;
}

/** One file, checked against its schema. */
export function readFile<Kind extends FileKind>(
  files: EditionFiles,
  kind: Kind,
  path = `rules/${kind}.json`,
): FileContents[Kind] {
  if (!Object.hasOwn(files, path)) throw InputError.of(path, 'This file is missing. Add it.');
  return at(path, () => FILE_VALIDATORS[kind].read(files[path]));
}

export function pathsOf(files: EditionFiles, kind: FileKind): string[] {
  return Object.keys(files)
    .filter((path) => kindOfFile(path) === kind)
    .sort();
}

export function lineIdsOf(files: EditionFiles): string[] {
  const ids = Object.keys(files).flatMap((path) => /^catalog\/([^/]+)\//.exec(path)?.[1] ?? []);
  return [...new Set(ids)].sort();
}

/** The files with one of them replaced, naming its schema as the shipped ones do. */
export function withFile(files: EditionFiles, path: string, contents: object): EditionFiles {
  const $schema = `${'../'.repeat(path.split('/').length - 1)}schemas/${kindOfFile(path) ?? ''}.schema.json`;
  return { ...files, [path]: { $schema, ...contents } };
}

function inKeyOrder(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(inKeyOrder);
  if (typeof (value as Partial<Date>).toJSON === 'function') return value;
  // Without a prototype, "__proto__" is a key like any other.
  const sorted = Object.create(null) as Record<string, unknown>;
  for (const key of Object.keys(value).sort()) sorted[key] = inKeyOrder((value as Record<string, unknown>)[key]);
  return sorted;
}

/** JSON in which the order of keys makes no difference. */
export const canonical = (value: unknown): string => JSON.stringify(inKeyOrder(value));

/** The same contents have the same id, wherever and whenever they are published. */
export function idOfFiles(files: EditionFiles): string {
  return createHash('sha256').update(canonical(files)).digest('hex').slice(0, 12);
}
