import type { EndsDocument } from '../../../catalog/documents.js';
import type { Edition } from '../../../edition/edition.js';
import { readFile, withFile } from '../../../edition/files.js';
import { InputError } from '../../../errors/errors.js';
import { linePath, tablesOf } from '../../../importing/line-tables.js';
import { hasStandardEnds, withOnlySupports } from '../../../importing/standard-ends.js';
import { fieldOf } from '../../core/fields.js';
import type { Reply } from '../../core/route.js';
import { save } from '../forms/proposal.js';
import { lineLink, managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';

/** Gives a line standard supports, such as BK and BF, with their journals, ratings and prices. */

interface Source {
  id: string;
  label: string;
  ends: EndsDocument;
}

/** The seller's own copy of a line comes first, since it has their prices. Those of no one maker lead. */
function sourcesFor({ services }: DraftVisit, edition: Edition, taker: string): Source[] {
  const all = [services.editions.shipped(), edition].flatMap(({ files, allLines }) =>
    allLines.map(({ id, document }) => ({
      id,

      name: document.name,
      ends: readFile(files, 'ends', linePath(id, 'ends')),
    })),
  );
  const isOfAnyMaker = (id: string): boolean => id === edition.newLine.standardEnds;
  return [...new Map(all.map((each) => [each.id, each])).values()]
    .filter(({ id, ends }) => id !== taker && hasStandardEnds(ends))
    .sort((one, other) => Number(isOfAnyMaker(other.id)) - Number(isOfAnyMaker(one.id)))
    .map(({ id, name, ends }) => ({
      id,
      ends,
      label: isOfAnyMaker(id) ? 'Any maker’s, at the lowest printed ratings' : `Those of ${name}`,
    }));
}

export function takeSupportsView(visit: DraftVisit, id: string): object {
  const sources = sourcesFor(visit, visit.next, id);
  const { supports = [], mountings } = sources[0]?.ends ?? {};
  const usual = Object.values(mountings ?? {}).flatMap((mounting) => Object.values(mounting));
  return {
    take: sources.length > 0 && {
      path: `${lineLink(id)}/take-supports`,
      isOpen: !hasStandardEnds(tablesOf(visit.next, id).endsFile),
      from: fieldOf({
        name: 'from',
        label: 'Ratings and prices',
        options: sources.map(({ id: value, label }) => ({ value, label })),
      }),
      ends: supports
        .filter(({ rigidity }) => rigidity > 0)
        .map(({ code, description }) => ({ code, description, isUsual: usual.includes(code) })),
    },
  };
}

export function takeSupports(visit: DraftVisit): Promise<Reply> {
  const { form, param } = visit;
  const step = async (): Promise<Reply> => {
    await save(visit, (edition) => {
      const { id } = tablesOf(edition, param('line'));
      const source = sourcesFor(visit, edition, id).find((each) => each.id === form.text('from'));
      if (!source) throw InputError.of('from', 'Choose whose supports to take.');
      return { files: withFile(edition.files, linePath(id, 'ends'), withOnlySupports(source.ends, form.all('ends'))) };
    });
    return savedAt(`${lineLink(param('line'))}/ends`);
  };
  return orShowAgain(visit, step, (again, error) =>
    managePage(
      again,
      'take-supports',
      {
        title: 'Standard supports',
        ...takeSupportsView(again, param('line')),
        messages: error.errors.map(({ message }) => message),
      },
      error,
    ),
  );
}
