import type { Options, ValidateFunction } from 'ajv';
import type { Ajv2020 } from 'ajv/dist/2020.js';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Schema } from './build.js';

/** Loading ajv and compiling an edition's schemas takes a third of a second, so the build does it beforehand. */

const require = createRequire(import.meta.url);
let ajv: Ajv2020 | undefined;

function newAjv(options: Options): Ajv2020 {
  const library = require('ajv/dist/2020.js') as { Ajv2020: typeof Ajv2020 };
  // A test checks the schemas against their meta-schema; doing so here would slow every start.
  const lean = { validateSchema: false, meta: false, inlineRefs: false };
  return new library.Ajv2020({ allowUnionTypes: true, strictTypes: false, ...lean, ...options });
}

/** Named by the schema's hash, so that code made for another schema is never used. */
function fileOf(schema: Schema): string {
  const hash = createHash('sha256').update(JSON.stringify(schema)).digest('hex');
  return join(import.meta.dirname, 'precompiled', `${hash.slice(0, 16)}.cjs`);
}

/** A validator that finds every fault. */
export function compile<T>(schema: Schema): ValidateFunction<T> {
  return (ajv ??= newAjv({ allErrors: true, verbose: true, code: { optimize: false } })).compile<T>(schema);
}

/** A validator that says only yes or no, if the build made one. */
export function precompiled<T>(schema: Schema): ValidateFunction<T> | undefined {
  const file = fileOf(schema);
  return existsSync(file) ? (require(file) as ValidateFunction<T>) : undefined;
}

export function precompile(schema: Schema): void {
  const sourceOf = require('ajv/dist/standalone/index.js') as (ajv: Ajv2020, validate: ValidateFunction) => string;
  const quick = newAjv({ messages: false, code: { source: true } });
  mkdirSync(dirname(fileOf(schema)), { recursive: true });
  writeFileSync(fileOf(schema), sourceOf(quick, quick.compile(schema)));
}
