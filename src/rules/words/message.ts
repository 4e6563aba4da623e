import type { UnitSystem } from '../../units/unit-table.js';
import { showFactValue } from '../fact.js';
import type { Row } from '../row.js';

const PLACEHOLDER = /\{([^{}]*)\}/g;

export function placeholdersIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
}

/** Puts each fact's value, with its unit, in place of its name in braces. */
export function fillMessage<C>(template: string, row: Row<C>, system: UnitSystem, digits = 4): string {
  // Every other piece is a name.
  return template
    .split(PLACEHOLDER)
    .reduce(
      (text, piece, at) =>
        text + (at % 2 === 0 ? piece : showFactValue(row.book.fact(piece).type, row.value(piece), system, digits)),
    );
}
