import { changesBetween } from '../../../publishing/compare/comparison.js';
import type { Publication } from '../../../publishing/editions.js';
import type { Reply } from '../../core/route.js';
import { managePage, type DraftVisit } from '../frame.js';
import { changesView, momentOf } from './changes-view.js';
import { publicationIn } from './review-page.js';

const PAGE = 30;

function entryOf(publication: Publication, { draft }: DraftVisit): object {
  return {
    ...publication,
    at: momentOf(publication.at, draft.live),
    isLive: publication.number === draft.after,
    canRestore: publication.edition !== draft.live.id,
  };
}

export async function showHistory(visit: DraftVisit): Promise<Reply> {
  const publications = await visit.services.editions.history(PAGE, visit.query.count('from') || undefined);
  return managePage(visit, 'history', {
    title: 'History',
    entries: publications.map((each) => entryOf(each, visit)),
    older: (publications.at(-1)?.number ?? 1) - 1,
    areas: [],
  });
}

export async function showPublication(visit: DraftVisit): Promise<Reply> {
  const { editions } = visit.services;
  const publication = await publicationIn(visit);
  const previous = (await editions.publication(publication.number - 1)) ?? publication;
  const [before, after] = [await editions.get(previous.edition), await editions.get(publication.edition)];
  return managePage(visit, 'history', {
    title: `Edition ${publication.number}`,
    entries: [entryOf(publication, visit)],
    older: 0,
    areas: changesView(changesBetween(before, after.files, after)),
  });
}
