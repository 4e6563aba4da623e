import type { Command } from 'commander';
import { BusyError, UnavailableError, type Problem } from '../errors/errors.js';
import { showMoney } from '../pricing/money.js';
import type { Quote } from '../quoting/present.js';
import { EXIT, invocationOf, readJsonFile, requireWritable, writeOutput } from './command.js';
import { paragraphs, section, table } from './table.js';

const COMMAND_LINE = { id: 'command-line', name: 'Command line', role: 'manager' } as const;

function quoteText(quote: Quote): string {
  const { number, status, validUntil, currency, customer, lines, taxes, approvals } = quote;
  const sum = (label: string, amount: string): string[] => ['', label, '', '', '', showMoney(amount)];
  const rows = lines.flatMap((line, index) => {
    const { reference, partNumber, description, discount, breaks, alternative } = line;
    const name = reference ?? partNumber ?? description.replace(/\s+/g, ' ').slice(0, 60);
    return (breaks ?? [line]).map(({ quantity, unitPrice, total }, at) => [
      ...(at === 0 ? [String(index + 1), name] : ['', '']),
      `${at > 0 || alternative ? 'or ' : ''}${quantity}`,
      showMoney(unitPrice),
      discount === null ? '' : `−${discount}`,
      showMoney(total),
    ]);
  });
  const totals = [
    sum('Subtotal', quote.subtotal),
    ...(quote.discount ? [sum(`Discount ${quote.discount.rate}`, `-${quote.discount.amount}`)] : []),
    ...(Number(quote.freight) > 0 ? [sum('Freight', quote.freight)] : []),
    ...taxes.map(({ name, rate, amount }) => sum(`${name} ${rate}`, amount)),
    sum(`Total ${currency}`, quote.total),
  ];
  const cautions = lines.flatMap(({ sizing }, index) =>
    (sizing?.cautions ?? []).map(({ message }) => `Line ${index + 1}: ${message}`),
  );
  return paragraphs(
    `Quote ${number} for ${customer.company ?? customer.name}: ${status === 'issued' ? `issued, valid through ${validUntil}` : 'held for review'}`,
    table([['', 'Item', 'Quantity', 'Unit price', '', 'Amount'], ...rows, ...totals], [0, 2, 3, 4, 5]),
    lines.some(({ breaks, alternative }) => breaks ?? alternative) && 'Rows marked “or” are not in the total.',
    section('Cautions', cautions),
    status !== 'issued' &&
      section(
        'Issue it at the desk once this has been reviewed, or quote again with --approve',
        approvals.filter(({ safety }) => safety).map(({ message }) => message),
      ),
    quote.taxNotes?.join(' ') ?? false,
    quote.samplePrices && 'The prices are samples.',
  );
}

export function addQuoteCommand(program: Command): void {
  program
    .command('quote')
    .description('issue and store a quote')
    .argument('<file>', 'the request as JSON; - is standard input')
    .option('--pdf <file>', 'write the quote as PDF')
    .option('--html <file>', 'write the quote as HTML')
    .option('--sheet', 'append the calculation sheets')
    .option('--approve', 'confirm that a line which lifts people has had its review')
    .action(
      async (
        file: string,
        options: { pdf?: string; html?: string; sheet?: boolean; approve?: boolean },
        command: Command,
      ) => {
        const { settings, units, print } = invocationOf(command);
        const { pdf, html, sheet, approve } = options;
        requireWritable('--html', html);
        requireWritable('--pdf', pdf);
        const given = await readJsonFile(file);
        const request = sheet && typeof given === 'object' ? { ...given, calculationSheet: true } : given;
        const [{ withServices }, { requestQuote }, { presentQuote }, { latestOf }] = await Promise.all([
          import('../service/services.js'),
          import('../quoting/request-quote.js'),
          import('../quoting/present.js'),
          import('../quoting/record.js'),
        ]);

        await withServices(settings, async ({ quoting, renderer }) => {
          const record = await requestQuote(quoting, request, { staff: COMMAND_LINE, approve, units });
          const errors: Problem[] = [];
          try {
            if (html) writeOutput('--html', html, await renderer.quoteHtml(record, latestOf(record)));
            if (pdf) writeOutput('--pdf', pdf, await renderer.quotePdf(record, latestOf(record)));
          } catch (error) {
            if (!(error instanceof UnavailableError || error instanceof BusyError)) throw error;
            errors.push(...error.errors);
            process.stderr.write(`${record.number} is stored, but its document was not written. ${error.message}\n`);
            process.exitCode = EXIT.unavailable;
          }
          const quote = presentQuote(record, 'staff', quoting.now());
          print(errors.length > 0 ? { ...quote, errors } : quote, () => quoteText(quote));
        });
      },
    );
}
