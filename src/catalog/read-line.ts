import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { at, Problems } from '../errors/problems.js';
import { readQuantity } from '../units/read-quantity.js';
import { isAbove } from '../units/tolerance.js';
import { checkLine } from './check-line.js';
import type {
  DefaultFigures,
  Fit,
  LineFiles,
  NutDocument,
  ScrewDocument,
  ScrewType,
  TypeDefaults,
} from './documents.js';
import { readEnds } from './ends.js';
import { FIGURE_NAMES, readFigure } from './figures.js';
import type { Component, Fits, ProductLine, RatingBasis, WrittenFigures } from './model.js';
import { isPair, makePart } from './part.js';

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

export function readFigures(document: DefaultFigures, source: string): WrittenFigures {
  const problems = new Problems();
  const figures: WrittenFigures = {};
  for (const name of FIGURE_NAMES) {
    const written = document[name];
    if (written === undefined) continue;
    figures[name] = written === null ? undefined : problems.attempt(name, () => readFigure(written, name, source));
  }
  problems.throwIfAny();
  return figures;
}

export function defaultsFor(all: readonly TypeDefaults[], type: ScrewType, basis?: RatingBasis): WrittenFigures {
  const fitting = all.filter((entry) => entry.type === type && (!entry.ratedIn || entry.ratedIn === basis?.ratedIn));
  return readFigures(
    Object.assign({}, ...fitting.map(({ figures }) => figures)) as DefaultFigures,
    `Default for ${type} screws`,
  );
}

function fitReader({ screws, nuts }: LineFiles): (fit: Fit) => Fits {
  const known = { screws: new Set(screws.map(({ name }) => name)), nuts: new Set(nuts.map(({ name }) => name)) };
  return (fit) => {
    for (const key of ['screws', 'nuts'] as const) {
      const stray = fit[key]?.find((name) => !known[key].has(name));
      if (stray)
        throw InputError.of(key, `This line has no ${key.slice(0, -1)} "${stray}". ${suggest(stray, known[key])}`);
    }
    const { maxDiameter } = fit;
    const largest = maxDiameter ? at('maxDiameter', () => readQuantity(maxDiameter, 'length').value) : Infinity;
    const [forScrews, forNuts] = [fit.screws && new Set(fit.screws), fit.nuts && new Set(fit.nuts)];
    return ({ screw, nut, figures }) =>
      !isAbove(figures.diameter?.value ?? 0, largest) &&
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

/** Reads one line's files, whose shape has been checked. Refuses it with the file, place and cause of each fault. */
export function readLine(id: string, files: LineFiles, typeDefaults: readonly TypeDefaults[]): ProductLine {
  const { line: document } = files;
  const problems = new Problems();
  const file = (name: string): string => `catalog/${id}/${name}.json`;
  const readFit = fitReader(files);
  const inLineFile = <T>(field: string, read: () => T): T => at(file('line'), () => at(field, read));
  const rows = <Row, T>(name: string, documents: Row[], read: (row: Row) => T): T[] =>
    documents.flatMap(
      (row, index) => problems.attempt(file(name), () => at(`${name}[${index}]`, () => read(row))) ?? [],
    );
  const component = <D extends ScrewDocument | NutDocument>(row: D): Component<D> => ({
    name: row.name,
    hand: row.hand ?? 'right',
    material: row.material ?? document.material,
    document: row,
    figures: readFigures(row, row.source ?? document.source),
  });

  const ratingBasis = inLineFile('ratingBasis', () => readRatingBasis(document.ratingBasis));
  const line: ProductLine = {
    id,
    document,
    ratingBasis,
    pricedPer: inLineFile('pricedPer', () => readQuantity(document.pricedPer, 'length').value),
    defaults: {
      ...defaultsFor(typeDefaults, document.type, ratingBasis),
      ...inLineFile('defaults', () => readFigures(document.defaults ?? {}, document.source)),
    },
    screws: rows('screws', files.screws, component),
    nuts: rows('nuts', files.nuts, component),
    parts: [],
    accessories: rows('accessories', files.accessories, (row) => {
      const { backlash } = row;
      const read =
        backlash === undefined ? undefined : at('backlash', () => readFigure(backlash, 'backlash', document.source));
      return { document: row, fits: readFit(row), backlash: read };
    }),
    ends: at(file('ends'), () => readEnds(files.ends, document.source, readFit)),
    mountings: files.ends.mountings,
    grades: (document.grades ?? []).map(({ name, code, leadAccuracy }, index) => ({
      name,
      code,
      leadAccuracy: inLineFile(`grades[${index}].leadAccuracy`, () =>
        readFigure(leadAccuracy, 'leadAccuracy', document.source),
      ),
    })),
  };
  problems.throwIfAny();
  pairUp(line);
  checkLine(line);
  return line;
}
