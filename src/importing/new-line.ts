import type { LineDocument, ScrewType } from '../catalog/documents.js';
import { DESCRIBED_LINE } from '../catalog/part-facts.js';
import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import type { UnitSystem } from '../units/unit-table.js';
import { columnsFor } from './columns.js';
import { endRows, type LineTables } from './line-tables.js';

export interface NewLine extends Partial<
  Pick<LineDocument, 'name' | 'maker' | 'source' | 'ratingBasis' | 'pricedPer'>
> {
  type?: ScrewType;
}

function requireLineId(id: string): void {
  if (!/^[a-z0-9]+(-[a-z0-9]+)*$/.test(id) || id.length > 80 || id === DESCRIBED_LINE)
    throw InputError.of(
      'line',
      `"${id.slice(0, 80)}" cannot be a line's id. Use small letters, digits and dashes, as in "rolled-metric".`,
    );
}

/** A line with no parts yet. */
export function newLine(
  { newLine: start, declared, seller }: Edition,
  id: string,
  system: UnitSystem,
  given: NewLine,
): LineTables {
  requireLineId(id);
  const { material, defaults, systems, reference, ends } = start;
  const { decimals, ...usual } = systems[system];
  const { name = id, maker = name, type = 'ball', source = `${maker}’s catalog`, pricedPer = usual.pricedPer } = given;
  // An acme nut's rating is a design load, which the life formula takes per million turns in either system.
  const { ratingBasis = (type === 'acme' ? systems.metric : usual).ratingBasis } = given;
  const line = {
    name,
    maker,
    type,
    system,
    source,
    material,
    ratingBasis,
    pricedPer,
    defaults,
    reference: { ...reference, decimals },
  };
  return {
    id,
    line,
    endsFile: ends,
    columns: columnsFor(declared),
    currency: seller.currency,
    ends: endRows(ends),
    screws: [],
    nuts: [],
    accessories: [],
  };
}
