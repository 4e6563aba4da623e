import { InputError } from '../errors/errors.js';
import { splitQuantity, unitOfKind } from '../units/read-quantity.js';
import type { Written } from './document.js';

/** Seconds for `time`, metres for `distance`. */
export interface Life {
  measure: 'years' | 'time' | 'cycles' | 'distance';
  amount: number;
}

function measureLife(text: string): Life {
  const { unit, number } = splitQuantity(text);
  if (/^(y|yrs?|years?)\.?$/.test(unit)) return { measure: 'years', amount: number() };
  if (/^months?$/.test(unit)) return { measure: 'years', amount: number() / 12 };
  if (/^cycles?$/.test(unit)) return { measure: 'cycles', amount: number() };
  if (/^strokes?$/.test(unit)) return { measure: 'cycles', amount: number() / 2 };
  const [time, distance] = [unitOfKind(unit, 'hours'), unitOfKind(unit, 'travel')];
  if (time) return { measure: 'time', amount: number() * time.factor };
  // "2 mil" and "5M" are millions of something, and no screw is bought for a few metres.
  if (/^(m|mm|mils?)$/.test(unit) && number() < 1000)
    throw InputError.of(
      '',
      `"${text}" would be a very short distance. If millions are meant, write them out, as in "2 million cycles".`,
    );
  if (distance) return { measure: 'distance', amount: number(distance.system) * distance.factor };
  throw InputError.of(
    '',
    `"${text}" needs a unit of life: years, hours, cycles or a distance, as in "5 years" or "20000 h".`,
  );
}

export function readLife(written: Written): Life {
  const life = measureLife(String(written));
  if (life.amount <= 0) throw InputError.of('', `"${written}" will not do. Give more than zero.`);
  return life;
}
