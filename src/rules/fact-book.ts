import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { compileExpression, type ContextFunction } from './compile/compile-expression.js';
import { gather, isUniform } from './compile/kernels.js';
import { encode, Lane, MISSING, NOT_ASKED, type Closure, type Frame } from './compile/lane.js';
import type { FormulaDocument } from './documents.js';
import { operatorsIn, type Expression } from './expression.js';
import type { Fact } from './fact.js';

export interface Formula {
  document: FormulaDocument;
  expression: Expression;
  /** The facts that it names. */
  reads: string[];
}

/** Every fact that a set of rules may name, and how each is found. */
export class FactBook<Context> {
  readonly facts = new Map<string, Fact>();
  readonly formulas = new Map<string, Formula>();
  readonly parameters = new Map<string, number>();
  readonly functions: ReadonlyMap<string, ContextFunction<Context>>;
  private readonly closures = new Map<string, Closure<Context>>();
  private readonly inputs = new Map<string, ReadonlySet<string>>();
  private frame: Frame<Context> | undefined;
  /** Counts the changes of frame. */
  private turn = 0;

  constructor(given: readonly Fact[], functions: Readonly<Record<string, ContextFunction<Context>>> = {}) {
    this.functions = new Map(Object.entries(functions));
    for (const fact of given) this.declare(fact);
    this.declare({ name: 'pi', label: 'π', type: 'number', origin: 'parameter' });
    this.parameters.set('pi', Math.PI);
  }

  declare(fact: Fact): void {
    const taken = this.facts.get(fact.name);
    if (taken) throw InputError.of('name', `"${fact.name}" already stands for ${taken.label}. Choose another name.`);
    this.facts.set(fact.name, fact);
  }

  fact(name: string): Fact {
    const fact = this.facts.get(name);
    if (!fact) throw InputError.of('', `There is no fact "${name}". ${suggest(name, this.facts.keys())}`);
    return fact;
  }

  /** The facts that a formula names; none for any other fact. */
  readBy(name: string): readonly string[] {
    return this.formulas.get(name)?.reads ?? [];
  }

  /** A fact with all that it rests on, however indirectly. */
  restsOn(name: string): ReadonlySet<string> {
    let all = this.inputs.get(name);
    if (!all) {
      const expression = this.formulas.get(name)?.expression;
      const fromContext = (expression ? operatorsIn(expression) : []).flatMap(
        (operator) => this.functions.get(operator)?.reads ?? [],
      );
      all = new Set([name, ...fromContext, ...this.readBy(name).flatMap((input) => [...this.restsOn(input)])]);
      this.inputs.set(name, all);
    }
    return all;
  }

  closureOf(name: string): Closure<Context> {
    return (
      this.closures.get(name) ??
      this.shared(name, () => {
        const [out, fallback] = [new Lane(), this.fallback(name)];
        return (frame) => (readGiven(name, frame, out) ? out : fallback(frame));
      })
    );
  }

  /** The one closure for a fact, or for a comparison that many rules make. */
  shared(key: string, compile: () => Closure<Context>): Closure<Context> {
    const closure = this.closures.get(key) ?? this.remembering(compile());
    this.closures.set(key, closure);
    return closure;
  }

  /**
   * Works a closure out once for a frame, however many formulas and rules read it. Its lane may be another closure's,
   * so it is forgotten as soon as any fact is read from another frame.
   */
  remembering(closure: Closure<Context>): Closure<Context> {
    let turn = -1;
    let lane = MISSING;
    return (frame) => {
      if (frame !== this.frame) {
        this.frame = frame;
        this.turn++;
      }
      if (turn !== this.turn) {
        lane = closure(frame);
        turn = this.turn;
      }
      return lane;
    };
  }

  private fallback(name: string): Closure<Context> {
    const formula = this.formulas.get(name);
    if (formula) return compileExpression(formula.expression, this);
    const parameter = this.parameters.get(name);
    const absent = this.fact(name).origin === 'application' ? NOT_ASKED : MISSING;
    const lane = parameter === undefined ? absent : Lane.holding(parameter);
    return () => lane;
  }
}

/** Fills the lane if the frame holds the fact. Neighbouring parts often agree, and then share one value. */
function readGiven(name: string, { columns, rows, shared }: Frame<unknown>, out: Lane): boolean {
  const column = columns.get(name);
  if (column) {
    const count = out.fit(isUniform(column, rows) ? 0 : -1, rows.length);
    gather(out.values, count, column, rows);
    return true;
  }
  for (const values of shared) {
    const value = values.get(name);
    if (value === undefined) continue;
    out.fit(0, 1);
    out.values[0] = encode(value);
    return true;
  }
  return false;
}
