import type { Command } from 'commander';
import type { CustomerErasure } from '../service/personal-data/erase-person.js';
import { EXIT } from './command.js';
import { withInstallation } from './staff-commands.js';
import { paragraphs, section, table } from './table.js';

function erasureText(erasure: CustomerErasure): string {
  const { email, customers, quotes, baskets, mail, files, mentionedIn, kept, unreadable } = erasure;
  const counts = { 'Customer records': customers, Quotes: quotes.length, Baskets: baskets, Mail: mail, Files: files };
  const rows = Object.entries(counts).flatMap(([label, count]) => (count > 0 ? [[label, String(count)]] : []));
  return paragraphs(
    rows.length + mentionedIn.length > 0
      ? `Erased ${email}. Backups made before now still hold their data.`
      : `Nothing was erased, since no customer has the address ${email}.`,
    rows.length > 0 ? table(rows, [1]) : '',
    section('These quotes keep their numbers and amounts', quotes),
    section('The address was taken out of these quotes of other people. Read them for more', mentionedIn),
    section(
      'These are not customers’ data, and still hold the address',
      kept.map(({ collection, id }) => `${collection} ${id}`),
    ),
    section('These could not be read, and may hold their data', unreadable),
  );
}

export function addCustomerCommands(program: Command): void {
  const customer = program.command('customer').description('one person’s data');
  customer
    .command('export')
    .description('print all that is kept about a person, as JSON')
    .argument('<email>')
    .action((email: string, _: object, command: Command) =>
      withInstallation(command, async (services, { print }) => {
        const { exportCustomer } = await import('../service/personal-data/export-person.js');
        const data = await exportCustomer(services, email);
        print(data, () => JSON.stringify(data, null, 2));
        if (data.unreadable.length > 0) process.exitCode = EXIT.unavailable;
      }),
    );
  customer
    .command('erase')
    .description('erase a person for good; their quotes keep their numbers and amounts')
    .argument('<email>')
    .action((email: string, _: object, command: Command) =>
      withInstallation(command, async (services, { print }) => {
        const { eraseCustomer } = await import('../service/personal-data/erase-person.js');
        const erasure = await eraseCustomer(services, email, 'Command line');
        print(erasure, () => erasureText(erasure));
        if (erasure.unreadable.length > 0) process.exitCode = EXIT.unavailable;
      }),
    );
}
