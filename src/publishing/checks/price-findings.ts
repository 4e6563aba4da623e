import type { ProductLine } from '../../catalog/model.js';
import { accessoryId, screwId } from '../../edition/items.js';
import { listWords } from '../../errors/nearest.js';
import type { Finding } from './finding.js';

const MOST_NAMED = 8;

export function someOf(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return listWords(rest > 1 ? [...names.slice(0, MOST_NAMED), `${rest} more`] : names, 'and');
}

/** A part without a price could be recommended but never quoted, so it blocks. */
export function priceFindings({ id, document: line, screws, nuts, accessories, ends, parts }: ProductLine): Finding[] {
  const supports = new Set([...ends.values()].map(({ support }) => support));
  const unpriced = [
    ...screws.flatMap(({ document }) => (document.price === undefined ? `screw ${screwId(document)}` : [])),
    ...nuts.flatMap(({ document }) => (document.price === undefined ? `nut ${document.name}` : [])),
    ...accessories.flatMap(({ document }) =>
      document.price === undefined ? `accessory ${accessoryId(document)}` : [],
    ),
    ...[...supports].flatMap(({ code, mount, sizes }) => [
      ...(sizes.some(({ machiningPrice }) => machiningPrice === undefined) ? [`machining end ${code}`] : []),
      ...(mount && sizes.some(({ mountPrice }) => mountPrice === undefined) ? [`the mount of end ${code}`] : []),
    ]),
  ];
  const free = screws.filter(({ document }) => Number(document.price) === 0).map(({ name }) => name);
  const finding = (blocks: boolean, message: string): Finding => ({
    blocks,
    about: 'line',
    id,
    title: line.name,
    message,
  });
  return [
    ...(parts.length === 0 ? [finding(true, 'It has no screw with a nut yet. Add them, or retire the line.')] : []),
    ...(unpriced.length > 0
      ? [finding(true, `There is no price for ${someOf(unpriced)}. Give each a price, or retire it.`)]
      : []),
    ...(free.length > 0
      ? [finding(false, `The price by length is zero for ${someOf(free)}, so a longer screw costs no more.`)]
      : []),
  ];
}
