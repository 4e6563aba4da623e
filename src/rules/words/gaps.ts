import { compileExpression } from '../compile/compile-expression.js';
import type { Expression } from '../expression.js';
import type { Row } from '../row.js';

/** Follows only what is absent and needed: not a branch that is not taken, nor a figure that has a fallback. */
function causesIn<C>(expression: Expression, row: Row<C>): string[] {
  if (expression.node === 'fact') return gapsBehind([expression.name], row);
  if (expression.node === 'constant') return [];
  const valueOf = (each: Expression): number => row.run(compileExpression(each, row.book));
  const absent = (operands: Expression[]): string[] =>
    operands.filter((each) => Number.isNaN(valueOf(each))).flatMap((each) => causesIn(each, row));
  const [test] = expression.operands;
  if (expression.operator !== 'if' || !test) return absent(expression.operands);
  const taken = Number.isNaN(valueOf(test)) ? 0 : valueOf(test) === 1 ? 1 : 2;
  return absent(expression.operands.slice(taken, taken + 1));
}

/** The missing facts that leave these without a value. */
export function gapsBehind<C>(names: readonly string[], row: Row<C>): string[] {
  const causes = names
    .filter((name) => Number.isNaN(row.number(name)) && row.isAsked(name))
    .flatMap((name) => {
      const formula = row.book.formulas.get(name);
      const deeper = formula ? causesIn(formula.expression, row) : [];
      return deeper.length > 0 ? deeper : [name];
    });
  return [...new Set(causes)];
}
