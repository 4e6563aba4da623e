import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { liveEdition } from '../service/editions.js';
import { decode } from '../sizing/describe/assembly.js';
import { equivalents } from '../sizing/equivalents.js';
import { identify } from '../sizing/identify.js';
import { readSelectOptions, USUAL_LIMIT } from '../sizing/select/select-options.js';
import { check, select } from '../sizing/select/select.js';
import { EXIT, invocationOf, readJsonFile, requireWritable, writeOutput } from './command.js';
import { candidateText, decodedText, equivalentsText, identifiedText, selectionText } from './sizing-text.js';

export function addSizingCommands(program: Command): void {
  program
    .command('select')
    .description('rank the catalog for an application')
    .argument('<file>', 'the application as JSON; - is standard input')
    .option('--rank <by>', 'price, best, life, size or margin', 'price')
    .option('--limit <count>', 'the most screws to list', String(USUAL_LIMIT))
    .action(async (file: string, options: { rank: string; limit: string }, command: Command) => {
      const { settings, units, print } = invocationOf(command);
      const application = await readJsonFile(file);
      const selection = select(await liveEdition(settings), application, readSelectOptions({ ...options, units }));
      print(selection, () => selectionText(selection));
      if (selection.candidates.length === 0) process.exitCode = EXIT.nothingPasses;
    });

  program
    .command('check')
    .description('check one part, named in "choose" or described in "part"')
    .argument('<file>', 'the application as JSON; - is standard input')
    .option('--html <file>', 'write the calculation sheet as HTML')
    .option('--pdf <file>', 'write the calculation sheet as PDF')
    .action(async (file: string, { html, pdf }: { html?: string; pdf?: string }, command: Command) => {
      const { settings, units, print } = invocationOf(command);
      requireWritable('--html', html);
      requireWritable('--pdf', pdf);
      const application = await readJsonFile(file);
      const edition = await liveEdition(settings);
      const checked = await check(edition, application, units);
      if (html ?? pdf) {
        const { withServices } = await import('../service/services.js');
        await withServices(settings, async ({ renderer }) => {
          if (html) writeOutput('--html', html, renderer.sheetHtml(checked));
          if (pdf) writeOutput('--pdf', pdf, await renderer.sheetPdf(checked));
        });
      }
      print(checked.candidate, () => candidateText(checked.candidate, edition));
      if (checked.candidate.verdict === 'rejected') process.exitCode = EXIT.nothingPasses;
    });

  program
    .command('decode')
    .description('read a reference number')
    .argument('<reference...>', 'the reference number')
    .action(async (words: string[], _: object, command: Command) => {
      const { settings, units, print } = invocationOf(command);
      const decoded = decode(await liveEdition(settings), words.join(' '), units);
      print(decoded, () => decodedText(decoded));
    });

  program
    .command('identify')
    .description('read a trade name, such as SFU1605 or Tr8x8(P2), as a size')
    .argument('<text...>', 'the name')
    .action(async (words: string[], _: object, command: Command) => {
      const { settings, units, print } = invocationOf(command);
      const identified = identify(await liveEdition(settings), { text: words.join(' ') }, units);
      print(identified, () => identifiedText(identified));
    });

  program
    .command('equivalents')
    .description('find the nearest parts in the other lines')
    .argument('<reference-or-file...>', 'a reference number, a trade name, or a JSON file that holds {"part": {…}}')
    .action(async (words: string[], _: object, command: Command) => {
      const { settings, units, print } = invocationOf(command);
      const operand = words.join(' ');
      const request =
        operand === '-' || operand.endsWith('.json') || existsSync(operand)
          ? await readJsonFile(operand)
          : { reference: operand };
      const found = equivalents(await liveEdition(settings), request, units);
      print({ equivalents: found }, () => equivalentsText(found));
      if (found.length === 0) process.exitCode = EXIT.nothingPasses;
    });
}
