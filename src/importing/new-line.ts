import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { EndsDocument, LineDocument, ReferenceFormatDocument, ScrewType } from '../catalog/documents.js';
import { DESCRIBED_LINE } from '../catalog/part-facts.js';
import { PACKAGE_FOLDER } from '../edition/folder.js';
import { InputError } from '../errors/errors.js';
import type { UnitSystem } from '../units/unit-table.js';
import { endRows, type LineTables } from './line-tables.js';

/** templates/new-line.json: the house ends and reference format that a new line starts with. */
interface House extends Pick<LineDocument, 'material' | 'defaults'> {
  standardNutCode: string;
  systems: Record<UnitSystem, { ratingBasis: string; pricedPer: string; decimals: number }>;
  reference: Omit<ReferenceFormatDocument, 'decimals'>;
  ends: EndsDocument;
}

let read: House | undefined;

export const house = (): House =>
  (read ??= JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'templates', 'new-line.json'), 'utf8')) as House);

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
export function newLine(id: string, system: UnitSystem, given: NewLine): LineTables {
  requireLineId(id);
  const { material, defaults, systems, reference, ends } = house();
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
  return { id, line, endsFile: ends, ends: endRows(ends), screws: [], nuts: [], accessories: [] };
}
