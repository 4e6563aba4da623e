import { OPTIONS } from '../catalog/documents.js';
import type { FactValue } from '../rules/fact.js';
import type { Kind } from '../units/kinds.js';
import { isAbove } from '../units/tolerance.js';
import type { ApplicationDocument, MotorDocument } from './document.js';
import type { FieldReader } from './field-reader.js';

export const MOTOR_FACTS = {
  maxSpeed: ['motorMaxSpeed', 'Top speed of the motor', 'rpm'],
  inertia: ['motorInertia', 'Inertia of the motor', 'inertia'],
  peakTorque: ['motorPeakTorque', 'Peak torque of the motor', 'torque'],
  continuousTorque: ['motorContinuousTorque', 'Continuous torque of the motor', 'torque'],
  stepsPerRev: ['stepsPerRev', 'Steps per turn', 'number'],
  maxPulseRate: ['maxPulseRate', 'Top pulse rate of the drive', 'frequency'],
  torqueConstant: ['torqueConstant', 'Torque constant', 'torqueConstant'],
  voltageConstant: ['voltageConstant', 'Voltage constant', 'voltageConstant'],
  resistance: ['windingResistance', 'Winding resistance', 'resistance'],
  maxCurrent: ['motorMaxCurrent', 'Highest current of the motor', 'current'],
  drivePeakCurrent: ['drivePeakCurrent', 'Peak current of the drive', 'current'],
  driveContinuousCurrent: ['driveContinuousCurrent', 'Continuous current of the drive', 'current'],
  supplyVoltage: ['supplyVoltage', 'Supply voltage', 'voltage'],
} as const satisfies Record<keyof MotorDocument, readonly [fact: string, label: string, kind: Kind]>;

/** A limit that could not be checked without these would be dropped in silence. */
const MOTOR_NEEDS: [keyof MotorDocument, (keyof MotorDocument)[]][] = [
  ['maxPulseRate', ['stepsPerRev']],
  ['drivePeakCurrent', ['torqueConstant']],
  ['driveContinuousCurrent', ['torqueConstant']],
  ['maxCurrent', ['drivePeakCurrent']],
  ['supplyVoltage', ['torqueConstant', 'voltageConstant', 'resistance']],
];

function readMotor(
  { motor = {}, resolution }: ApplicationDocument,
  reader: FieldReader,
): [string, number | undefined][] {
  for (const [given, needed] of MOTOR_NEEDS) {
    for (const field of needed.filter((name) => motor[given] !== undefined && motor[name] === undefined)) {
      reader.add(`motor.${field}`, `To check ${given}, give ${field} too.`);
    }
  }
  if (resolution !== undefined && motor.stepsPerRev === undefined) {
    reader.add('motor.stepsPerRev', 'To check the resolution, give the steps or encoder counts per turn.');
  }
  return Object.entries(MOTOR_FACTS).map(([field, [fact, , kind]]) => {
    const bound = field === 'inertia' ? 'not-negative' : 'positive';
    const value = reader.quantity(`motor.${field}`, motor[field as keyof MotorDocument], kind, bound);
    // An inertia of nothing says that it is to be left out.
    return [fact, value === 0 ? undefined : value];
  });
}

function readPreload({ preload }: ApplicationDocument, reader: FieldReader): [string, number | undefined] {
  const isShare = typeof preload === 'number' || /%|percent|^[\d\s.,]*$/i.test(preload ?? '');
  const value = reader.quantity('preload', preload, isShare ? 'ratio' : 'force', 'not-negative');
  // A preload of nothing is no preload.
  return [isShare ? 'wantedPreloadShare' : 'wantedPreloadForce', value === 0 ? undefined : value];
}

/** The facts that need no working out. */
export function readRequirements(
  document: ApplicationDocument,
  reader: FieldReader,
): Map<string, FactValue | undefined> {
  const { temperature = {}, choose = {}, lubrication = 'grease', lubricantAdditive = 'none' } = document;
  const lowest = reader.quantity('temperature.min', temperature.min, 'temperature', 'any');
  const highest = reader.quantity('temperature.max', temperature.max, 'temperature', 'any');
  if (isAbove(lowest ?? 0, highest ?? Infinity))
    reader.add('temperature', 'The lowest temperature is above the highest. Swap them.');
  if (lubrication === 'none' && lubricantAdditive !== 'none') {
    reader.add('lubricantAdditive', 'lubricantAdditive contradicts lubrication "none". Remove one of them.');
  }

  return new Map<string, FactValue | undefined>([
    ['loadFactor', document.loadFactor ?? 1],
    ['loading', document.loading ?? 'compression'],
    ['lubrication', lubrication],
    ['lubricantAdditive', lubricantAdditive],
    ['contamination', document.contamination ?? 'clean'],
    ['corrosive', document.corrosive ?? false],
    ['liftsPeople', document.liftsPeople ?? false],
    ['positionFeedback', document.positionFeedback ?? false],
    ['rotatingNut', document.rotatingNut ?? false],
    ['backdriving', document.backdriving],
    ['lowestTemperature', lowest],
    ['highestTemperature', highest],
    ['tolerance', reader.quantity('accuracy', document.accuracy, 'length', 'not-negative')],
    ['wantedResolution', reader.quantity('resolution', document.resolution, 'length')],
    ['allowedLash', reader.quantity('backlash', document.backlash, 'length', 'not-negative')],
    ['shockLoad', reader.quantity('shockLoad', document.shockLoad, 'force', 'not-negative')],
    ['sideLoad', reader.quantity('sideLoad', document.sideLoad, 'force', 'not-negative')],
    ['momentLoad', reader.quantity('momentLoad', document.momentLoad, 'torque', 'not-negative')],
    ['givenLength', reader.quantity('part.length', document.part?.length, 'length')],
    ['modified', choose.modified ?? false],
    ['wantedHand', choose.hand],
    readPreload(document, reader),
    ...readMotor(document, reader),
    ...OPTIONS.map(
      (option) => [`${option}Chosen`, choose[option] === undefined ? undefined : choose[option] !== false] as const,
    ),
  ]);
}
