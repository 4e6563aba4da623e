import { Decimal } from '../pricing/money.js';
import { readQuantity } from '../units/read-quantity.js';
import { convert, type Quantity } from '../units/show-quantity.js';
import type { UnitSystem } from '../units/unit-table.js';
import { isScaled } from './cells.js';
import type { Targets } from './columns.js';
import { nameOfRow } from './makers-rows.js';
import type { FileRow } from './read-rows.js';

/** A row as it was read: text as text, money as decimal text, and each figure with its unit. Empty cells are absent. */
export function rowAsRead(
  row: FileRow,
  system: UnitSystem,
  targets: Targets,
): Record<string, string | number | Quantity> {
  const cells = [...row.cells].flatMap(([key, text]): [string, string | number | Quantity][] => {
    const { kind, type } = targets.get(key) ?? {};
    if (text === '' || key === 'name') return [];
    if (kind && type !== 'text' && !isScaled(text))
      return [[key, convert(readQuantity(text, kind).value, kind, system)]];
    if (type === 'money') return [[key, new Decimal(text).toFixed(Math.max(2, new Decimal(text).decimalPlaces()))]];
    return [[key, type === 'number' ? Number(text) : text]];
  });
  const order = [...targets.keys()];
  return {
    name: nameOfRow(row),
    ...Object.fromEntries(cells.sort(([one], [other]) => order.indexOf(one) - order.indexOf(other))),
  };
}
