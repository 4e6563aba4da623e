import { createHash } from 'node:crypto';
import { compileEdition, type Edition } from '../../../edition/edition.js';
import { canonical, type EditionFiles } from '../../../edition/files.js';
import { InputError, type Problem } from '../../../errors/errors.js';
import { headingOf } from '../../../publishing/compare/rule-words.js';
import type { Member } from '../../../rules/facts-used.js';
import type { DraftVisit } from '../frame.js';

/** Files as a form would leave them. */
export interface Proposal {
  files: EditionFiles;
  /** The items, or paths of files, that the form shows, each with what the names of its fields start with. */
  shown?: ReadonlyMap<unknown, string>;
}

/** Tells whether something is still as a page showed it. */
export const fingerprint = (value: unknown): string =>
  createHash('sha256')
    .update(canonical(value ?? null))
    .digest('hex')
    .slice(0, 16);

/** Faults are found by file and place. A form's own go to its fields; any other is named in words. */
export function inPageWords({ files, shown }: Proposal, problems: readonly Problem[]): Problem[] {
  const placed = problems.map(({ field, message, code }) => {
    const [, path = '', inFile = ''] = /^(\S+\.json)(?: at (.*))?$/.exec(field) ?? [];
    const steps = [...inFile.matchAll(/[^.[\]]+/g)];
    const owners = steps.reduce<unknown[]>(
      (found, [step]) => [...found, (found.at(-1) as Member | undefined)?.[step]],
      [files[path]],
    );
    const depth = owners.findLastIndex((owner) => typeof owner === 'object' && shown?.has(owner));
    const prefix = depth > 0 ? shown?.get(owners[depth]) : shown?.get(path);
    if (prefix !== undefined)
      return { field: prefix + inFile.slice(steps[Math.max(0, depth)]?.index ?? inFile.length), message, code };
    const [list = '', item] = [steps[0]?.[0], owners[2] as Record<string, string | undefined> | undefined];
    const name = item?.title ?? item?.label ?? item?.name ?? item?.description;
    const place = name
      ? `${headingOf(list)}, “${name}”: `
      : path.startsWith('catalog/')
        ? `Line ${path.split('/')[1] ?? ''}: `
        : '';
    return { field: '', message: place + message };
  });
  return placed.some(({ field }) => field) ? placed.filter(({ field }) => field) : placed;
}

function worded(proposal: Proposal | undefined, error: unknown): never {
  throw proposal && error instanceof InputError ? new InputError(inPageWords(proposal, error.errors)) : error;
}

/** The edition that a proposal would make. Nothing is stored. */
export function preview(proposal: Proposal, compile: (files: EditionFiles) => Edition = compileEdition): Edition {
  try {
    return compile(proposal.files);
  } catch (error) {
    return worded(proposal, error);
  }
}

/** `propose` gets the newest draft, which may be newer than the one that the request began with. */
export async function save({ services, staff }: DraftVisit, propose: (edition: Edition) => Proposal): Promise<void> {
  let proposal: Proposal | undefined;
  try {
    await services.drafts.change(staff.name, (edition) => {
      proposal = undefined;
      return (proposal = propose(edition)).files;
    });
  } catch (error) {
    worded(proposal, error);
  }
}
