import { CYCLE_FUNCTIONS } from '../application/cycle-functions.js';
import type { Cycle } from '../application/cycle.js';
import { findGuide, type Defaults } from '../application/defaults.js';
import { APPLICATION_FACTS } from '../application/facts.js';
import { readFigure } from '../catalog/figures.js';
import { indexLooseParts, type LoosePart } from '../catalog/loose-parts.js';
import type { Part, ProductLine } from '../catalog/model.js';
import { catalogFacts, DESCRIBED_LINE } from '../catalog/part-facts.js';
import { readFigures, readLine } from '../catalog/read-line.js';
import { InputError } from '../errors/errors.js';
import { at, Problems } from '../errors/problems.js';
import { orderFacts } from '../pricing/price-rule.js';
import { checkFormat } from '../reference/format.js';
import { addFormulas, addParameters } from '../rules/add-formulas.js';
import { FactBook } from '../rules/fact-book.js';
import { describeType } from '../rules/fact.js';
import { compileRuleSets, type RuleSets } from './compile-rules.js';
import type { ReferenceApplication } from './file-schemas.js';
import { idOfFiles, kindOfFile, lineIdsOf, readFile, type EditionFiles } from './files.js';
import { APPROVAL_FACTS, factsFor, REQUIRED_FACTS } from './rule-sets.js';
import { checkSeller, type Seller } from './seller.js';

/** What the formulas' functions read: the load cycle, where there is an application. */
export type Context = Cycle | undefined;

/** One validated set of catalog, formulas, rules, prices and terms. It never changes. */
export interface Edition extends RuleSets<Context> {
  id: string;
  files: EditionFiles;
  seller: Seller;
  defaults: Defaults;
  applications: ReferenceApplication[];
  lines: ProductLine[];
  parts: Part[];
  looseParts: ReadonlyMap<string, LoosePart>;
  book: FactBook<Context>;
}

function readDefaults(files: EditionFiles): Defaults {
  const defaults = readFile(files, 'defaults');
  at('rules/defaults.json', () => {
    if (!findGuide(defaults, defaults.guide))
      throw InputError.of('guide', `There is no guide "${defaults.guide}" in the list.`);
    defaults.parts.forEach(({ figures }, index) => at(`parts[${index}].figures`, () => readFigures(figures, '')));
    at('describedEndLength', () => readFigure(defaults.describedEndLength, 'end', ''));
  });
  return defaults;
}

function readLineFiles(files: EditionFiles, id: string, defaults: Defaults): ProductLine {
  const path = (name: string): string => `catalog/${id}/${name}.json`;
  if (id === DESCRIBED_LINE)
    throw InputError.of(path('line'), `"${id}" is kept for parts that are in no catalog. Rename the line.`);
  const line = readLine(
    id,
    {
      line: readFile(files, 'line', path('line')),
      screws: readFile(files, 'screws', path('screws')).screws,
      nuts: readFile(files, 'nuts', path('nuts')).nuts,
      ends: readFile(files, 'ends', path('ends')),
      accessories: readFile(files, 'accessories', path('accessories')).accessories,
    },
    defaults.parts,
  );
  at(`${path('line')} at reference.pattern`, () => checkFormat(line));
  return line;
}

function readBook(files: EditionFiles, lines: ProductLine[], seller: Seller): FactBook<Context> {
  const given = [...APPLICATION_FACTS, ...catalogFacts(lines), ...orderFacts(seller.tiers), ...APPROVAL_FACTS];
  const book = new FactBook(given, CYCLE_FUNCTIONS);
  const [{ parameters }, { formulas }] = [readFile(files, 'parameters'), readFile(files, 'formulas')];
  at('rules/parameters.json', () => addParameters(book, parameters));
  at('rules/formulas.json', () => {
    addFormulas(book, formulas);
    formulas.forEach(({ name }, index) =>
      at(`formulas[${index}].expression`, () =>
        book.readBy(name).map((input) => factsFor('selection', book).fact(input)),
      ),
    );
    for (const [name, type] of Object.entries(REQUIRED_FACTS)) {
      if (book.facts.get(name)?.type !== type)
        throw InputError.of('', `Pitchline needs a formula "${name}" that is ${describeType(type)}.`);
    }
  });
  return book;
}

/** Validates and compiles an edition. A bad one is refused with the file, place and cause of its faults. */
export function compileEdition(files: EditionFiles): Edition {
  const problems = new Problems();
  for (const path of Object.keys(files).filter((each) => !kindOfFile(each))) {
    problems.add(path, 'This is not a file of an edition. Check its name and folder, or remove it.');
  }
  problems.throwIfAny();

  const seller = readFile(files, 'seller');
  at('rules/seller.json', () => checkSeller(seller));
  const defaults = readDefaults(files);
  const lines = lineIdsOf(files).flatMap((id) => problems.attempt('', () => readLineFiles(files, id, defaults)) ?? []);
  problems.throwIfAny();

  const book = readBook(files, lines, seller);
  return {
    id: idOfFiles(files),
    files,
    seller,
    defaults,
    applications: readFile(files, 'applications').applications,
    lines,
    parts: lines.flatMap(({ parts }) => parts),
    looseParts: indexLooseParts(lines),
    book,
    ...compileRuleSets(files, book),
  };
}
