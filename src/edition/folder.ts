import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { InputError } from '../errors/errors.js';
import { Problems } from '../errors/problems.js';
import { readJson } from '../schema/read-json.js';
import { decodeStrictly } from '../tables/decode-text.js';
import { FILE_VALIDATORS } from './file-schemas.js';
import { kindOfFile, type EditionFiles } from './files.js';

/** The folder that holds the rules/ and catalog/ that Pitchline ships with. */
export const PACKAGE_FOLDER = join(import.meta.dirname, '..', '..');

const WIDTH = 120;

function jsonPathsIn(folder: string): string[] {
  return ['rules', 'catalog']
    .filter((top) => existsSync(join(folder, top)))
    .flatMap((top) =>
      readdirSync(join(folder, top), { recursive: true, encoding: 'utf8' }).map((name) =>
        [top, ...name.split(sep)].join('/'),
      ),
    )
    .filter((path) => path.endsWith('.json') && !path.includes('/.'))
    .sort();
}

export function readFolder(folder: string): EditionFiles {
  const paths = jsonPathsIn(folder);
  if (paths.length === 0)
    throw InputError.of(folder, 'This folder holds no rules/ and catalog/. Make them with `pitchline edition export`.');
  const problems = new Problems();
  const files = paths.map((path) => [
    path,
    problems.attempt('', () => readJson(decodeStrictly(readFileSync(join(folder, path)), path), path)),
  ]);
  problems.throwIfAny();
  return Object.fromEntries(files) as EditionFiles;
}

let shipped: EditionFiles | undefined;

/** The rules/ and catalog/ beside the code, read once. */
export const shippedFiles = (): EditionFiles => (shipped ??= readFolder(PACKAGE_FOLDER));

/** Whatever fits on a line stays on one, so that a row of a table is a line of a diff. */
function layOut(value: unknown, indent = '', taken = 0): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => {
      const label = isList ? '' : `${JSON.stringify(key)}: `;
      return label + layOut(member, `${indent}  `, label.length);
    });
  const flat = isList ? `[${members.join(', ')}]` : `{ ${members.join(', ')} }`.replace('{  }', '{}');
  if (!flat.includes('\n') && indent.length + taken + flat.length < WIDTH) return flat;
  return `${isList ? '[' : '{'}\n${members.map((member) => `${indent}  ${member}`).join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

export function schemaFiles(): Record<string, unknown> {
  const $schema = 'https://json-schema.org/draft/2020-12/schema';
  return Object.fromEntries(
    Object.entries(FILE_VALIDATORS).map(([kind, { schema }]) => [
      `schemas/${kind}.schema.json`,
      { $schema, ...schema },
    ]),
  );
}

/** Writes rules/, catalog/ and their schemas/. Files of an earlier export that this edition lacks are removed. */
export function writeFolder(folder: string, files: EditionFiles): void {
  for (const [path, contents] of Object.entries({ ...files, ...schemaFiles() })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `${layOut(contents)}\n`);
  }
  for (const path of jsonPathsIn(folder)) {
    if (kindOfFile(path) && !Object.hasOwn(files, path)) rmSync(join(folder, path));
  }
}
