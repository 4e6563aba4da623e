import type { Declarations } from '../catalog/declarations.js';
import {
  FIXITIES,
  type EndsDocument,
  type LineDocument,
  type NutDocument,
  type ScrewDocument,
} from '../catalog/documents.js';
import { readEnds } from '../catalog/ends.js';
import { readFigures } from '../catalog/figures.js';
import type { Component, Part, ProductLine } from '../catalog/model.js';
import { DESCRIBED_LINE } from '../catalog/part-facts.js';
import { makePart } from '../catalog/part.js';
import { defaultsFor, readRatingBasis } from '../catalog/read-line.js';
import { InputError } from '../errors/errors.js';
import { at } from '../errors/problems.js';
import { readQuantity } from '../units/read-quantity.js';
import type { Defaults } from './defaults.js';
import type { PartDocument } from './document.js';

const SOURCE = 'As described';
const UNSTATED = 'unstated';

function endsDocument({ describedEndLength: length }: Defaults): EndsDocument {
  return {
    supports: [{ code: 'J', description: 'journal', rigidity: 1, length, sizes: [{}] }],
    drives: [{ code: '', description: '', length: '0 mm' }],
    mountings: Object.fromEntries(
      FIXITIES.map((fixity) => [fixity, { driveEnd: 'J', otherEnd: 'J' }]),
    ) as EndsDocument['mountings'],
  };
}

/** A screw that is in no catalog, as a line of one part, so that the same rules check it. */
export function readDescribedPart(described: PartDocument, defaults: Defaults, declared: Declarations): Part {
  const { type = 'ball', preloadable, freeWheeling, length, ratingBasis: statedBasis, ...written } = described;
  const basisText =
    statedBasis ?? defaults.parts.findLast((entry) => entry.type === type && entry.ratingBasis)?.ratingBasis;
  const ratingBasis = basisText === undefined ? undefined : at('ratingBasis', () => readRatingBasis(basisText));
  const figures = readFigures(written, declared.figures, SOURCE);
  const component = <D>(document: D): Component<D> => ({
    name: DESCRIBED_LINE,
    hand: 'right',
    material: UNSTATED,
    document,
    figures,
  });
  const screw = component<ScrewDocument>({ name: DESCRIBED_LINE, diameter: described.diameter, lead: described.lead });
  const nut = component<NutDocument>({
    name: DESCRIBED_LINE,
    screws: [DESCRIBED_LINE],
    preload: preloadable ? 'adjustable' : 'none',
    freeWheeling,
  });

  const ends = endsDocument(defaults);
  const document: LineDocument = {
    name: 'Described part',
    maker: UNSTATED,
    type,
    system: readQuantity(described.diameter, 'length').system ?? 'inch',
    source: SOURCE,
    material: UNSTATED,
    ratingBasis: basisText ?? '',
    pricedPer: '1 m',
    reference: { pattern: '{nut}', decimals: 4, modified: { no: '', yes: 'M' } },
  };
  const line: ProductLine = {
    id: DESCRIBED_LINE,
    declared,
    document,
    ratingBasis,
    pricedPer: 1,
    defaults: defaultsFor(defaults.parts, declared, type, ratingBasis),
    screws: [screw],
    nuts: [nut],
    parts: [],
    accessories: [],
    ends: readEnds(ends, SOURCE, () => () => true, { declared, units: [] }),
    mountings: ends.mountings,
    grades: [],
    usualBearings: [],
    heavier: {},
    otherwise: {},
  };
  const part = makePart(line, screw, nut);
  line.parts.push(part);
  if ((part.figures.rootDiameter?.value ?? 0) > (part.figures.diameter?.value ?? 0)) {
    throw InputError.of('rootDiameter', 'The root diameter is more than the diameter. Are the two swapped?');
  }
  return part;
}
