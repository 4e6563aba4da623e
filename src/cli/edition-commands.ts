import type { Command } from 'commander';
import { compileEdition } from '../edition/edition.js';
import { readFolder, writeFolder } from '../edition/folder.js';
import { InputError, messageOf } from '../errors/errors.js';
import { liveEdition, openEditions } from '../service/editions.js';
import { invocationOf } from './command.js';

export function addEditionCommands(program: Command): void {
  const edition = program.command('edition').description('keep rules and catalog in files');

  edition
    .command('export')
    .description('write the live edition as rules/ and catalog/')
    .argument('<folder>')
    .action(async (folder: string, _: object, command: Command) => {
      const { settings, print } = invocationOf(command);
      const { id, files } = await liveEdition(settings);
      try {
        writeFolder(folder, files);
      } catch (error) {
        throw InputError.of(folder, `This folder cannot be written: ${messageOf(error)}`);
      }
      print({ edition: id, folder, files: Object.keys(files) }, () => `Wrote edition ${id} to ${folder}.`);
    });

  edition
    .command('publish')
    .description('validate rules/ and catalog/, run their examples, and make them live')
    .argument('<folder>')
    .option('--note <text>', 'what changed, and why', '')
    .action(async (folder: string, { note }: { note: string }, command: Command) => {
      const { settings, print } = invocationOf(command);
      const proposed = compileEdition(readFolder(folder));
      const { store, editions } = await openEditions(settings);
      try {
        const after = (await editions.latest())?.number ?? 0;
        const publication = await editions.publish(
          proposed,
          { origin: 'command-line', by: 'Command line', note },
          after,
        );
        print(publication, () => `Published edition ${publication.edition}.`);
      } finally {
        await store.close();
      }
    });
}
