import { FIXITIES, HANDS, OPTION_LABELS, OPTIONS } from '../catalog/documents.js';
import { declareFacts, type FactRow } from '../rules/fact.js';
import * as A from './document.js';
import { MOTOR_FACTS } from './requirements.js';

/** What rules can know about an application. */
export const APPLICATION_FACTS = declareFacts('application', {
  movingMass: ['Moving mass', 'mass', 'Zero when a thrust or duty steps are given.'],
  thrust: ['Thrust', 'force', 'The largest axial force at steady speed.'],
  peakThrust: ['Peak thrust', 'force', 'The largest axial force in any phase of the cycle.'],
  movingThrust: ['Thrust in motion', 'force', 'The peak thrust, leaving out duty steps that stand still.'],
  reverseThrust: ['Reverse thrust', 'force', 'Where the force changes direction, the peak of the weaker direction.'],
  equivalentLoad: ['Equivalent load', 'force', 'The cubic mean over distance, before load factor and preload.'],
  holdingLoad: ['Load at rest', 'force', 'The part of the weight that lies along the screw.'],
  shockLoad: ['Shock load', 'force'],
  sideLoad: ['Side load', 'force'],
  momentLoad: ['Moment load', 'torque'],
  loadFactor: ['Load factor', 'number'],
  loading: ['Loading', A.LOADINGS],
  incline: ['Incline', 'angle', '0° is horizontal and 90° is vertical.'],
  stroke: ['Stroke', 'length'],
  strokeGiven: ['A stroke was given', 'boolean', 'If not, the span stands in for it.'],
  givenSpan: ['Given span', 'length'],
  givenOverTravel: ['Given over-travel', 'length'],
  givenLength: ['Given screw length', 'length'],
  peakSpeed: ['Peak linear speed', 'speed'],
  accelerationKnown: ['The acceleration is known', 'boolean'],
  travelRate: ['Mean travel rate', 'speed', 'Over the cycle with its pauses.'],
  dutyShare: ['Share of time in motion', 'ratio', 'Known only when a cycle rate is given.'],
  requiredTravel: ['Required life', 'travel'],
  fixity: ['Fixity', FIXITIES],
  tolerance: ['Position tolerance', 'length'],
  wantedResolution: ['Wanted resolution', 'length'],
  allowedLash: ['Allowed lash', 'length'],
  wantedPreloadShare: ['Wanted preload', 'ratio', 'As a share of the dynamic rating.'],
  wantedPreloadForce: ['Wanted preload force', 'force'],
  lowestTemperature: ['Lowest temperature', 'temperature'],
  highestTemperature: ['Highest temperature', 'temperature'],
  lubrication: ['Lubrication', A.LUBRICATIONS],
  lubricantAdditive: ['Lubricant additive', A.ADDITIVES],
  contamination: ['Contamination', A.CONTAMINATIONS],
  corrosive: ['The surroundings are corrosive', 'boolean'],
  backdriving: ['Wish about backdriving', A.BACKDRIVINGS],
  positionFeedback: ['Position is taken from turns of the screw', 'boolean'],
  rotatingNut: ['The nut turns', 'boolean'],
  liftsPeople: ['People are lifted or carried', 'boolean'],
  modified: ['The assembly is modified', 'boolean'],
  wantedHand: ['Wanted hand', HANDS],
  wantedMaterial: ['Wanted material', 'text'],
  ...Object.fromEntries(
    Object.values(MOTOR_FACTS).map(([fact, label, kind]): [string, FactRow] => [fact, [label, kind]]),
  ),
  ...Object.fromEntries(
    OPTIONS.map((option): [string, FactRow] => [
      `${option}Chosen`,
      [`${OPTION_LABELS[option]} is asked for`, 'boolean'],
    ]),
  ),
});
