import type { Command } from 'commander';
import { compileEdition } from '../edition/edition.js';
import { idOfFiles } from '../edition/files.js';
import { readFolder, writeFolder } from '../edition/folder.js';
import { formatOfFiles, upgrade } from '../edition/upgrade/upgrade.js';
import { InputError, messageOf } from '../errors/errors.js';
import { currencyFindings } from '../publishing/checks/currency-findings.js';
import { findingsOf } from '../publishing/checks/soundness.js';
import { EditionDrafts } from '../publishing/edition-drafts.js';
import type { Editions } from '../publishing/editions.js';
import type { Offer } from '../publishing/shipped/offers.js';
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
  const { id, files } = await withDrafts(settings, async (drafts, editions) => {
    if (!draft) return editions.liveFiles();
    const edited = await drafts.files();
    return { id: idOfFiles(edited), files: edited };
  });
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
  const written = folder === undefined ? undefined : readFolder(folder);
  const proposed = written && compileEdition(upgrade(written));
  const details = { origin: 'command-line', by: COMMAND_LINE, note } as const;
  await withDrafts(settings, async (drafts, editions) => {
    const before = await editions.live().catch(() => undefined);
    const publication =
      written && proposed
        ? await editions.publish(proposed, details, (await editions.latest())?.number ?? 0, formatOfFiles(written))
        : await drafts.publish(await drafts.open(), details);
    const published = await editions.get(publication.edition);
    const findings = [...currencyFindings(before ?? published, published), ...(await findingsOf(published))];
    const { loosened = [] } = publication;
    const offers = (await drafts.offers()).filter(({ state }) => state !== 'declined');
    print({ ...publication, loosened, findings }, () =>
      paragraphs(
        `Published edition ${publication.edition}.`,
        offers.length > 0 &&
          `It lacks ${offers.length} of the changes that Pitchline ships with. See \`pitchline edition compare\`.`,
        section('Loosened, and recorded as such', loosened),
        section(
          'Worth a look',
          findings.map(({ title, message }) => `${title}: ${message}`),
        ),
      ),
    );
  });
}

const STATE_WORDS = { open: 'On offer', 'in-draft': 'In the draft', declined: 'Declined' };

/** Takes a step, and then lists the shipped changes that the live edition lacks. */
async function withOffers(command: Command, step?: (drafts: EditionDrafts) => Promise<void>): Promise<void> {
  const { settings, print } = invocationOf(command);
  const offers = await withDrafts(settings, async (drafts) => {
    await step?.(drafts);
    return drafts.offers();
  });
  const lineOf = ({ key, title, what, isSafety, overrides }: Offer): string =>
    `${key}  ${title}: ${[what, isSafety && 'safety', overrides && 'replaces a change of yours'].filter(Boolean).join(', ')}`;
  const sections = Object.entries(STATE_WORDS).map(([state, heading]) =>
    section(heading, offers.filter((offer) => offer.state === state).map(lineOf)),
  );
  print(
    { offers: offers.map(({ mark, ...offer }) => offer) },
    () => paragraphs(...sections) || 'The live edition has every change that Pitchline ships with.',
  );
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
  edition
    .command('compare')
    .description('list the shipped changes that the live edition lacks')
    .action((_: unknown, command: Command) => withOffers(command));
  edition
    .command('take')
    .description('put shipped changes in the draft: all that replace nothing of yours, unless some are named')
    .argument('[keys...]')
    .action((keys: string[], _: unknown, command: Command) =>
      withOffers(command, (drafts) => drafts.take(keys.length > 0 ? keys : undefined)),
    );
  edition
    .command('decline')
    .description('turn shipped changes down')
    .argument('<keys...>')
    .action((keys: string[], _: unknown, command: Command) => withOffers(command, (drafts) => drafts.decline(keys)));
}
