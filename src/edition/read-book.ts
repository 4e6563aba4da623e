import { CYCLE_FUNCTIONS } from '../application/cycle-functions.js';
import { APPLICATION_FACTS, chosenFact } from '../application/facts.js';
import { factsOfQuestion } from '../application/questions/answers.js';
import type { Questionnaire } from '../application/questions/questionnaire.js';
import type { Declarations } from '../catalog/declarations.js';
import { toleranceOfGrade } from '../catalog/lead-tolerances.js';
import { catalogFacts, factsRead, figureReaders, optionReaders } from '../catalog/part-facts.js';
import { InputError } from '../errors/errors.js';
import { at, Problems } from '../errors/problems.js';
import { orderFacts } from '../pricing/price-rule.js';
import { addFormulas, addParameters, placeInList, type PlaceOf } from '../rules/add-formulas.js';
import { FactBook } from '../rules/fact-book.js';
import { describeType, type Fact, type FactType } from '../rules/fact.js';
import type { Context } from './context.js';
import { readFile, type EditionFiles } from './files.js';
import { fittedFormula, specialOptionFormula } from './option-rules.js';
import { APPROVAL_FACTS, factsFor } from './rule-sets.js';

/** The formulas and parameters that Pitchline itself reads. An edition that lacks one gets it from the shipped files. */
export const NEEDED_FACTS: Readonly<Record<string, FactType>> = {
  span: 'length',
  overallLength: 'length',
  rpm: 'rpm',
  permissibleSpeed: 'rpm',
  dnSpeedLimit: 'rpm',
  permissibleColumnLoad: 'force',
  lifeLoad: 'force',
  lifeTravel: 'travel',
};

/** The facts that no file declares. */
export function builtInFacts(lineIds: readonly string[], tiers: readonly string[]): Fact[] {
  return [...APPLICATION_FACTS, ...catalogFacts(lineIds), ...orderFacts(tiers), ...APPROVAL_FACTS];
}

function declareEach<T>(
  book: FactBook<Context>,
  list: string,
  members: Iterable<T>,
  factsOf: (member: T) => Fact[],
): void {
  const problems = new Problems();
  [...members].forEach((member, index) =>
    problems.attempt(`rules/${list}.json at ${list}[${index}]`, () =>
      factsOf(member).forEach((fact) => book.declare(fact)),
    ),
  );
  problems.throwIfAny();
}

export function readBook(
  files: EditionFiles,
  given: readonly Fact[],
  { figures, options }: Declarations,
  { own, defaults }: Questionnaire,
): FactBook<Context> {
  const book = new FactBook<Context>(given, {
    ...CYCLE_FUNCTIONS,
    toleranceOfGrade: toleranceOfGrade(defaults.leadTolerances ?? []),
  });
  declareEach(book, 'figures', figures.values(), (figure) => factsRead(figureReaders(figure)));
  declareEach(book, 'options', options, (option) => [chosenFact(option), ...factsRead(optionReaders(option))]);
  declareEach(book, 'inputs', own, (question) =>
    factsOfQuestion(question).map((fact) => ({ ...fact, role: 'answer' })),
  );
  const [{ parameters }, { formulas }] = [readFile(files, 'parameters'), readFile(files, 'formulas')];
  at('rules/parameters.json', () => addParameters(book, parameters));

  const derived = [...options.map(fittedFormula), specialOptionFormula(options)];
  const all = [...formulas, ...derived.filter((formula) => !formulas.some(({ name }) => name === formula.name))];
  const placeOf: PlaceOf = (index, isOfExpression) =>
    index < formulas.length
      ? `rules/formulas.json at ${placeInList(index, isOfExpression)}`
      : `rules/options.json at options[${derived.findIndex((formula) => formula === all[index])}].${isOfExpression ? 'fittedWhen' : 'name'}`;
  addFormulas(book, all, placeOf);
  all.forEach(({ name }, index) =>
    at(placeOf(index, true), () => book.readBy(name).map((input) => factsFor('selection', book).fact(input))),
  );

  const fitted = options.map(({ name }) => [`${name}Fitted`, 'boolean'] as const);
  for (const [name, type] of [...Object.entries(NEEDED_FACTS), ...fitted]) {
    if (book.facts.get(name)?.type !== type)
      throw InputError.of('rules/formulas.json', `Pitchline needs a formula "${name}" that is ${describeType(type)}.`);
  }
  for (const [name] of fitted) book.facts.set(name, { ...book.fact(name), role: 'fitted' });
  return book;
}
