import type { Command } from 'commander';
import { basename } from 'node:path';
import type { ReadRequest } from '../quoting/requests/present-reading.js';
import { invocationOf, readBytes } from './command.js';
import { paragraphs, section, table } from './table.js';

function requestText({ customer, rfqNumber, rows, passedOver, unread }: ReadRequest): string {
  const from = [customer.name, customer.company, customer.email].filter(Boolean).join(', ');
  const cells = rows.map(({ item, text, quantity, quantities, problem }, index) => [
    String(index + 1),
    String(quantity ?? quantities?.join('/') ?? '?'),
    item ?? text.slice(0, 60),
    problem ? 'Check' : '',
  ]);
  const problems = rows.flatMap(({ text, problem, suggestions }, index) =>
    problem
      ? [`Row ${index + 1}: ${text}`, `  ${problem}`, ...(suggestions ?? []).map((each) => `  Perhaps ${each}`)]
      : [],
  );
  return paragraphs(
    [from && `From ${from}${customer.id ? ' (on file)' : ''}`, rfqNumber && `RFQ number ${rfqNumber}`]
      .filter(Boolean)
      .join('\n'),
    rows.length > 0 ? table([['', 'Quantity', 'Item', ''], ...cells], [0, 1]) : 'No item was found.',
    section('To check', problems),
    section(
      'Not read',
      unread.map(({ name, reason }) => `${name}: ${reason}`),
    ),
    section(
      'Passed over',
      passedOver.map(({ text }) => text),
    ),
  );
}

export function addRequestCommand(program: Command): void {
  program
    .command('read-request')
    .description('find the customer, items and quantities in a request; stores nothing')
    .argument('<file>', 'an .eml, text, CSV or xlsx file; - is standard input')
    .action(async (file: string, _options: unknown, command: Command) => {
      const { settings, print } = invocationOf(command);
      const { readRequestWith } = await import('../service/requests.js');
      const read = await readRequestWith(settings, { name: basename(file), bytes: await readBytes(file) });
      print(read, () => requestText(read));
    });
}
