import * as D from './dimension.js';
import { GRAVITY, unitNamed, type Unit } from './unit-table.js';

const ONE: Unit = { factor: 1, dimension: D.NONE };

/** Spellings that the word-by-word reading would split or join wrongly. */
const RESPELLINGS: [RegExp, string][] = [
  [/(?:°|deg(?:rees?)?\.?)\s*(fahrenheit|celsius|[fc])\b/g, '°$1'],
  [/°(f|c)(?:ahrenheit|elsius)/g, '°$1'],
  [/\b(?:pounds?|lbs?)[- ](?:force|f)\b/g, 'lbf'],
  [/\b(?:kilograms?|kg)[- ](?:force|f)\b/g, 'kgf'],
  [/\b(kgf?|g)(c?m)(?=\^?2?$)/g, '$1*$2'],
  [/\b(lbf?|oz)(in|ft)(?=\^?2?$)/g, '$1*$2'],
  [/\b(in|ft)(lbf?s?|oz)$/g, '$1*$2'],
  [/\s+squared\b/g, '^2'],
  [/\bper\b/g, '/'],
  [/[()]/g, ' $& '],
];

const FACTOR = /^(\d+(?:\.\d+)?)?\s*([a-zμω°%#"']+)(?:\^?(-?\d)(?!\d))?[\s*·•⋅.-]*/;

function combine(left: Unit, right: Unit, exponent: number): Unit {
  return {
    factor: left.factor * right.factor ** exponent,
    dimension: D.times(left.dimension, D.power(right.dimension, exponent)),
    system: left.system ?? right.system,
  };
}

function asWeight(unit: Unit): Unit {
  if (!D.sameDimension(unit.dimension, D.MASS)) return unit;
  return { ...unit, factor: unit.factor * GRAVITY, dimension: D.FORCE };
}

function readProduct(text: string, weigh: boolean): Unit | undefined {
  let product = ONE;
  let rest = text.trim();
  while (rest !== '') {
    const [whole, count = '1', word = '', exponent = '1'] = FACTOR.exec(rest) ?? [];
    const named = unitNamed(word);
    if (whole === undefined || !named) return undefined;
    const unit = weigh ? asWeight(named) : named;
    product = combine(product, { ...unit, factor: unit.factor * Number(count) }, Number(exponent));
    rest = rest.slice(whole.length);
  }
  return product;
}

/**
 * Reads a lower-case unit such as `lb-in`, `kg*m^2`, `mm/300 mm` or `v/(rad/s)`.
 * With `weigh`, pounds, ounces and kilograms stand for their weights.
 */
export function readUnit(text: string, weigh = false): Unit | undefined {
  const spelled = RESPELLINGS.reduce((sofar, [pattern, plain]) => sofar.replace(pattern, plain), text).trim();
  const [, outer, inner] = /^([^()]*)\/\s*\(([^()]+)\)$/.exec(spelled) ?? [];
  const parts =
    outer !== undefined && inner !== undefined
      ? [readUnit(outer, weigh), readUnit(inner, weigh)]
      : spelled.split('/').map((part, at) => (at > 0 && part.trim() === '' ? undefined : readProduct(part, weigh)));
  return parts.reduce<Unit | undefined>((unit, part, at) => unit && part && combine(unit, part, at > 0 ? -1 : 1), ONE);
}
