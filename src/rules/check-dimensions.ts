import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { NONE, per, power, sameDimension, times, type Dimension } from '../units/dimension.js';
import { describeDimension, KINDS, type Kind } from '../units/kinds.js';
import { constantOf, type Expression } from './expression.js';
import { describeType, isQuantity, readFactValue, type Fact, type FactType } from './fact.js';

/** `zero` is the number 0, which fits every dimension. */
type Shape = Dimension | 'boolean' | 'text' | 'zero';

export interface Signature {
  takes: readonly FactType[];
  gives: Kind;
}

export interface Names {
  fact(name: string): Fact;
  functions: ReadonlyMap<string, Signature>;
}

const BUILT_IN = ['min', 'max', 'abs', 'sqrt', 'cbrt', 'if', 'ifMissing', 'known'];

const shapeOfType = (type: FactType): Shape => (isQuantity(type) ? KINDS[type].dimension : type);

function describe(shape: Shape): string {
  if (shape === 'zero') return 'a plain number';
  return typeof shape === 'string' ? describeType(shape) : describeDimension(shape);
}

function common(left: Shape, right: Shape): Shape | undefined {
  if (left === 'zero' && typeof right !== 'string') return right;
  if (right === 'zero' && typeof left !== 'string') return left;
  if (typeof left === 'string' || typeof right === 'string') return left === right ? left : undefined;
  return sameDimension(left, right) ? left : undefined;
}

function alike(shapes: Shape[], verb: string): Shape {
  return shapes.reduce((left, right) => {
    const shape = common(left, right);
    if (!shape)
      throw InputError.of('', `This ${verb} ${describe(left)} and ${describe(right)}, which do not go together.`);
    return shape;
  });
}

function dimensionOf(shape: Shape | undefined): Dimension {
  if (shape === undefined || shape === 'zero') return NONE;
  if (typeof shape === 'string') throw InputError.of('', `This does arithmetic on a value that is ${describe(shape)}.`);
  return shape;
}

function checkChoice([left, right]: Expression[], names: Names): void {
  if (left?.node === 'constant' && right?.node === 'fact') checkChoice([right, left], names);
  if (left?.node === 'fact' && right?.node === 'constant' && typeof right.value === 'string') {
    readFactValue(names.fact(left.name), right.value);
  }
}

function shapeOfCall(operator: string, shapes: Shape[], names: Names): Shape {
  const takes = (count: number): void => {
    if (shapes.length !== count) throw InputError.of('', `${operator} takes ${count} values, not ${shapes.length}.`);
  };
  switch (operator) {
    case 'min':
    case 'max':
      if (shapes.length < 2) takes(2);
      return dimensionOf(alike(shapes, 'compares'));
    case 'abs':
    case 'negate':
    case 'sqrt':
    case 'cbrt':
      takes(1);
      return power(dimensionOf(shapes[0]), { abs: 1, negate: 1, sqrt: 1 / 2, cbrt: 1 / 3 }[operator]);
    case 'known':
      takes(1);
      return 'boolean';
    case 'ifMissing':
      takes(2);
      return alike(shapes, 'chooses between');
    case 'if':
      takes(3);
      alike([...shapes.slice(0, 1), 'boolean'], 'needs a test, but mixes');
      return alike(shapes.slice(1), 'chooses between');
  }
  const signature = names.functions.get(operator);
  if (!signature) {
    throw InputError.of(
      '',
      `There is no function "${operator}". ${suggest(operator, [...BUILT_IN, ...names.functions.keys()])}`,
    );
  }
  takes(signature.takes.length);
  signature.takes.forEach((kind, at) =>
    alike([shapeOfType(kind), ...shapes.slice(at, at + 1)], `call of ${operator} mixes`),
  );
  return shapeOfType(signature.gives);
}

function shapeOf(expression: Expression, names: Names): Shape {
  if (expression.node === 'fact') return shapeOfType(names.fact(expression.name).type);
  if (expression.node === 'constant') {
    if (typeof expression.value === 'number') return expression.value === 0 ? 'zero' : NONE;
    return typeof expression.value === 'string' ? 'text' : 'boolean';
  }
  const { operator, operands } = expression;
  const shapes = operands.map((operand) => shapeOf(operand, names));
  switch (operator) {
    case '+':
    case '-':
      return dimensionOf(alike(shapes, operator === '+' ? 'adds' : 'subtracts'));
    case '*':
      return times(dimensionOf(shapes[0]), dimensionOf(shapes[1]));
    case '/':
      return per(dimensionOf(shapes[0]), dimensionOf(shapes[1]));
    case '^': {
      const exponent = constantOf(operands[1]);
      if (exponent === undefined) throw InputError.of('', 'A power needs a plain number, such as ^2 or ^(1/3).');
      return power(dimensionOf(shapes[0]), exponent);
    }
    case '==':
    case '!=':
      alike(shapes, 'compares');
      checkChoice(operands, names);
      return 'boolean';
    case '<':
    case '<=':
    case '>':
    case '>=':
      dimensionOf(alike(shapes, 'compares'));
      return 'boolean';
    case 'and':
    case 'or':
    case 'not':
      return alike([...shapes, 'boolean'], `"${operator}" mixes`);
    default:
      return shapeOfCall(operator, shapes, names);
  }
}

/** Throws an InputError unless the expression is sound and gives the declared type. */
export function checkDimensions(expression: Expression, type: FactType, names: Names): void {
  const shape = shapeOf(expression, names);
  if (!common(shape, shapeOfType(type))) {
    throw InputError.of('', `This works out to ${describe(shape)}, but it is declared as ${describeType(type)}.`);
  }
}

/** Whether a rule may compare two facts. A temperature is never comparable with a change of temperature. */
export function comparable(left: FactType, right: FactType): boolean {
  if ((left === 'temperature') !== (right === 'temperature')) return false;
  return common(shapeOfType(left), shapeOfType(right)) !== undefined;
}
