import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { at, Problems } from '../errors/problems.js';
import { readQuantity } from '../units/read-quantity.js';
import { isAbove } from '../units/tolerance.js';
import { checkLine } from './check-line.js';
import type { Declarations } from './declarations.js';
import {
  GRADE_SIZE_SCHEMA,
  NUT_SCHEMA,
  SCREW_SCHEMA,
  type Fit,
  type LineFiles,
  type NutDocument,
  type ScrewDocument,
  type ScrewType,
  type TypeDefaults,
} from './documents.js';
import { readEnds } from './ends.js';
import { readFigure, readFigures, type WrittenFigures } from './figures.js';
import type { Accessory, Component, Fits, ProductLine, RatingBasis, UsualBearing } from './model.js';
import { isPair, makePart } from './part.js';
import type { SupportUnit } from './support-units.js';

export function readRatingBasis(written: string): RatingBasis {
  const ratedIn = /rev|turn/i.test(written) ? 'revolutions' : 'distance';
  let amount = NaN;
  try {
    amount = readQuantity(written, ratedIn === 'distance' ? 'travel' : 'revolutions').value;
  } catch {
    // The message below says more than the unit reader's would.
  }
  if (amount > 0) return { ratedIn, amount };
  throw InputError.of('', `"${written}" is no rating basis. Give "1e6 in" or "1e6 rev".`);
}

export function defaultsFor(
  all: readonly TypeDefaults[],
  declared: Declarations,
  type: ScrewType,
  basis?: RatingBasis,
): WrittenFigures {
  const fitting = all.filter((entry) => entry.type === type && (!entry.ratedIn || entry.ratedIn === basis?.ratedIn));
  const written = Object.fromEntries(fitting.flatMap(({ figures }) => Object.entries(figures)));
  return readFigures(written, declared.figures, `Default for ${type} screws`);
}

const PLAIN_KEYS = { screw: Object.keys(SCREW_SCHEMA.properties), nut: Object.keys(NUT_SCHEMA.properties) };
const LASH = { label: 'Lash', kind: 'length', mayBeZero: true } as const;
const LEAD_ACCURACY = { label: 'Lead accuracy', kind: 'leadAccuracy', mayBeZero: true } as const;

/** An option that carries its own code and price fits every part of the lines that offer it. */
function accessoriesOfOptions(id: string, { options }: Declarations): Accessory[] {
  return options
    .filter(({ code, lines = [id] }) => code !== undefined && lines.includes(id))
    .map(({ name, label, code, price, priceSample }) => ({
      document: { option: name, description: label, code, price, priceSample },
      fits: () => true,
      isOfOption: true,
    }));
}

function fitReader({ screws, nuts }: LineFiles): (fit: Fit) => Fits {
  const known = { screws: new Set(screws.map(({ name }) => name)), nuts: new Set(nuts.map(({ name }) => name)) };
  return (fit) => {
    for (const key of ['screws', 'nuts'] as const) {
      const stray = fit[key]?.find((name) => !known[key].has(name));
      if (stray)
        throw InputError.of(key, `This line has no ${key.slice(0, -1)} "${stray}". ${suggest(stray, known[key])}`);
    }
    const [smallest = 0, largest = Infinity] = (['minDiameter', 'maxDiameter'] as const).map((key) => {
      const written = fit[key];
      return written === undefined ? undefined : at(key, () => readQuantity(written, 'length').value);
    });
    const [forScrews, forNuts] = [fit.screws && new Set(fit.screws), fit.nuts && new Set(fit.nuts)];
    return ({ screw, nut, figures }) =>
      !isAbove(figures.diameter?.value ?? 0, largest) &&
      !isAbove(smallest, figures.diameter?.value ?? 0) &&
      (forScrews?.has(screw.name) ?? true) &&
      (forNuts?.has(nut.name) ?? true);
  };
}

function pairUp(line: ProductLine): void {
  const screwsByName = new Map<string, ProductLine['screws']>();
  for (const screw of line.screws) screwsByName.set(screw.name, [...(screwsByName.get(screw.name) ?? []), screw]);
  line.parts = line.nuts.flatMap((nut) =>
    [...new Set(nut.document.screws)]
      .flatMap((name) => screwsByName.get(name) ?? [])
      .filter((screw) => isPair(line, screw, nut))
      .map((screw) => makePart(line, screw, nut)),
  );
}

/** What all the lines of an edition go by. */
export interface Shared {
  typeDefaults: readonly TypeDefaults[];
  usualBearings: readonly UsualBearing[];
  declared: Declarations;
  units: readonly SupportUnit[];
}

/** Reads one line's files, whose shape has been checked. Refuses it with the file, place and cause of each fault. */
export function readLine(id: string, files: LineFiles, shared: Shared): ProductLine {
  const { typeDefaults, usualBearings, declared } = shared;
  const { line: document } = files;
  const problems = new Problems();
  const file = (name: string): string => `catalog/${id}/${name}.json`;
  const readFit = fitReader(files);
  const inLineFile = <T>(field: string, read: () => T): T => at(file('line'), () => at(field, read));
  const rows = <Row, T>(name: string, documents: Row[], read: (row: Row) => T): T[] =>
    documents.flatMap(
      (row, index) => problems.attempt(file(name), () => at(`${name}[${index}]`, () => read(row))) ?? [],
    );
  const component = <D extends ScrewDocument | NutDocument>(row: D, of: 'screw' | 'nut'): Component<D> => ({
    name: row.name,
    hand: row.hand ?? 'right',
    material: row.material ?? document.material,
    document: row,
    figures: readFigures(row, declared.figures, row.source ?? document.source, { of, others: PLAIN_KEYS[of] }),
  });

  const ratingBasis = inLineFile('ratingBasis', () => readRatingBasis(document.ratingBasis));
  const line: ProductLine = {
    id,
    declared,
    document,
    ratingBasis,
    pricedPer: inLineFile('pricedPer', () => readQuantity(document.pricedPer, 'length').value),
    defaults: {
      ...defaultsFor(typeDefaults, declared, document.type, ratingBasis),
      ...inLineFile('defaults', () => readFigures(document.defaults ?? {}, declared.figures, document.source)),
    },
    screws: rows('screws', files.screws, (row) => component(row, 'screw')),
    nuts: rows('nuts', files.nuts, (row) => component(row, 'nut')),
    parts: [],
    accessories: rows('accessories', files.accessories, (row): Accessory => {
      const [backlash, maxSpan] = (['backlash', 'maxSpan'] as const).map((key) => {
        const written = row[key];
        return written === undefined ? undefined : at(key, () => readFigure(written, LASH, document.source));
      });
      return { document: row, fits: readFit(row), backlash, maxSpan };
    }).concat(accessoriesOfOptions(id, declared)),
    ends: at(file('ends'), () => readEnds(files.ends, document.source, readFit, shared)),
    otherwise: files.ends.otherwise ?? {},
    unwritten: files.ends.unwritten,
    housingsEstimated: files.ends.housingsEstimated,
    heavier: files.ends.heavier ?? {},
    usualBearings,
    mountings: files.ends.mountings,
    grades: (document.grades ?? []).map(({ name, code, leadAccuracy, sizes }, index) => ({
      name,
      code,
      sizes: sizes?.map((size, row) =>
        inLineFile(`grades[${index}].sizes[${row}]`, () => ({
          fits: readFit(size),
          figures: readFigures(size, declared.figures, document.source, {
            of: 'screw',
            others: Object.keys(GRADE_SIZE_SCHEMA.properties),
          }),
        })),
      ),
      leadAccuracy: inLineFile(`grades[${index}].leadAccuracy`, () =>
        readFigure(leadAccuracy, LEAD_ACCURACY, document.source),
      ),
    })),
  };
  problems.throwIfAny();
  pairUp(line);
  checkLine(line);
  return line;
}
