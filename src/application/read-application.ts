import { InputError } from '../errors/errors.js';
import { Problems } from '../errors/problems.js';
import { readQuantity } from '../units/read-quantity.js';
import { spellRounded } from '../units/show-quantity.js';
import type { UnitSystem } from '../units/unit-table.js';
import { workOut, type Application } from './application.js';
import { answerTo, type ApplicationDocument } from './document.js';
import { doubtfulPoints } from './doubts.js';
import { readInputs, type Inputs } from './inputs.js';
import type { Questionnaire } from './questions/questionnaire.js';
import { tidyApplication } from './questions/tidy.js';
import { withLeadAsLength, withTurnsAsTravel } from './turns.js';
import { usualAnswers, withAnswers, type Use } from './uses.js';

function withEndsApart(document: ApplicationDocument): ApplicationDocument {
  const { ends, ...choose } = document.choose ?? {};
  if (ends === undefined) return document;
  if ((choose.driveEnd ?? choose.otherEnd) !== undefined)
    throw InputError.of('choose.ends', 'ends contradicts driveEnd and otherEnd. Use one way or the other.');
  const [driveEnd, otherEnd] = ends.split('/').map((code) => code.trim());
  return { ...document, choose: { ...choose, driveEnd, otherEnd } };
}

/** The schema would only say that it is not a number. */
function refuseDoubtfulCounts(application: unknown, { questions }: Questionnaire): void {
  for (const { name, kind } of questions.values()) {
    const answer = kind === 'number' ? answerTo(application as ApplicationDocument, name) : undefined;
    const [, whole, rest] = /^\s*([1-9]\d{0,2})[.,](\d{3})\s*$/.exec(typeof answer === 'string' ? answer : '') ?? [];
    if (whole && rest)
      throw InputError.of(
        name,
        `"${String(answer)}" could mean ${whole}${rest} or ${whole}.${rest}0. Write the one that you mean.`,
      );
  }
}

/** The units that an application's length was typed in. A stored one may be mistyped, and its link must still work. */
export function typedSystemOf({ stroke, span }: ApplicationDocument): UnitSystem {
  return new Problems().attempt('', () => readQuantity(stroke ?? span ?? '', 'length').system) ?? 'inch';
}

/** A machine's usual ramp may be too long for this stroke or cycle rate. It is then shortened until the move is possible. */
function withRampThatFits(inputs: Inputs, read: (filledIn: Inputs['filledIn']) => Inputs): Application {
  const { accelTime, ...rest } = inputs.filledIn;
  for (
    let [ramp, tries] = [inputs.move.accelTime ?? 0, accelTime === undefined ? 0 : 8];
    tries > 0;
    ramp /= 2, tries--
  ) {
    const application = new Problems().attempt('', () =>
      workOut(read({ ...inputs.filledIn, accelTime: spellRounded(ramp, 'time', 'metric', 'down') })),
    );
    if (application) return application;
  }
  return workOut(accelTime === undefined ? inputs : read(rest));
}

/** Throws unless a machine's usual answers would be understood in any application. */
export function checkAnswers(answers: Use['answers'], questionnaire: Questionnaire): void {
  const least = { load: '1 kg', stroke: '1 m', speed: '1 mm/s' };
  readInputs(questionnaire.validator.read(withAnswers(least, answers)), questionnaire);
}

/**
 * Reads an application as it was typed, or throws an InputError that names every field that is wrong.
 * `leadOf` finds the lead that a document's pins leave, for a speed in rpm or a life in revolutions.
 */
export function readApplication(
  value: unknown,
  questionnaire: Questionnaire,
  leadOf: (document: ApplicationDocument) => number | undefined,
): Application {
  const tidied = tidyApplication(value, questionnaire);
  refuseDoubtfulCounts(tidied, questionnaire);
  const typed = withEndsApart(questionnaire.validator.read(tidied));
  const [system, problems] = [typedSystemOf(typed), new Problems()];
  const lead = withLeadAsLength(typed);
  const doubts = doubtfulPoints(typed, problems);
  const turns = withTurnsAsTravel(lead.document, () => leadOf(lead.document), system, problems);
  problems.throwIfAny();

  const given = turns.document;
  const use = questionnaire.uses.find(({ name }) => name === given.use);
  const read = (filledIn: Inputs['filledIn']): Inputs => ({
    ...readInputs(withAnswers(given, filledIn), questionnaire),
    given: doubts.length > 0 ? lead.document : given,
    filledIn,
    system,
    doubts,
    notes: [...lead.notes, ...turns.notes],
  });
  return withRampThatFits(read(usualAnswers(given, use)), read);
}
