import { Command, CommanderError } from 'commander';
import { createRequire } from 'node:module';
import {
  BusyError,
  describeProblem,
  InputError,
  messageOf,
  PitchlineError,
  UnavailableError,
} from '../errors/errors.js';
import { NothingPasses } from '../quoting/item.js';
import { addCatalogCommands } from './catalog-commands.js';
import { EXIT } from './command.js';
import { addEditionCommands } from './edition-commands.js';
import { addQuoteCommand } from './quote-command.js';
import { addServeCommand } from './serve-command.js';
import { addSizingCommands } from './sizing-commands.js';
import { addStaffCommands } from './staff-commands.js';
import { addStoreCommands } from './store-commands.js';

function buildProgram(): Command {
  const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
  const program = new Command('pitchline')
    .description('Sizes, configures and quotes ball and acme screw drives.')
    .version(version)
    .option('--json', 'print JSON')
    .option('--units <system>', 'inch or metric (default: as the input was typed)')
    .option('--data <folder>', 'where quotes, editions and accounts are kept (default: ./quotes)')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  for (const add of [
    addServeCommand,
    addSizingCommands,
    addQuoteCommand,
    addEditionCommands,
    addCatalogCommands,
    addStaffCommands,
    addStoreCommands,
  ])
    add(program);
  return program;
}

function asKnownError(error: unknown): PitchlineError {
  if (error instanceof PitchlineError) return error;
  if (!(error instanceof CommanderError))
    return UnavailableError.of('', `Pitchline failed unexpectedly: ${messageOf(error)}`);
  const cause =
    error.code === 'commander.help' ? 'Name a command' : error.message.replace(/^error: /, '').replace(/\s+/g, ' ');
  return InputError.of('command', `${cause}. See pitchline --help.`);
}

function report(error: PitchlineError, asJson: boolean): void {
  const isNothing = error instanceof NothingPasses;
  if (asJson)
    process.stdout.write(
      `${JSON.stringify({ errors: error.errors, ...(isNothing && { nearMisses: error.nearMisses }) }, null, 2)}\n`,
    );
  else
    process.stderr.write(
      `${error.errors
        .map(describeProblem)
        .join('\n')
        .replace(/[^\P{Cc}\n]/gu, ' ')}\n`,
    );
  const isOurs = error instanceof UnavailableError || error instanceof BusyError;
  process.exitCode = isNothing ? EXIT.nothingPasses : isOurs ? EXIT.unavailable : EXIT.badInput;
}

export async function run(words: string[]): Promise<void> {
  try {
    await buildProgram().parseAsync(words, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    report(asKnownError(error), words.includes('--json'));
  }
}
