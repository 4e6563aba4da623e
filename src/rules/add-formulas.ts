import { InputError } from '../errors/errors.js';
import { at, Problems } from '../errors/problems.js';
import { readQuantity } from '../units/read-quantity.js';
import { checkDimensions } from './check-dimensions.js';
import type { FormulaDocument, ParameterDocument } from './documents.js';
import { factsIn, parseExpression } from './expression.js';
import type { FactBook } from './fact-book.js';

function readParameter(parameter: ParameterDocument): number {
  const read = (key: 'value' | 'least' | 'most'): number | undefined => {
    const written = parameter[key];
    return written === undefined ? undefined : at(key, () => readQuantity(written, parameter.kind).value);
  };
  const [value = NaN, least = -Infinity, most = Infinity] = [read('value'), read('least'), read('most')];
  if (value < least) throw InputError.of('value', `${parameter.label} cannot be less than ${parameter.least ?? ''}.`);
  if (value > most) throw InputError.of('value', `${parameter.label} cannot be more than ${parameter.most ?? ''}.`);
  return value;
}

export function addParameters<C>(book: FactBook<C>, parameters: readonly ParameterDocument[]): void {
  const problems = new Problems();
  parameters.forEach((parameter, index) => {
    problems.attempt(`parameters[${index}]`, () => {
      const { name, label, kind, help } = parameter;
      book.declare({ name, label, type: kind, origin: 'parameter', help });
      book.parameters.set(name, readParameter(parameter));
    });
  });
  problems.throwIfAny();
}

function cycleFrom<C>(book: FactBook<C>, start: string): string[] | undefined {
  const seen = new Set<string>();
  const follow = (path: string[]): string[] | undefined => {
    for (const input of book.readBy(path.at(-1) ?? start)) {
      if (input === start) return [...path, input];
      if (seen.has(input)) continue;
      seen.add(input);
      const cycle = follow([...path, input]);
      if (cycle) return cycle;
    }
    return undefined;
  };
  return follow([start]);
}

/** Where a formula stands in the files, or else where its expression does. */
export type PlaceOf = (index: number, isOfExpression: boolean) => string;

export const placeInList: PlaceOf = (index, isOfExpression) =>
  `formulas[${index}]${isOfExpression ? '.expression' : ''}`;

/** Formulas may stand in any order. Each is parsed, checked for dimensions, and refused if it depends on itself. */
export function addFormulas<C>(book: FactBook<C>, formulas: readonly FormulaDocument[], placeOf = placeInList): void {
  const problems = new Problems();
  const forEach = (isOfExpression: boolean, step: (formula: FormulaDocument) => void): void => {
    formulas.forEach((formula, index) => problems.attempt(placeOf(index, isOfExpression), () => step(formula)));
    problems.throwIfAny();
  };

  forEach(false, ({ name, label, kind, help }) => book.declare({ name, label, type: kind, origin: 'formula', help }));
  forEach(true, (document) => {
    const expression = parseExpression(document.expression);
    checkDimensions(expression, document.kind, book);
    book.formulas.set(document.name, { document, expression, reads: factsIn(expression) });
  });
  forEach(true, ({ name, label }) => {
    const cycle = cycleFrom(book, name);
    if (cycle) throw InputError.of('', `${label} depends on itself: ${cycle.join(' → ')}. Break the circle.`);
  });
}
