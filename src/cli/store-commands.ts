import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { InputError } from '../errors/errors.js';
import type { RestoreReport } from '../store/backup.js';
import { openStore } from '../store/open-store.js';
import { EXIT, requireWritable, type Invocation } from './command.js';
import { withInstallation } from './staff-commands.js';
import { paragraphs, section } from './table.js';

function printReport(report: RestoreReport, { print }: Invocation): void {
  const { restored, alreadyPresent, kept, unreadable } = report;
  print(report, () =>
    paragraphs(
      `${restored} documents were added, and ${alreadyPresent} were there already.`,
      section(
        'These differ, and were left as they are in the store',
        kept.map(({ collection, id }) => `${collection} ${id}`),
      ),
      section('These could not be read', unreadable),
    ),
  );
  if (unreadable.length > 0) process.exitCode = EXIT.unavailable;
}

export function addStoreCommands(program: Command): void {
  program
    .command('backup')
    .description('write everything that is stored to one file, also while serving')
    .argument('<file>')
    .action((file: string, _: object, command: Command) =>
      withInstallation(command, async ({ store }, { print, settings }) => {
        requireWritable('file', file);
        if (!settings.databaseUrl && !existsSync(settings.data))
          throw InputError.of('--data', `There is no data folder ${settings.data}. Check the path.`);
        const report = await (await import('../store/backup.js')).backup(store, file);
        print(report, () => `Wrote ${report.documents} documents and ${report.files} files to ${file}.`);
      }),
    );

  program
    .command('restore')
    .description('add what a backup holds to the store; nothing newer is lost')
    .argument('<file>')
    .action((file: string, _: object, command: Command) =>
      withInstallation(command, async ({ store }, invocation) =>
        printReport(await (await import('../store/backup.js')).restore(file, store), invocation),
      ),
    );

  program
    .command('move-to-database')
    .description('copy the data folder into the database that DATABASE_URL names')
    .action((_: object, command: Command) =>
      withInstallation(command, async ({ store }, invocation) => {
        const { databaseUrl, data } = invocation.settings;
        if (!databaseUrl)
          throw InputError.of('DATABASE_URL', 'Set it to the PostgreSQL database that the data should go to.');
        if (!existsSync(data)) throw InputError.of('--data', `There is no data folder ${data}. Check the path.`);
        const folder = await openStore({ folder: data });
        try {
          printReport(await (await import('../store/backup.js')).copyStore(folder, store), invocation);
        } finally {
          await folder.close();
        }
      }),
    );
}
