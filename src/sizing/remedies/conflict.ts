import type { ApplicationDocument } from '../../application/document.js';
import { MOTOR_FACTS } from '../../application/requirements.js';
import { fieldInWords } from '../../application/summary.js';
import { OPTIONS } from '../../catalog/documents.js';
import { listWords } from '../../errors/nearest.js';
import { inSentence } from '../../rules/fact.js';
import type { Candidate } from '../results.js';

const FORCES = ['load', 'externalForce', 'thrust', 'duty'];
const SPEEDS = ['speed', 'moveTime'];

/** The fields behind each fact, where they are not named as the fact is. */
const FIELDS_OF = new Map<string, string[]>([
  ['thrust', FORCES],
  ['peakThrust', [...FORCES, 'accelTime', 'acceleration']],
  ['movingThrust', [...FORCES, 'accelTime', 'acceleration']],
  ['reverseThrust', FORCES],
  ['lifeLoad', FORCES],
  ['movingMass', ['load']],
  ['peakSpeed', SPEEDS],
  ['requiredTravel', ['life']],
  ['givenSpan', ['span']],
  ['tolerance', ['accuracy']],
  ['wantedResolution', ['resolution']],
  ['allowedLash', ['backlash']],
  ['wantedPreloadShare', ['preload']],
  ['lowestTemperature', ['temperature']],
  ['wantedHand', ['choose.hand']],
  ['wantedMaterial', ['choose.material']],
  ['nutFitsScrew', ['choose.screw', 'choose.nut']],
  ['endsGiveFixity', ['choose.driveEnd', 'choose.otherEnd', 'fixity']],
  ...Object.entries(MOTOR_FACTS).map(([field, [fact]]): [string, string[]] => [fact, [`motor.${field}`]]),
  ...OPTIONS.map((option): [string, string[]] => [`${option}Chosen`, [`choose.${option}`]]),
]);

function isGiven(document: ApplicationDocument, field: string): boolean {
  const value = field
    .split('.')
    .reduce<unknown>((within, key) => (within as Record<string, unknown> | undefined)?.[key], document);
  return value !== undefined;
}

/** Names the inputs that the failing rules rest on. */
export function conflictOf(
  document: ApplicationDocument,
  reads: ReadonlySet<string>,
  failing: string[],
): NonNullable<Candidate['conflict']> {
  const inputs = [...new Set([...reads].flatMap((fact) => FIELDS_OF.get(fact) ?? [fact]))].filter((field) =>
    isGiven(document, field),
  );
  const checks = listWords(failing.map(inSentence), 'and');
  const named = listWords(inputs.map(fieldInWords), 'and') || 'application';
  const cause = inputs.length > 1 ? `the ${named} together rule it out` : `the ${named} rules it out`;
  return {
    inputs,
    message: `No single change to the application is enough for this part. It fails on ${checks}: ${cause}.`,
  };
}
