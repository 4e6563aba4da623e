import type { FactValue } from '../rules/fact.js';
import { readQuantity } from '../units/read-quantity.js';
import { isAbove } from '../units/tolerance.js';
import type { UnitSystem } from '../units/unit-table.js';
import { wishFor, type ApplicationDocument } from './document.js';
import { doubtfulPoints } from './doubtful-points.js';
import { chosenFact } from './facts.js';
import { FieldReader } from './field-reader.js';
import type { Move } from './profile.js';
import { readAnswers } from './questions/answers.js';
import { LOAD_MODEL } from './questions/load-model.js';
import type { Questionnaire } from './questions/questionnaire.js';
import { tidyApplication } from './questions/tidy.js';
import { readLife, type Life } from './read-life.js';
import { readIncline, readLoad, type Load } from './read-load.js';

/** An application as typed, in SI numbers. Remedies vary these and work out the rest again. */
export interface Inputs {
  document: ApplicationDocument;
  system: UnitSystem;
  load: Load;
  incline: number;
  move: Move;
  span?: number;
  overTravel?: number;
  cycleTime?: number;
  life?: Life;
  /** How a figure that could be misread was read. */
  readings: string[];
  /** The facts that go to the rules as they were given. */
  requirements: ReadonlyMap<string, FactValue | undefined>;
}

function readMove(document: ApplicationDocument, load: Load, span: number | undefined, reader: FieldReader): Move {
  reader.excludes(document, 'speed', ['moveTime'], 'each sets the speed');
  reader.excludes(document, 'accelTime', ['acceleration'], 'each sets the acceleration');
  const stepSpeeds = load.given === 'forces' ? load.steps.flatMap(({ speed }) => speed ?? []) : [];
  const move = {
    stroke: reader.answer(document, 'stroke') ?? span ?? NaN,
    speed: reader.answer(document, 'speed'),
    moveTime: reader.answer(document, 'moveTime'),
    accelTime: reader.answer(document, 'accelTime'),
    decelTime: reader.answer(document, 'decelTime'),
    acceleration: reader.answer(document, 'acceleration'),
  };

  if (document.stroke === undefined && span === undefined)
    reader.add('stroke', 'Give the stroke, such as "24 in", or else the span.');
  if (move.decelTime !== undefined && (move.accelTime ?? move.acceleration) === undefined) {
    reader.add('accelTime', 'With decelTime, give accelTime too.');
  }
  if (stepSpeeds.length > 0) {
    if (move.moveTime !== undefined)
      reader.add('moveTime', 'moveTime contradicts the speeds of the duty steps. Remove it.');
    if (isAbove(Math.max(...stepSpeeds), move.speed ?? Infinity)) {
      reader.add('speed', 'speed is the peak, but a duty step is faster. Raise it or remove it.');
    }
  } else if (move.speed === undefined && move.moveTime === undefined) {
    reader.add('speed', 'Give the speed, such as "300 in/min", or else moveTime, the time for one stroke.');
  }
  return move;
}

function checkLengths({ document, move, span, overTravel = 0, requirements }: Inputs, reader: FieldReader): void {
  const isShort = (length: number | undefined, needed: number): boolean =>
    length !== undefined && isAbove(needed, length);
  if (document.stroke !== undefined && isShort(span, move.stroke + overTravel)) {
    const needs = overTravel > 0 ? 'the stroke and the over-travel' : 'the stroke';
    reader.add('span', `The span is shorter than ${needs}. Lengthen it, or leave it out to have it worked out.`);
  }
  if (isShort(Number(requirements.get('givenLength')), span ?? move.stroke)) {
    reader.add(
      'part.length',
      `The screw is shorter than its ${span === undefined ? 'stroke' : 'span'}. Give its whole length.`,
    );
  }
}

function readRequirements(
  document: ApplicationDocument,
  questionnaire: Questionnaire,
  reader: FieldReader,
): Inputs['requirements'] {
  const { choose, part, loadFactor = LOAD_MODEL.loadFactor.default } = document;
  const facts = readAnswers(document, questionnaire, reader)
    .set('loadFactor', loadFactor)
    .set('givenLength', reader.quantity('part.length', part?.length, 'length'))
    .set('modified', choose?.modified ?? false)
    .set('wantedHand', choose?.hand)
    .set('byReference', false);
  for (const option of questionnaire.options) {
    const wish = wishFor(choose, option.name);
    facts.set(chosenFact(option).name, wish === undefined ? undefined : wish !== false);
  }
  return facts;
}

function withEndsApart(document: ApplicationDocument, reader: FieldReader): ApplicationDocument {
  const { ends, ...choose } = document.choose ?? {};
  if (ends === undefined) return document;
  if ((choose.driveEnd ?? choose.otherEnd) !== undefined)
    reader.add('choose.ends', 'ends contradicts driveEnd and otherEnd. Use one way or the other.');
  const [driveEnd, otherEnd] = ends.split('/').map((code) => code.trim());
  return { ...document, choose: { ...choose, driveEnd, otherEnd } };
}

/** Reads an application, or throws an InputError that names every field that is wrong. */
export function readInputs(value: unknown, questionnaire: Questionnaire): Inputs {
  const reader = new FieldReader();
  const document = withEndsApart(questionnaire.validator.read(tidyApplication(value, questionnaire)), reader);
  reader.excludes(document, 'cyclesPerHour', ['cycleTime'], 'each sets the cycle rate');
  const load = readLoad(document, questionnaire.defaults, reader);
  const span = reader.answer(document, 'span');
  const { life, cyclesPerHour } = document;
  const inputs: Inputs = {
    document,
    system: 'inch',
    load,
    incline: readIncline(document, reader),
    move: readMove(document, load, span, reader),
    span,
    overTravel: reader.answer(document, 'overTravel'),
    cycleTime: cyclesPerHour === undefined ? reader.answer(document, 'cycleTime') : 3600 / cyclesPerHour,
    life: life === undefined ? undefined : reader.attempt('life', () => readLife(life)),
    readings: doubtfulPoints(document, reader),
    requirements: readRequirements(document, questionnaire, reader),
  };
  checkLengths(inputs, reader);
  reader.throwIfAny();
  return { ...inputs, system: readQuantity(document.stroke ?? document.span ?? '', 'length').system ?? 'inch' };
}
