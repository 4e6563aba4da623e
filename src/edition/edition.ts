import { findGuide, type Defaults } from '../application/defaults.js';
import type { ApplicationDocument } from '../application/document.js';
import { CHOOSE } from '../application/questions/catalog-questions.js';
import { questionnaireOf, type Questionnaire } from '../application/questions/questionnaire.js';
import { checkAnswers } from '../application/read-application.js';
import { readUsualBearings } from '../catalog/bearings.js';
import { NEEDED_FIGURES, type Declarations, type FigureDeclaration } from '../catalog/declarations.js';
import type { NewLineDocument } from '../catalog/documents.js';
import { END_LENGTH, readFigure, readFigures } from '../catalog/figures.js';
import { indexLooseParts, type LoosePart } from '../catalog/loose-parts.js';
import type { Part, ProductLine } from '../catalog/model.js';
import { InputError } from '../errors/errors.js';
import { at, Problems } from '../errors/problems.js';
import { readTradeName, type TradeName } from '../reference/trade-names.js';
import { FactBook } from '../rules/fact-book.js';
import { describeType } from '../rules/fact.js';
import { readAdvice, type Advice } from './advice.js';
import { compileRuleSets, type RuleSets } from './compile-rules.js';
import type { Context } from './context.js';
import type { ReferenceApplication } from './file-schemas.js';
import { FORMAT, idOfFiles, kindOfFile, lineIdsOf, readFile, type EditionFiles } from './files.js';
import { readMotors, type Motors } from './motors.js';
import { builtInFacts, readBook } from './read-book.js';
import { readLines } from './read-lines.js';
import { readHint, type RemedyHint } from './remedy-hints.js';
import { readResult, type Result } from './results.js';
import { factsFor } from './rule-sets.js';
import { checkSeller, type Seller } from './seller.js';

/** One validated set of catalog, formulas, rules, prices and terms. It never changes. */
export interface Edition extends RuleSets<Context> {
  id: string;
  files: EditionFiles;
  seller: Seller;
  declared: Declarations;
  questionnaire: Questionnaire;
  results: Result[];
  remedies: RemedyHint<Context>[];
  advice: Advice;
  motors: Motors;
  tradeNames: TradeName[];
  applications: ReferenceApplication[];
  newLine: NewLineDocument;
  /** Those on offer, as are the parts. */
  lines: ProductLine[];
  /** With the hidden ones. */
  allLines: ProductLine[];
  parts: Part[];
  looseParts: ReadonlyMap<string, LoosePart>;
  book: FactBook<Context>;
}

/** Reads each member of a file's list, and refuses the file with all that is wrong in it. */
function readEach<Member, T>(list: string, members: readonly Member[], read: (member: Member) => T): T[] {
  const problems = new Problems();
  const all = members.flatMap(
    (member, index) => problems.attempt(`rules/${list}.json at ${list}[${index}]`, () => [read(member)]) ?? [],
  );
  problems.throwIfAny();
  return all;
}

function readDeclarations(files: EditionFiles): Declarations {
  const figures = new Map<string, FigureDeclaration>();
  readEach('figures', readFile(files, 'figures').figures, (figure) => {
    if (figures.has(figure.name)) throw InputError.of('name', `"${figure.name}" is declared twice. Remove one.`);
    figures.set(figure.name, figure);
  });
  for (const [name, kind] of Object.entries(NEEDED_FIGURES)) {
    if (figures.get(name)?.kind !== kind)
      throw InputError.of('rules/figures.json', `Pitchline needs a figure "${name}" that is ${describeType(kind)}.`);
  }
  const options = readEach('options', readFile(files, 'options').options, (option) => {
    const { name, code, price, lines } = option;
    if (name in CHOOSE)
      throw InputError.of('name', `"${name}" already stands for something that can be chosen. Choose another name.`);
    if (code === undefined && (price ?? lines) !== undefined)
      throw InputError.of('code', 'Give the code that stands for it in a reference number.');
    if (code !== undefined && price === undefined) throw InputError.of('price', 'Give its price, or 0 if it is free.');
    return option;
  });
  return { figures, options };
}

/** An example goes with the line that it names. */
export function isOnOffer(
  { line, application }: { line?: string; application?: unknown },
  lines: readonly ProductLine[],
): boolean {
  return [line, (application as ApplicationDocument | undefined)?.choose?.line].every(
    (named) => named === undefined || lines.some(({ id }) => id === named),
  );
}

function readDefaults(files: EditionFiles, declared: Declarations): Defaults {
  const defaults = readFile(files, 'defaults');
  at('rules/defaults.json', () => {
    if (!findGuide(defaults, defaults.guide))
      throw InputError.of('guide', `There is no guide "${defaults.guide}" in the list.`);
    defaults.parts.forEach(({ figures }, index) =>
      at(`parts[${index}].figures`, () => readFigures(figures, declared.figures, '')),
    );
    at('describedEndLength', () => readFigure(defaults.describedEndLength, END_LENGTH, ''));
  });
  return defaults;
}

/**
 * Validates and compiles an edition of the present format. A bad one is refused with the file, place and cause of its
 * faults. One that was upgraded on its way out of the store keeps the `id` that its quotes name.
 */
export function compileEdition(files: EditionFiles, id?: string): Edition {
  const problems = new Problems();
  const { format } = readFile(files, 'edition');
  if (format !== FORMAT)
    throw InputError.of(
      'rules/edition.json at format',
      `This edition has format ${format}, and this Pitchline reads up to ${FORMAT}. Upgrade Pitchline.`,
    );
  for (const path of Object.keys(files).filter((each) => !kindOfFile(each))) {
    problems.add(path, 'This is not a file of an edition. Check its name and folder, or remove it.');
  }
  problems.throwIfAny();

  const seller = readFile(files, 'seller');
  at('rules/seller.json', () => checkSeller(seller));
  const declared = readDeclarations(files);
  const defaults = readDefaults(files, declared);
  const usualBearings = at('rules/defaults.json', () => readUsualBearings(defaults.bearings ?? [], declared));
  const shared = { typeDefaults: defaults.parts, usualBearings, declared, units: readFile(files, 'supports').supports };
  const allLines = readLines(files, shared);
  const lines = allLines.filter(({ document }) => document.offered !== false);

  const [{ inputs }, { uses }] = [readFile(files, 'inputs'), readFile(files, 'uses')];
  const countsScrews = readFile(files, 'formulas').formulas.some(({ expression }) => /\bscrewCount\b/.test(expression));
  const questionnaire = at('rules/inputs.json', () =>
    questionnaireOf({ inputs, declared, lines, defaults, uses, countsScrews }),
  );
  readEach('uses', uses, ({ answers }) => at('answers', () => checkAnswers(answers, questionnaire)));
  const book = readBook(files, builtInFacts(lineIdsOf(files), seller.tiers), declared, questionnaire);
  const [adviceFile, motorsFile] = [readFile(files, 'advice'), readFile(files, 'motors')];
  return {
    // Hashing takes as long as compiling an edit, and most drafts are never asked for their id.
    get id() {
      return (id ??= idOfFiles(files));
    },
    files,
    seller,
    declared,
    questionnaire,
    results: readEach('results', readFile(files, 'results').results, (result) =>
      readResult(result, factsFor('selection', book)),
    ),
    remedies: readEach('remedies', readFile(files, 'remedies').remedies, (hint) => readHint(hint, book, questionnaire)),
    advice: at('rules/advice.json', () => readAdvice(adviceFile, book)),
    motors: at('rules/motors.json', () => readMotors(motorsFile, factsFor('selection', book))),
    tradeNames: readEach('trade-names', readFile(files, 'trade-names')['trade-names'], readTradeName),
    applications: readFile(files, 'applications').applications.filter((example) => isOnOffer(example, lines)),
    newLine: readFile(files, 'new-line'),
    lines,
    allLines,
    parts: lines.flatMap(({ parts }) => parts),
    looseParts: indexLooseParts(lines),
    book,
    ...compileRuleSets(files, book, declared.options),
  };
}
