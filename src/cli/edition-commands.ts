import type { Command } from 'commander';
import { compileEdition } from '../edition/edition.js';
import { readFolder, writeFolder } from '../edition/folder.js';
import { InputError, messageOf } from '../errors/errors.js';
import { findingsOf } from '../publishing/checks/soundness.js';
import { EditionDrafts, requireFitting } from '../publishing/edition-drafts.js';
import type { Editions } from '../publishing/editions.js';
import { openEditions } from '../service/editions.js';
import type { Settings } from '../service/settings.js';
import { invocationOf } from './command.js';
import { paragraphs, section } from './table.js';

export const COMMAND_LINE = 'Command line';

export async function withDrafts<T>(
  settings: Settings,
  work: (drafts: EditionDrafts, editions: Editions) => Promise<T>,
): Promise<T> {
  const { store, editions } = await openEditions(settings);
  try {
    return await work(new EditionDrafts(store, editions), editions);
  } finally {
    await store.close();
  }
}

async function exportEdition(folder: string, { draft }: { draft?: boolean }, command: Command): Promise<void> {
  const { settings, print } = invocationOf(command);
  const { id, files } = await withDrafts(settings, async (drafts, editions) =>
    draft ? requireFitting(await drafts.open()) : editions.live(),
  );
  try {
    writeFolder(folder, files);
  } catch (error) {
    throw InputError.of(folder, `This folder cannot be written: ${messageOf(error)}`);
  }
  print(
    { edition: id, folder, files: Object.keys(files) },
    () => `Wrote ${draft ? 'the draft' : `edition ${id}`} to ${folder}.`,
  );
}

async function publishEdition(
  folder: string | undefined,
  { note, draft }: { note: string; draft?: boolean },
  command: Command,
): Promise<void> {
  const { settings, print } = invocationOf(command);
  if ((folder === undefined) === !draft) throw InputError.of('folder', 'Name a folder, or give --draft, but not both.');
  const proposed = folder === undefined ? undefined : compileEdition(readFolder(folder));
  const details = { origin: 'command-line', by: COMMAND_LINE, note } as const;
  await withDrafts(settings, async (drafts, editions) => {
    const publication = proposed
      ? await editions.publish(proposed, details, (await editions.latest())?.number ?? 0)
      : await drafts.publish(await drafts.open(), details);
    const findings = await findingsOf(await editions.get(publication.edition));
    const { loosened = [] } = publication;
    print({ ...publication, loosened, findings }, () =>
      paragraphs(
        `Published edition ${publication.edition}.`,
        section('Loosened, and recorded as such', loosened),
        section(
          'Worth a look',
          findings.map(({ title, message }) => `${title}: ${message}`),
        ),
      ),
    );
  });
}

export function addEditionCommands(program: Command): void {
  const edition = program.command('edition').description('keep rules and catalog in files');
  edition
    .command('export')
    .description('write the live edition as rules/ and catalog/')
    .argument('<folder>')
    .option('--draft', 'write the draft instead')
    .action(exportEdition);
  edition
    .command('publish')
    .description('validate rules/ and catalog/, run their examples, and make them live')
    .argument('[folder]')
    .option('--draft', 'publish the draft instead of a folder')
    .option('--note <text>', 'what changed, and why', '')
    .action(publishEdition);
}
