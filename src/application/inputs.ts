import type { FactValue } from '../rules/fact.js';
import { isAbove } from '../units/tolerance.js';
import type { UnitSystem } from '../units/unit-table.js';
import { wishFor, type ApplicationDocument } from './document.js';
import type { Doubt } from './doubts.js';
import { chosenFact } from './facts.js';
import { FieldReader } from './field-reader.js';
import type { Move } from './profile.js';
import { readAnswers } from './questions/answers.js';
import { LOAD_MODEL } from './questions/load-model.js';
import type { Questionnaire } from './questions/questionnaire.js';
import { readLife, type Life } from './read-life.js';
import { isReversing, readIncline, readLoad, type Load } from './read-load.js';
import type { Use } from './uses.js';

/** An application as typed, in SI numbers. Remedies vary these and work out the rest again. */
export interface Inputs {
  /** With the machine's usual answers in it. */
  document: ApplicationDocument;
  /** Without them: what a quote keeps, and a remedy changes. */
  given: ApplicationDocument;
  filledIn: Use['answers'];
  system: UnitSystem;
  /** How many share the load. The load is that of them all. */
  screws: number;
  load: Load;
  incline: number;
  move: Move;
  span?: number;
  overTravel?: number;
  cycleTime?: number;
  life?: Life;
  doubts: Doubt[];
  /** How an answer that had to be converted was read. */
  notes: string[];
  /** The facts that go to the rules as they were given. */
  requirements: ReadonlyMap<string, FactValue | undefined>;
}

function readMove(document: ApplicationDocument, load: Load, span: number | undefined, reader: FieldReader): Move {
  reader.excludes(document, 'speed', ['moveTime'], 'each sets the speed');
  reader.excludes(document, 'accelTime', ['acceleration'], 'each sets the acceleration');
  const stepSpeeds = load.given === 'forces' ? load.steps.flatMap(({ speed }) => speed ?? []) : [];
  const stroke = reader.answer(document, 'stroke');
  const move = {
    stroke: stroke === undefined ? (span ?? NaN) : stroke * (isReversing(document.stroke ?? '') ? 2 : 1),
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

type Figures = Omit<Inputs, 'given' | 'filledIn' | 'system' | 'doubts' | 'notes'>;

function checkLengths({ document, move, span, overTravel = 0, requirements }: Figures, reader: FieldReader): void {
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

/** Reads a document of the right shape, or throws an InputError that names every field that is wrong. */
export function readInputs(document: ApplicationDocument, questionnaire: Questionnaire): Figures {
  const reader = new FieldReader();
  reader.excludes(document, 'cyclesPerHour', ['cycleTime'], 'each sets the cycle rate');
  const load = readLoad(document, questionnaire.defaults, reader);
  const span = reader.answer(document, 'span');
  const { life, cyclesPerHour } = document;
  const inputs: Figures = {
    document,
    screws: document.screws ?? 1,
    load,
    incline: readIncline(document, reader),
    move: readMove(document, load, span, reader),
    span,
    overTravel: reader.answer(document, 'overTravel'),
    cycleTime: cyclesPerHour === undefined ? reader.answer(document, 'cycleTime') : 3600 / cyclesPerHour,
    life: life === undefined ? undefined : reader.attempt('life', () => readLife(life)),

    requirements: readRequirements(document, questionnaire, reader),
  };
  checkLengths(inputs, reader);
  for (const field of ['counterweight', 'counterforce'] as const) {
    if (document[field] !== undefined && inputs.incline === 0)
      reader.add(
        field,
        'A horizontal load has no weight on the screw to balance. Give the orientation, or remove this.',
      );
  }
  reader.throwIfAny();
  return inputs;
}
