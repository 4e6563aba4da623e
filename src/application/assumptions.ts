import { inSentence } from '../rules/fact.js';
import { FORCE, sameDimension } from '../units/dimension.js';
import { readQuantity, splitQuantity } from '../units/read-quantity.js';
import { readUnit } from '../units/read-unit.js';
import { convert, show, spellRounded } from '../units/show-quantity.js';
import { GRAVITY, type UnitSystem } from '../units/unit-table.js';
import type { Application } from './application.js';
import { answerTo, type ApplicationDocument } from './document.js';
import type { Doubt } from './doubts.js';
import type { Inputs } from './inputs.js';
import { LOAD_MODEL } from './questions/load-model.js';
import type { Questionnaire } from './questions/questionnaire.js';
import { isReversing, QUARTER_TURN } from './read-load.js';
import { givenIn, type Given } from './summary.js';
import { withAnswers } from './uses.js';

/** What a machine's usual figures filled in, in the form's words and the answer's units. */
export function filledInOf(
  { inputs: { filledIn } }: Application,
  questionnaire: Questionnaire,
  system: UnitSystem,
): Given[] {
  return givenIn(withAnswers({}, filledIn), questionnaire).map((given) => {
    const { kind = 'text' } = questionnaire.questions.get(given.field) ?? {};
    const isConverted = kind === 'length' || kind === 'force' || kind === 'acceleration';
    return isConverted ? { ...given, value: show(readQuantity(given.value, kind).value, kind, system, 2) } : given;
  });
}

const WITHOUT_LOAD = {
  load: null,
  guide: null,
  friction: null,
  externalForce: null,
  counterweight: null,
  counterforce: null,
};

/** What the machine usually needs to be told and was not, such as a router's cutting force. */
export function remindersFor(document: ApplicationDocument, { uses }: Questionnaire): string[] {
  const { reminders = {} } = uses.find(({ name }) => name === document.use) ?? {};
  return Object.entries(reminders).flatMap(([field, text]) =>
    document.load !== undefined && answerTo(document, field) === undefined ? text : [],
  );
}

/** Sized for the weight of its ram alone, a press would get a screw a hundred times too weak. */
function missingForce({ given: { load, externalForce }, document }: Inputs, { uses }: Questionnaire): Doubt[] {
  const use = uses.find(({ name }) => name === document.use);
  if (!use?.pushes || load === undefined || externalForce !== undefined) return [];
  const typed = String(load).trim();
  const { value, system = 'metric' } = readQuantity(load, 'mass');
  const thrust = spellRounded(value * GRAVITY, 'force', system, 'up');
  return [
    {
      kind: 'force',
      field: 'load',
      message: `No working force was given, so the load of ${typed} is read as a weight that is only moved. Give the force as the thrust or the external force.`,
      readings: [
        { label: `It only moves ${typed}`, change: { externalForce: spellRounded(0, 'force', system, 'up') } },
        { label: `It pushes with ${thrust}`, change: { ...WITHOUT_LOAD, thrust } },
      ],
    },
  ];
}

/** A load in newtons is read as a weight on the guides, but is often meant as the force that pushes on the screw. */
function doubtfulLoad({ given: { load }, incline, screws }: Inputs, thrust: number): Doubt[] {
  if (load === undefined || incline >= QUARTER_TURN) return [];
  const unit = readUnit(splitQuantity(String(load)).unit);
  // Pounds-force and kilograms-force are how a weight is usually written.
  if (!unit || !sameDimension(unit.dimension, FORCE) || !Number.isInteger(Math.log10(unit.factor))) return [];
  const system = unit.system ?? 'metric';
  const mass = convert(readQuantity(load, 'mass').value, 'mass', system);
  // Two decimals at most, so that the weight cannot itself be taken for thousands.
  const weight = `${Number(mass.value < 1 ? mass.value.toPrecision(3) : mass.value.toFixed(2))} ${mass.unit}`;
  return [
    {
      kind: 'load',
      field: 'load',
      message: `The load of ${String(load).trim()} is read as a weight on the guides, which takes a thrust of ${show(thrust * screws, 'force', system)}. If it pushes along the screw, give it as the thrust.`,
      readings: [
        { label: `It is a weight of ${weight}`, change: { load: weight } },
        { label: `It is a thrust of ${String(load).trim()}`, change: { ...WITHOUT_LOAD, thrust: load } },
      ],
    },
  ];
}

export function doubtsIn({ inputs, facts: [worked] }: Application, questionnaire: Questionnaire): Doubt[] {
  const [ofLoad] = [...missingForce(inputs, questionnaire), ...doubtfulLoad(inputs, Number(worked?.get('thrust')))];
  return ofLoad ? [...inputs.doubts, ofLoad] : inputs.doubts;
}

/** What the load model took for granted, in words. */
export function assumptionsOf(application: Application, questionnaire: Questionnaire, system: UnitSystem): string[] {
  const { inputs, cycle } = application;
  const { document, load, life, move, incline, cycleTime, screws } = inputs;
  const guide = load.given === 'mass' && incline < QUARTER_TURN ? load.assumedGuide : undefined;
  const isByClock = life?.measure === 'years' || life?.measure === 'time';
  const isTriangle = move.moveTime !== undefined && (move.accelTime ?? move.acceleration) === undefined;
  const { hoursPerDay = LOAD_MODEL.hoursPerDay.default, daysPerYear = LOAD_MODEL.daysPerYear.default } = document;
  const hasCalendar = document.hoursPerDay !== undefined && document.daysPerYear !== undefined;
  const filledIn = filledInOf(application, questionnaire, system).map(({ label, value }) =>
    /^\p{L}/u.test(value) ? value : `${inSentence(label)} ${value}`,
  );
  const use = questionnaire.uses.find(({ name }) => name === document.use);
  const isAccelerated = cycle.profile.accelTime > 0;
  return [
    ...doubtsIn(application, questionnaire).map(({ message }) => message),
    ...inputs.notes,
    use &&
      filledIn.length > 0 &&
      `Filled in as usual for a ${inSentence(use.label)}: ${filledIn.join(', ')}.`.replace(/ a (?=[aeiou])/, ' an '),
    ...remindersFor(document, questionnaire),
    guide && `No guide was given, so friction is taken as ${guide.friction} (${guide.label.toLowerCase()}).`,
    !isAccelerated && 'No acceleration time was given, so life and torque leave out inertia.',
    isAccelerated &&
      load.given === 'forces' &&
      'The forces are taken as given, so nothing is added for the inertia of the load.',
    isAccelerated &&
      document.motor !== undefined &&
      document.motor.inertia === undefined &&
      'No motor inertia was given, so the torques leave it out.',
    isTriangle && 'The move is taken as triangular, so its peak speed is twice the mean.',
    screws > 1 && `Each of the ${screws} screws takes an even share. Loads, life and price are for one.`,
    isReversing(document.stroke ?? '') &&
      `A stroke to either side is ${show(move.stroke, 'length', system)} from end to end.`,
    Boolean(document.description?.trim()) &&
      'No check reads the description. If it holds a need, send the job to an engineer.',
    document.stroke === undefined && 'No stroke was given, so the whole span is taken as the stroke.',
    life === undefined && 'No required life was given, so life is worked out but not checked.',
    isByClock && cycleTime === undefined && 'No cycle rate was given, so the screw is taken to move without pause.',
    life?.measure === 'years' &&
      !hasCalendar &&
      `A year of life is taken as ${hoursPerDay} hours a day and ${daysPerYear} days a year.`,
  ].filter((text) => typeof text === 'string');
}
