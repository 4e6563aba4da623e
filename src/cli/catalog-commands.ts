import { Option, type Command } from 'commander';
import { SCREW_TYPES, type ScrewType } from '../catalog/documents.js';
import type { Edition } from '../edition/edition.js';
import { InputError, type Problem } from '../errors/errors.js';
import { columnsFor } from '../importing/columns.js';
import { encodingNotes } from '../importing/encoding-notes.js';
import { exportLine } from '../importing/export-line.js';
import { importLine, type Imported, type ImportOptions } from '../importing/import-line.js';
import { tablesOf } from '../importing/line-tables.js';
import { rowAsRead } from '../importing/row-as-read.js';
import { lineFindings } from '../publishing/checks/line-findings.js';
import { changesBetween, type Change } from '../publishing/compare/comparison.js';
import { readTable } from '../tables/read-table.js';
import { invocationOf, readBytes, requireWritable, writeOutput } from './command.js';
import { COMMAND_LINE, withDrafts } from './edition-commands.js';
import { paragraphs, section } from './table.js';

interface Flags {
  line: string;
  dryRun?: boolean;
  decimalMark?: 'point' | 'comma';
  column?: string[];
  unit?: string[];
  retire?: boolean;
  rate?: string;
  name?: string;
  maker?: string;
  type?: ScrewType;
  ratingBasis?: string;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const pairOf = (text: string): [string, string] => [
  text.slice(0, Math.max(0, text.lastIndexOf('='))),
  text.slice(text.lastIndexOf('=') + 1).trim(),
];

function optionsOf({
  line,
  decimalMark,
  column = [],
  unit = [],
  retire,
  rate,
  name,
  maker,
  type,
  ratingBasis,
}: Flags): ImportOptions {
  const bare = column.find((each) => !each.includes('='));
  if (bare !== undefined)
    throw InputError.of('--column', `Write the heading and what it is, as in --column "${bare}=dynamicRating".`);
  return {
    line,
    retire,
    rate,
    decimalMark: decimalMark && (decimalMark === 'comma' ? ',' : '.'),
    columns: new Map(column.map(pairOf)),
    units: unit.map(pairOf),
    newLine: { name, maker, type, ratingBasis },
  };
}

const HINTS: Partial<Record<NonNullable<Problem['code']>, string>> = {
  'which-decimal-mark': '--decimal-mark point or --decimal-mark comma',
  'which-rate': '--rate 0.92',
  'which-unit': '--unit mm, or --unit "HEADING=kN" for one column',
  'which-column': '--column "HEADING=lead" or --column "HEADING=ignore" to say what a column is',
};

/** The importer asks its questions in words. Here each gets the flag that answers it. */
function withHints(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  throw new InputError(
    error.errors.map(({ field, message, code }) => {
      const hint = code && HINTS[code];
      return { field, message: hint ? `${message} Use ${hint}.` : message };
    }),
  );
}

function lineOf({ what, title, details }: Change): string {
  const moved = details.map(
    ({ label, before, after }) => `${label.toLowerCase()} ${before || 'none'} → ${after || 'none'}`,
  );
  return what === 'changed' ? `${title}: ${moved.join('; ')}` : `${title}: ${what}`;
}

async function importCatalog(file: string, flags: Flags, command: Command): Promise<void> {
  const { settings, units, print } = invocationOf(command);
  const options = optionsOf(flags);
  const bytes = await readBytes(file);
  const sheets = await readTable(bytes);
  const read = (base: Edition): Imported & { changes: Change[] } => {
    const imported = importLine(base, sheets, options);
    return {
      ...imported,
      notes: [...imported.notes, ...encodingNotes(bytes)],
      changes: changesBetween(base, imported.edition.files, imported.edition),
    };
  };
  const { edition, isNewLine, rows, system, notes, changes } = await withDrafts(settings, async (drafts) => {
    const base = (await drafts.open()).edition;
    let result = read(base);
    if (!flags.dryRun && result.changes.length > 0)
      await drafts.change(COMMAND_LINE, (now) => (result = now === base ? result : read(now)).edition.files);
    return result;
  }).catch(withHints);

  const findings = edition.allLines.filter(({ id }) => id === flags.line).flatMap(lineFindings);
  const isStored = !flags.dryRun && changes.length > 0;
  const next = isStored
    ? 'They are in the draft. Review it at /manage, or run `pitchline edition publish --draft`.'
    : 'Nothing was stored.';
  print(
    {
      line: flags.line,
      isNewLine,
      isStored,
      rows: rows.map((row) => rowAsRead(row, units ?? system, columnsFor(edition.declared).targets)),
      notes,
      findings,
      changes,
    },
    () =>
      paragraphs(
        `Rows read: ${rows.length}. Changes to ${flags.line}: ${changes.length}. ${next}`,
        section('Changes', changes.map(lineOf)),
        section('Notes', notes),
        section(
          'Before publishing',
          findings.map(({ message }) => message),
        ),
      ),
  );
}

async function exportCatalog(
  file: string,
  { line, draft }: { line: string; draft?: boolean },
  command: Command,
): Promise<void> {
  const { settings, print } = invocationOf(command);
  const format = /\.(csv|xlsx)$/i.exec(file)?.[1]?.toLowerCase();
  if (format !== 'csv' && format !== 'xlsx') throw InputError.of('file', 'Name a file that ends in .csv or .xlsx.');
  requireWritable('file', file);
  const edition = await withDrafts(settings, async (drafts, editions) =>
    draft ? (await drafts.open()).edition : editions.live(),
  );
  writeOutput('file', file, await exportLine(tablesOf(edition, line), format));
  print({ line, file }, () => `Wrote ${line} to ${file}.`);
}

export function addCatalogCommands(program: Command): void {
  const catalog = program.command('catalog').description('move a product line in and out of spreadsheets');
  catalog
    .command('import')
    .description('read a CSV or xlsx table into the draft, whole or not at all')
    .argument('<file>')
    .requiredOption('--line <id>', 'the line to change, or the id of a new one')
    .option('--dry-run', 'show what would change, and store nothing')
    .addOption(new Option('--decimal-mark <mark>', 'settles numbers such as 1,250').choices(['point', 'comma']))
    .option('--column <heading=field>', 'what a column is, such as "Tragzahl=dynamicRating" or "F=ignore"', collect)
    .option('--unit <[heading=]unit>', 'the unit of figures that have none, such as mm or "Ca=kN"', collect)
    .option('--rate <number>', 'converts prices: what one of the file’s currency is in the seller’s')
    .option('--retire', 'retire the parts that the file does not list')
    .option('--name <text>', 'the name of a new line')
    .option('--maker <text>', 'the maker of a new line')
    .addOption(new Option('--type <type>', 'the screw type of a new line (default: ball)').choices(SCREW_TYPES))
    .option('--rating-basis <text>', 'of a new line: "1e6 in" or "1e6 rev" (default: by the table’s units)')
    .action(importCatalog);
  catalog
    .command('export')
    .description('write a line as CSV or xlsx')
    .argument('<file>')
    .requiredOption('--line <id>', 'the line to write')
    .option('--draft', 'as it is in the draft')
    .action(exportCatalog);
}
