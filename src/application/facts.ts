import type { OptionDeclaration } from '../catalog/declarations.js';
import { FIXITIES, HANDS } from '../catalog/documents.js';
import { declareFacts, type Fact, type FactRow } from '../rules/fact.js';
import type { Questionnaire } from './questions/questionnaire.js';

const FORCES = ['load', 'externalForce', 'thrust', 'duty'];
const RAMPS = ['accelTime', 'acceleration'];

/** What the load model and the pins tell the rules, each with the fields that it follows from. */
const WORKED_OUT: Record<string, [row: FactRow, fields: string[]]> = {
  movingMass: [
    ['Moving mass', 'mass', 'For one screw, with any counterweight. Zero when a thrust or duty steps are given.'],
    ['load'],
  ],
  screwCount: [['Screws that share the load', 'number'], ['screws']],
  slopeCosine: [['Cosine of the incline', 'number'], []],
  thrust: [['Thrust', 'force', 'The largest axial force at steady speed.'], FORCES],
  peakThrust: [
    ['Peak thrust', 'force', 'The largest axial force in any phase of the cycle.'],
    [...FORCES, ...RAMPS],
  ],
  movingThrust: [
    ['Thrust in motion', 'force', 'The peak thrust, leaving out duty steps that stand still.'],
    [...FORCES, ...RAMPS],
  ],
  reverseThrust: [
    ['Reverse thrust', 'force', 'Where the force changes direction, the peak of the weaker direction.'],
    FORCES,
  ],
  equivalentLoad: [
    ['Equivalent load', 'force', 'The cubic mean over distance, before load factor and preload.'],
    FORCES,
  ],
  holdingLoad: [['Load at rest', 'force', 'The part of the weight that lies along the screw.'], []],
  unsupportedWeight: [['Load at rest if the counterforce fails', 'force', 'Zero without a counterforce.'], ['load']],
  loadFactor: [['Load factor', 'number'], ['loadFactor']],
  incline: [['Incline', 'angle', '0° is horizontal and 90° is vertical.'], ['incline']],
  stroke: [['Stroke', 'length'], ['stroke']],
  strokeGiven: [['A stroke was given', 'boolean', 'If not, the span stands in for it.'], []],
  givenSpan: [['Given span', 'length'], ['span']],
  givenOverTravel: [['Given over-travel', 'length'], []],
  givenLength: [['Given screw length', 'length'], []],
  peakSpeed: [
    ['Peak linear speed', 'speed'],
    ['speed', 'moveTime'],
  ],
  accelerationKnown: [['The acceleration is known', 'boolean'], []],
  travelRate: [['Mean travel rate', 'speed', 'Over the cycle with its pauses.'], []],
  dutyShare: [['Share of time in motion', 'ratio', 'Known only when a cycle rate is given.'], []],
  requiredTravel: [['Required life', 'travel'], ['life']],
  fixity: [['Fixity', FIXITIES], ['fixity']],
  modified: [['The assembly is modified', 'boolean'], []],
  wantedHand: [['Wanted hand', HANDS], ['choose.hand']],
  wantedMaterial: [['Wanted material', 'text'], ['choose.material']],
  byReference: [['It is ordered by reference number, without an application', 'boolean'], []],
};

export const APPLICATION_FACTS = declareFacts(
  'application',
  Object.fromEntries(Object.entries(WORKED_OUT).map(([name, [row]]) => [name, row])),
);

export const chosenFact = ({ name, label }: OptionDeclaration): Fact => ({
  name: `${name}Chosen`,
  label: `${label} is asked for`,
  type: 'boolean',
  origin: 'application',
});

/** The fields of an application that a fact follows from. */
export function fieldsBehind(fact: string, { own, options }: Questionnaire): string[] {
  if (fact === 'nutFitsScrew') return ['choose.screw', 'choose.nut'];
  if (fact === 'endsGiveFixity') return ['choose.driveEnd', 'choose.otherEnd', 'fixity'];
  return [
    ...(WORKED_OUT[fact]?.[1] ?? []),
    ...own
      .filter((question) => (question.fact ?? question.name) === fact || question.or?.fact === fact)
      .map(({ name }) => name),
    ...options.flatMap((option) => (chosenFact(option).name === fact ? `choose.${option.name}` : [])),
  ];
}
