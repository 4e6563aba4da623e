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
import { EXIT } from './command.js';

const SIZING_COMMANDS = ['select', 'check', 'decode', 'equivalents'];

/** Scripts run the sizing commands by the hundred, so those start without loading the others. */
async function commandsFor([first = '']: string[]): Promise<((program: Command) => void)[]> {
  const { addSizingCommands } = await import('./sizing-commands.js');
  if (SIZING_COMMANDS.includes(first)) return [addSizingCommands];
  return [
    (await import('./serve-command.js')).addServeCommand,
    addSizingCommands,
    (await import('./cad-command.js')).addCadCommand,
    (await import('./request-command.js')).addRequestCommand,
    (await import('./quote-command.js')).addQuoteCommand,
    (await import('./edition-commands.js')).addEditionCommands,
    (await import('./catalog-commands.js')).addCatalogCommands,
    (await import('./customer-commands.js')).addCustomerCommands,
    (await import('./staff-commands.js')).addStaffCommands,
    (await import('./store-commands.js')).addStoreCommands,
  ];
}

async function buildProgram(words: string[]): Promise<Command> {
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
  for (const add of await commandsFor(words)) add(program);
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
    await (await buildProgram(words)).parseAsync(words, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    report(asKnownError(error), words.includes('--json'));
  }
}
