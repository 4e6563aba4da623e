import { newSecret } from '../../accounts/secrets.js';
import type { Part } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { Problems } from '../../errors/problems.js';
import { buildReference } from '../../reference/build.js';
import { partsWithin } from '../../sizing/browse/filter.js';
import { searchCatalog, type Found } from '../../sizing/browse/search.js';
import { gradeNamed } from '../../sizing/configure/fitting.js';
import { describeNamed } from '../../sizing/describe/names.js';
import { bareListPrice } from '../../sizing/describe/price.js';
import { convert, show, showNumber } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, Visit } from '../core/route.js';
import { catalogFigure } from '../shop/key-figures.js';
import { portraitOf } from '../shop/portrait.js';
import { unitsFor, unitsView } from '../shop/units.js';
import { filterFields, readFilter, typedFilter } from './filter-form.js';
import { misreadView } from './misread-view.js';
import { offerOf, PART_PATH, partCard, SAMPLE_LENGTH, sampleOf, type Wanted } from './part-card.js';

const PATH = '/catalog';
const PAGE_SIZE = 30;
const ORDERS = { '': 'Size', price: 'Price', rating: 'Rating' };
/** A longer row of sizes is no quicker than typing one. */
const MOST_SIZES = 30;

type Fields = [string, string][];

const figure = ({ figures }: Part, name: string): number => figures[name]?.value ?? 0;
const searchLink = (text: string): string => urlOf(PATH, [['q', text]]);

function ordered(parts: Part[], order: string, exact: ReadonlySet<Part>, priceOf: (part: Part) => number): Part[] {
  const keyOf = (part: Part): number[] => [
    order === 'price' ? priceOf(part) : order === 'rating' ? -figure(part, 'dynamicRating') : Number(!exact.has(part)),
    figure(part, 'diameter'),
    figure(part, 'lead'),
    Number(part.nut.document.price ?? Infinity),
  ];
  return parts
    .map((part) => ({ part, key: keyOf(part) }))
    .sort((one, other) => one.key.reduce((gap, value, at) => gap || value - (other.key[at] ?? 0) || 0, 0))
    .map(({ part }) => part);
}

/** The diameters, or once there is one the leads, as links. Those that are made in the visitor's units come alone. */
function sizesOf(parts: Part[], of: 'diameter' | 'lead', system: UnitSystem, fields: Fields): object[] {
  const own = parts.filter(({ line }) => line.document.system === system);
  const sizes = (own.length > 0 && of === 'diameter' ? own : parts)
    .toSorted((one, other) => figure(one, of) - figure(other, of))
    .map((part) => show(figure(part, of), 'length', part.line.document.system));
  const different = [...new Set(sizes)];
  if (different.length < 2 || different.length > MOST_SIZES) return [];
  return different.map((size) => ({ size, href: urlOf(PATH, [...fields, [of, size]]) }));
}

function foundView({ misread, loose, named, areNearest = false, similar }: Found, text: string): object {
  return {
    misread: misread ? misreadView(misread, searchLink) : null,
    loose: loose
      ? { ...loose, lineName: loose.line.document.name, price: loose.price ?? null, key: newSecret() }
      : null,
    named: named ? { size: describeNamed(named), areNearest, replaceHref: urlOf('/replace', [['name', text]]) } : null,
    isNothing: similar !== undefined && !named,
    similar: (similar ?? []).map((value) => ({ value, href: searchLink(value) })),
  };
}

function rowOf(edition: Edition, part: Part, system: UnitSystem, wanted: Wanted): object {
  const offer = offerOf(part, system, wanted);
  const cell = (name: string): object => {
    const { value = '–', note = '' } = catalogFigure(offer ?? { part }, name, system) ?? {};
    return { value, note };
  };
  const card = partCard(edition, part, offer, system, wanted.length);
  const asked = show(wanted.length ?? SAMPLE_LENGTH[system], 'length', system, 3);
  const grade = offer?.grade?.name ?? '';
  const { type, name: lineName } = part.line.document;
  const isUsualRating = type === 'ball' && part.line.ratingBasis?.ratedIn === 'revolutions';
  const rating = cell('dynamicRating');
  return {
    ...card,
    lineName,
    portrait: portraitOf(offer ?? sampleOf(part, system)),
    grade,
    isOtherGrade: wanted.grade !== undefined && gradeNamed(part.line, wanted.grade)?.name !== grade,
    otherLength: card.length === asked ? '' : card.length,
    isMade: offer !== undefined,
    rating: isUsualRating && part.figures.dynamicRating?.basis !== 'estimated' ? { ...rating, note: '' } : rating,
    more: ['staticRating', 'backlash', 'nutDiameter'].map(cell),
  };
}

export async function showCatalog(visit: Visit): Promise<Reply> {
  const { query } = visit;
  const edition = await visit.edition();
  const typed = typedFilter(query);
  const found = typed.q === '' ? undefined : searchCatalog(edition, typed.q);
  if (found?.assembly) return redirect(urlOf(PART_PATH, [['reference', buildReference(found.assembly)]]));

  const problems = new Problems();
  const filter = readFilter(typed, problems);
  const { named, exact = new Set<Part>() } = found ?? {};
  const length =
    typed.length || (named?.length && Object.values(convert(named.length, 'length', named.system)).join(' '));
  const system = unitsFor(visit, edition, query, length || undefined);
  const wanted = {
    length: filter.length ?? named?.length,
    grade: filter.grade ?? named?.grade,
    supports: named?.supports,
  };
  const order = query.text('order');
  const priceOf = (part: Part): number => {
    const offer = offerOf(part, system, wanted);
    return Number((offer && bareListPrice(edition, offer)) ?? Infinity);
  };
  const within = partsWithin(found?.parts ?? edition.parts, filter);
  const parts = found?.areNearest && order === '' ? within : ordered(within, order, exact, priceOf);

  const units = unitsView(PATH, [...Object.entries(typed), ['order', order]], system, length || undefined);
  const fields: Fields = [...Object.entries(typed), ['units', units.kept]];
  const pages = Math.max(1, Math.ceil(parts.length / PAGE_SIZE));
  const at = Math.min(pages, query.count('page') || 1);
  const pageLink = (number: number): string =>
    number < 1 || number > pages
      ? ''
      : urlOf(PATH, [...fields, ['order', order], ['page', number > 1 ? String(number) : '']]);
  const next = typed.diameter === '' && !named ? 'diameter' : 'lead';
  const priced = wanted.length ?? SAMPLE_LENGTH[system];
  return page(visit, 'catalog/catalog', {
    title: typed.q === '' ? 'Catalog' : `Find ${typed.q.slice(0, 60)}`,
    scripts: ['live'],
    styles: ['shop'],
    url: pageLink(at),
    units,
    text: typed.q,
    order,
    filters: filterFields(edition, typed, system, problems, showNumber(convert(priced, 'length', system).value)),
    filterCount: Object.entries(typed).filter(([name, value]) => name !== 'q' && value !== '').length,
    clearHref: searchLink(typed.q),
    found: found ? foundView(found, typed.q) : null,
    isFilteredOut: parts.length === 0 && (found?.parts.length ?? 1) > 0,
    sizes: {
      label: next === 'lead' ? 'Lead' : 'Diameter',
      links: typed[next] === '' ? sizesOf(parts, next, system, fields) : [],
    },
    orders: Object.entries(ORDERS).map(([value, label]) => ({
      label,
      href: urlOf(PATH, [...fields, ['order', value]]),
      isCurrent: value === order,
    })),
    pricedLength: show(priced, 'length', system),
    rows: parts.slice((at - 1) * PAGE_SIZE, at * PAGE_SIZE).map((part) => rowOf(edition, part, system, wanted)),
    paging: {
      total: parts.length,
      first: Math.min(parts.length, (at - 1) * PAGE_SIZE + 1),
      last: Math.min(parts.length, at * PAGE_SIZE),
      previous: pageLink(at - 1),
      next: pageLink(at + 1),
    },
    enquiryHref: urlOf('/enquiry', [['about', typed.q]]),
  });
}
