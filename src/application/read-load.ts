import { suggest } from '../errors/nearest.js';
import { isAbove, isClose } from '../units/tolerance.js';
import { findGuide, type Defaults, type Guide } from './defaults.js';
import type { ApplicationDocument, Written } from './document.js';
import type { FieldReader } from './field-reader.js';
import type { DutyStepDocument } from './questions/load-model.js';

export interface DutyStep {
  force: number;
  /** Of the travel, or of the time if the step has a speed. The shares add up to 1. */
  share: number;
  speed?: number;
  /** It was written with ±, so it pulls as much as it pushes. */
  reverses: boolean;
}

export type Load =
  | {
      given: 'mass';
      mass: number;
      friction: number;
      externalForce: number;
      counterweight: number;
      counterforce: number;
      assumedGuide?: Guide;
    }
  | { given: 'forces'; steps: DutyStep[] };

/** Three steps of 33.3% are a whole; three of 33% may hide a forgotten one. */
const SHARE_SLACK = 0.005;
export const isReversing = (written: Written): boolean => /^\s*(±|\+\s*\/?\s*[-−])/.test(String(written));

export const QUARTER_TURN = 0.25;

function readDuty(duty: DutyStepDocument[], reader: FieldReader): DutyStep[] {
  const isTimed = duty[0]?.timeShare !== undefined || duty[0]?.speed !== undefined;
  const steps = duty.map((step, index) => {
    const place = `duty[${index}]`;
    const { force, share, speed, timeShare } = step;
    const fits = isTimed
      ? share === undefined && speed !== undefined && timeShare !== undefined
      : share !== undefined && speed === undefined && timeShare === undefined;
    if (!fits)
      reader.add(place, 'Give every step a force and a share, or every step a force, a speed and a timeShare.');
    return {
      force: reader.quantity(`${place}.force`, force, 'force', 'any') ?? NaN,
      share: reader.quantity(`${place}.${isTimed ? 'timeShare' : 'share'}`, share ?? timeShare, 'ratio') ?? NaN,
      speed: reader.quantity(`${place}.speed`, speed, 'speed', 'not-negative'),
      reverses: isReversing(force),
    };
  });
  const total = steps.reduce((sum, { share }) => sum + share, 0);
  if (Math.abs(total - 1) > SHARE_SLACK) {
    reader.add('duty', `The shares add up to ${Number((total * 100).toFixed(2))}%. Make them add up to 100%.`);
  }
  if (steps.every(({ speed }) => speed === 0)) reader.add('duty', 'Every step stands still. Give one of them a speed.');
  return steps.map((step) => ({ ...step, share: step.share / total }));
}

/** The slope in turns: 0 is horizontal and a quarter is vertical. */
export function readIncline(document: ApplicationDocument, reader: FieldReader): number {
  const { orientation } = document;
  const angle = reader.answer(document, 'incline');
  if (orientation === 'inclined' && angle === undefined)
    reader.add('incline', 'An inclined screw needs its angle, such as "30°".');
  if (angle !== undefined && isAbove(angle, QUARTER_TURN))
    reader.add('incline', 'Give the angle from the horizontal: 90° at most.');
  if (orientation === undefined || orientation === 'inclined') return angle ?? 0;
  const implied = orientation === 'vertical' ? QUARTER_TURN : 0;
  if (angle !== undefined && !isClose(angle, implied)) {
    reader.add(
      'incline',
      `incline contradicts orientation "${orientation}". Remove it, or set orientation to "inclined".`,
    );
  }
  return implied;
}

export function readLoad(document: ApplicationDocument, defaults: Defaults, reader: FieldReader): Load {
  const { load, thrust, duty, friction, guide: guideName } = document;
  const derivedFrom = ['load', 'friction', 'guide', 'externalForce', 'counterweight', 'counterforce'] as const;
  reader.excludes(document, 'thrust', [...derivedFrom, 'duty'], 'thrust is already the whole axial force');
  reader.excludes(document, 'duty', [...derivedFrom], 'duty steps are already whole axial forces');
  reader.excludes(document, 'friction', ['guide'], 'a guide has its own friction');

  if (duty) return { given: 'forces', steps: readDuty(duty, reader) };
  if (thrust !== undefined) {
    return {
      given: 'forces',
      steps: [{ force: reader.answer(document, 'thrust') ?? NaN, share: 1, reverses: isReversing(thrust) }],
    };
  }
  if (load === undefined)
    reader.add('load', 'Give the load to be moved, such as "500 lb", or else a thrust or duty steps.');
  const guide = findGuide(defaults, guideName ?? defaults.guide);
  if (!guide)
    reader.add(
      'guide',
      `There is no guide "${guideName ?? ''}". ${suggest(
        guideName ?? '',
        defaults.guides.map(({ id }) => id),
      )}`,
    );
  return {
    given: 'mass',
    mass: reader.answer(document, 'load') ?? NaN,
    friction: friction ?? guide?.friction ?? NaN,
    externalForce: reader.answer(document, 'externalForce') ?? 0,
    counterweight: reader.answer(document, 'counterweight') ?? 0,
    counterforce: reader.answer(document, 'counterforce') ?? 0,
    assumedGuide: friction === undefined && guideName === undefined ? guide : undefined,
  };
}
