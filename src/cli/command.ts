import type { Command } from 'commander';
import { accessSync, constants, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError, messageOf, UnavailableError } from '../errors/errors.js';
import { readJson } from '../schema/read-json.js';
import { readSettings, type Settings } from '../service/settings.js';
import { readSelectOptions } from '../sizing/select/select-options.js';
import { decodeStrictly } from '../tables/decode-text.js';
import type { UnitSystem } from '../units/unit-table.js';

export const EXIT = { done: 0, nothingPasses: 1, badInput: 2, unavailable: 3 } as const;

/** What every command has from the common options. */
export interface Invocation {
  settings: Settings;
  units?: UnitSystem;
  /** Writes the value with --json, and otherwise the text for a person. */
  print: (value: unknown, forPeople: () => string) => void;
}

export function invocationOf(command: Command): Invocation {
  const { json, units, data } = command.optsWithGlobals<{ json?: boolean; units?: string; data?: string }>();
  return {
    settings: readSettings(process.env, data),
    units: readSelectOptions({ units }).units,
    print(value, forPeople) {
      // Text from a file must not be able to steer the terminal.
      process.stdout.write(`${json ? JSON.stringify(value, null, 2) : forPeople().replace(/[^\P{Cc}\n]/gu, ' ')}\n`);
    },
  };
}

const CAUSES = new Map([
  ['ENOENT', 'There is no such file or folder. Check the path.'],
  ['EISDIR', 'This is a folder. Name a file.'],
  ['EACCES', 'Permission is denied. Check who owns it.'],
]);

const causeOf = (error: unknown): string => CAUSES.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);

/** A file's bytes; `-` is standard input. */
export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    return file === '-' ? await buffer(process.stdin) : readFileSync(file);
  } catch (error) {
    throw InputError.of(file, causeOf(error));
  }
}

export async function readJsonFile(file: string): Promise<unknown> {
  const name = file === '-' ? 'standard input' : file;
  return readJson(decodeStrictly(await readBytes(file), name), name);
}

/** Asked before any work, so that a mistyped path does not cost a quote number. */
export function requireWritable(option: string, file: string | undefined): void {
  if (file === undefined) return;
  try {
    accessSync(dirname(file), constants.W_OK);
  } catch (error) {
    throw InputError.of(option, `${file} cannot be written. ${causeOf(error)}`);
  }
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory())
    throw InputError.of(option, `${file} is a folder. Name a file.`);
}

export function writeOutput(option: string, file: string, contents: string | Uint8Array): void {
  try {
    writeFileSync(file, contents);
  } catch (error) {
    throw UnavailableError.of(option, `${file} could not be written. ${causeOf(error)}`);
  }
}
