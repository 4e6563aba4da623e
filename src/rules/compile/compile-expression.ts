import type { Signature } from '../check-dimensions.js';
import type { Expression } from '../expression.js';
import { branch, call, combine, constant, ifMissing, known, logic, not } from './closures.js';
import { KERNELS } from './kernels.js';
import { encode, Lane, MISSING, NO, type Closure } from './lane.js';

/** Work over lists, which a formula cannot do itself. */
export interface ContextFunction<Context> extends Signature {
  /** The facts that stand for what it reads from the context. */
  reads: readonly string[];
  compute: (context: Context, values: Float64Array) => number;
}

export interface Scope<Context> {
  closureOf(fact: string): Closure<Context>;
  functions: ReadonlyMap<string, ContextFunction<Context>>;
}

/** Compiles an expression whose dimensions have been checked. */
export function compileExpression<C>(expression: Expression, scope: Scope<C>): Closure<C> {
  if (expression.node === 'constant') return constant(Lane.holding(encode(expression.value)));
  if (expression.node === 'fact') return scope.closureOf(expression.name);

  const { operator } = expression;
  const operands = expression.operands.map((operand) => compileExpression(operand, scope));
  const [first = constant<C>(MISSING), second = constant<C>(MISSING), third = constant<C>(MISSING)] = operands;
  switch (operator) {
    case 'if':
      return branch(first, second, third);
    case 'ifMissing':
      return ifMissing(first, second);
    case 'known':
      return known(first);
    case 'and':
    case 'or':
      return logic(operator, first, second);
    case 'not':
      return not(first);
    case 'negate':
      return combine(KERNELS['-'], constant(NO), first);
    case 'abs':
    case 'sqrt':
    case 'cbrt':
      return combine(KERNELS[operator], first);
    case '<':
      return combine(KERNELS['>'], second, first);
    case '>=':
      return combine(KERNELS['<='], second, first);
  }
  const contextual = scope.functions.get(operator);
  if (contextual) return call(contextual.compute, operands);
  return operands.reduce((left, right) => combine(KERNELS[operator as keyof typeof KERNELS], left, right));
}
