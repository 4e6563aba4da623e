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

const FACTOR = /^([a-zμω°%#"']+)(?:\^?(-?\d)(?!\d))?[\s*·•⋅.-]*/;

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

/** A count may only open a divisor, as in mm/300 mm. Anywhere else, "30-40 in" would come to 1200 in. */
function readProduct(text: string, weigh: boolean, isDivisor: boolean): Unit | undefined {
  const [opening = '', count = '1'] = (isDivisor ? /^\s*(\d+(?:\.\d+)?)\s*(?=[a-z])/.exec(text) : null) ?? [];
  let product = { ...ONE, factor: Number(count) };
  let rest = text.slice(opening.length).trim();
  while (rest !== '') {
    const [whole, word = '', exponent = '1'] = FACTOR.exec(rest) ?? [];
    const named = unitNamed(word);
    if (whole === undefined || !named) return undefined;
    product = combine(product, weigh ? asWeight(named) : named, Number(exponent));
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
      : spelled
          .split('/')
          .map((part, at) => (at > 0 && part.trim() === '' ? undefined : readProduct(part, weigh, at > 0)));
  return parts.reduce<Unit | undefined>((unit, part, at) => unit && part && combine(unit, part, at > 0 ? -1 : 1), ONE);
}
