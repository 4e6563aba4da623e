import { describeFit } from '../../catalog/configuration.js';
import type { ProductLine } from '../../catalog/model.js';
import { markOf, samplesIn, type PriceKey } from '../../catalog/prices.js';
import type { Edition } from '../../edition/edition.js';
import { readFile, type EditionFiles } from '../../edition/files.js';
import { accessoryId, screwId } from '../../edition/items.js';
import { capital } from '../../rules/fact.js';
import type { Member } from '../../rules/facts-used.js';
import { catalogValues } from '../checks/rule-findings.js';

/** The sample prices that a customer could meet. */

export interface SamplePrice {
  path: string;
  /** The keys that lead to its row in that file. */
  place: (string | number)[];
  key: PriceKey;
  name: string;
  price: string;
}

export interface SampleGroup {
  /** A line's id, or that of the rules. */
  id: string;
  title: string;
  samples: SamplePrice[];
}

/** No line can have it, since it is no slug. */
const OF_RULES = 'Rules';

const samplesAt = (
  path: string,
  place: SamplePrice['place'],
  row: object,
  nameOf: (key: PriceKey) => string,
): SamplePrice[] =>
  samplesIn(row).map((key) => ({ path, place, key, name: nameOf(key), price: String((row as Member)[key]) }));

function ofLine({ files }: Edition, { id, document, ends, parts }: ProductLine): SamplePrice[] {
  const pathOf = (name: string): string => `catalog/${id}/${name}.json`;
  const listed = <Row extends object>(list: string, rows: Row[], nameOf: (row: Row) => string): SamplePrice[] =>
    rows.flatMap((row, index) => samplesAt(pathOf(list), [list, index], row, () => nameOf(row)));
  const { supports, drives } = readFile(files, 'ends', pathOf('ends'));
  const made = supports.flatMap(({ code, sizes }, index) => {
    const fitting = [...ends.values()].find(({ support }) => support.code === code)?.sizes ?? [];
    const used = new Set(parts.map((part) => fitting.findIndex(({ fits }) => fits(part))));
    return sizes.flatMap((size, row) =>
      samplesAt(
        pathOf('ends'),
        ['supports', index, 'sizes', row],
        used.has(row) ? size : {},
        (key) =>
          `${key === 'mountPrice' ? 'Mount' : 'Machining'} of end ${code}, ${size.unit ? `for ${size.unit}` : describeFit(size)}`,
      ),
    );
  });
  return [
    ...listed(
      'screws',
      readFile(files, 'screws', pathOf('screws')).screws,
      (row) => `Screw ${screwId(row)}, per ${document.pricedPer}`,
    ),
    ...listed('nuts', readFile(files, 'nuts', pathOf('nuts')).nuts, ({ name }) => `Nut ${name}`),
    ...listed(
      'accessories',
      readFile(files, 'accessories', pathOf('accessories')).accessories,
      (row) => `Accessory ${accessoryId(row)}`,
    ),
    ...made,
    ...drives.flatMap((drive, index) =>
      samplesAt(pathOf('ends'), ['drives', index], drive, () => capital(drive.description || `drive ${drive.code}`)),
    ),
  ];
}

/** A rule for a line, grade or part that is not on offer prices nothing. */
function canApply({ lines, pricing }: Edition, id: string): boolean {
  const rule = pricing.find(({ document }) => document.id === id);
  if (!rule || rule.document.lines?.every((named) => !lines.some((line) => line.id === named))) return false;
  return ('all' in rule.conditions ? rule.conditions.all : []).every((test) => {
    if (!('fact' in test) || (test.operator !== 'in' && test.operator !== 'equal')) return true;
    return catalogValues(lines, test.fact)?.some((name) => [test.value].flat().includes(name)) ?? true;
  });
}

function ofRules(edition: Edition): SamplePrice[] {
  const { files, declared, lines } = edition;
  return [
    ...readFile(files, 'pricing').rules.flatMap(({ id, title, event }, index) =>
      samplesAt(
        'rules/pricing.json',
        ['rules', index, 'event', 'params'],
        canApply(edition, id) ? event.params : {},
        () => `${title}, ${event.type}`,
      ),
    ),
    ...declared.options.flatMap((option, index) => {
      const isOffered = lines.some(({ id }) => option.lines?.includes(id) ?? true);
      return samplesAt('rules/options.json', ['options', index], isOffered ? option : {}, () => option.label);
    }),
  ];
}

const known = new WeakMap<Edition, SampleGroup[]>();

export function samplesInUse(edition: Edition): SampleGroup[] {
  const groups =
    known.get(edition) ??
    [
      ...edition.lines.map((line) => ({ id: line.id, title: line.document.name, samples: ofLine(edition, line) })),
      { id: OF_RULES, title: 'Charges and discounts', samples: ofRules(edition) },
    ].filter(({ samples }) => samples.length > 0);
  known.set(edition, groups);
  return groups;
}

/** The files with these samples made the seller's own, at the prices given. */
export function withOwnPrices(files: EditionFiles, prices: ReadonlyMap<SamplePrice, string>): EditionFiles {
  const copies = new Map([...prices.keys()].map(({ path }) => [path, undefined as unknown]));
  for (const path of copies.keys()) copies.set(path, structuredClone(files[path]));
  for (const [{ path, place, key }, price] of prices) {
    const row = place.reduce((inner, step) => inner[step] as Member, copies.get(path) as Member);
    Reflect.set(row, key, price);
    Reflect.deleteProperty(row, markOf(key));
  }
  return { ...files, ...Object.fromEntries(copies) };
}
