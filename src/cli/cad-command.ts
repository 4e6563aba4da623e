import type { Command } from 'commander';
import { resolve } from 'node:path';
import { InputError } from '../errors/errors.js';
import { invocationOf, requireWritable, writeOutput } from './command.js';
import { paragraphs, section } from './table.js';

const FILES = [
  ['step', 'write the 3D model as STEP'],
  ['dxf', 'write the drawing as DXF, at full size'],
  ['svg', 'write the drawing as SVG'],
  ['pdf', 'write the drawing as PDF'],
] as const;

type Format = (typeof FILES)[number][0];

function filesAsked(options: Partial<Record<Format, string>>): { format: Format; file: string }[] {
  const asked = FILES.flatMap(([format]) => (options[format] === undefined ? [] : { format, file: options[format] }));
  for (const { format, file } of asked) {
    requireWritable(`--${format}`, file);
    const rival = asked.find((other) => other.format !== format && resolve(other.file) === resolve(file));
    if (rival) throw InputError.of(`--${format}`, `--${rival.format} names ${file} too. Give each its own file.`);
  }
  return asked;
}

export function addCadCommand(program: Command): void {
  const cad = program
    .command('cad')
    .description('write the 3D model and the drawing of a reference number')
    .argument('<reference...>', 'the reference number');
  for (const [format, help] of FILES) cad.option(`--${format} <file>`, help);
  cad.action(async (words: string[], options: Partial<Record<Format, string>>, command: Command) => {
    const { settings, units, print } = invocationOf(command);
    const asked = filesAsked(options);
    const [{ withServices }, { describeCad, subjectOf }] = await Promise.all([
      import('../service/services.js'),
      import('../cad/subject.js'),
    ]);
    await withServices(settings, async ({ editions, cadFiles }) => {
      const subject = subjectOf(await editions.live(), words.join(' '), units);
      for (const { format, file } of asked) writeOutput(`--${format}`, file, await cadFiles.make(format, subject));
      const answer = describeCad(subject);
      print(answer, () =>
        paragraphs(
          answer.reference,
          section(
            'Solids',
            answer.solids.map(({ name }) => name),
          ),
          section('Notes', answer.notes),
          asked.length > 0
            ? section(
                'Written',
                asked.map(({ file }) => file),
              )
            : 'Nothing was written. Name a file with --step, --dxf, --svg or --pdf.',
        ),
      );
    });
  });
}
