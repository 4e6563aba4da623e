import { listWords } from '../../errors/nearest.js';
import type { Kind } from '../../units/kinds.js';
import { convert, show, type Quantity } from '../../units/show-quantity.js';
import { TOLERANCE } from '../../units/tolerance.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { otherFact } from '../condition.js';
import type { Outcome } from '../documents.js';
import { inSentence, isQuantity } from '../fact.js';
import type { Row } from '../row.js';
import type { Rule } from '../rule.js';
import { gapsBehind } from './gaps.js';
import { fillMessage } from './message.js';

export interface Explanation {
  message: string;
  actual?: Quantity;
  limit?: Quantity;
  /** The share of the capacity that is unused: 0.25 is a quarter in hand, and below 0 is over the limit. */
  margin?: number;
  /** How far the actual value is on the safe side of the limit. */
  headroom?: Quantity;
}

interface Measurement {
  kind: Kind;
  label: string;
  limitLabel: string;
  actual: number;
  limit: number;
  isCeiling: boolean;
}

function measure<C>({ measure: comparison }: Rule<C>, row: Row<C>): Measurement | undefined {
  if (!comparison) return undefined;
  const { type: kind, label } = row.book.fact(comparison.fact);
  const other = otherFact(comparison);
  const actual = row.number(comparison.fact);
  const limit = other === undefined ? Number(comparison.value) : row.number(other);
  if (!isQuantity(kind) || !Number.isFinite(actual) || !Number.isFinite(limit)) return undefined;
  const limitLabel = other === undefined ? 'The limit' : row.book.fact(other).label;
  return { kind, label, limitLabel, actual, limit, isCeiling: comparison.operator.startsWith('greater') };
}

/** 1 - demand / capacity. A ceiling's capacity is its limit; a floor's is the actual value. */
export function marginOf(actual: number, limit: number, isCeiling: boolean): number {
  const demand = isCeiling ? actual : limit;
  const capacity = isCeiling ? limit : actual;
  if (Math.abs(demand - capacity) <= TOLERANCE * Math.abs(capacity)) return 0;
  return capacity === 0 ? -Math.sign(demand) : (capacity - demand) / Math.abs(capacity);
}

/** Enough digits that a value just over its limit does not read the same as the limit. */
function digitsToTellApart({ actual, limit, kind }: Measurement, system: UnitSystem): number {
  return (
    [4, 5, 6, 7, 8].find((digits) => show(actual, kind, system, digits) !== show(limit, kind, system, digits)) ?? 4
  );
}

function messageFor<C>(
  rule: Rule<C>,
  outcome: Outcome,
  row: Row<C>,
  system: UnitSystem,
  measured?: Measurement,
): string {
  const { message, passMessage } = rule.document;
  if (outcome === 'fires') return fillMessage(message, row, system, measured ? digitsToTellApart(measured, system) : 4);
  if (outcome === 'unverified') {
    const missing = gapsBehind([...rule.scopeFacts, ...rule.conditionFacts], row).map((name) =>
      inSentence(row.book.fact(name).label),
    );
    return `Not verified: there is no figure for ${listWords(missing, 'or')}.`;
  }
  if (outcome === 'skipped') {
    const read = row.run(rule.applies) === 0 ? rule.scopeFacts : rule.conditionFacts;
    return read.every((name) => row.isAsked(name)) ? 'Does not apply.' : 'Not asked for.';
  }
  if (passMessage !== undefined) return fillMessage(passMessage, row, system);
  if (!measured) return 'Met.';
  const { label, limitLabel, actual, limit, kind } = measured;
  return `${label} is ${show(actual, kind, system)}; ${inSentence(limitLabel)} is ${show(limit, kind, system)}.`;
}

/** A rule's outcome in words and numbers. */
export function explain<C>(rule: Rule<C>, outcome: Outcome, row: Row<C>, system: UnitSystem): Explanation {
  const measured = outcome === 'skipped' ? undefined : measure(rule, row);
  const message = messageFor(rule, outcome, row, system, measured);
  if (!measured) return { message };
  const { actual, limit, kind, isCeiling } = measured;
  const isTemperature = kind === 'temperature';
  return {
    message,
    actual: convert(actual, kind, system),
    limit: convert(limit, kind, system),
    // A share of a temperature would depend on where its scale has zero.
    margin: isTemperature ? undefined : marginOf(actual, limit, isCeiling),
    headroom: convert(isCeiling ? limit - actual : actual - limit, isTemperature ? 'temperatureChange' : kind, system),
  };
}
