import type { Fixity, Hand, Option, ScrewType } from '../catalog/documents.js';

/** Text with its unit, such as "5000 lb". A bare number is refused with a message. */
export type Written = string | number;

export const ORIENTATIONS = ['horizontal', 'vertical', 'inclined'] as const;
export const LOAD_DIRECTIONS = ['pooled', 'separate'] as const;
export const LOADINGS = ['compression', 'tension'] as const;
export const LUBRICATIONS = ['grease', 'oil', 'none'] as const;
export const ADDITIVES = ['none', 'molybdenum-disulfide', 'graphite'] as const;
export const CONTAMINATIONS = ['clean', 'dirty', 'heavy'] as const;
export const BACKDRIVINGS = ['wanted', 'forbidden'] as const;

export interface DutyStepDocument {
  force: Written;
  share?: Written;
  speed?: Written;
  timeShare?: Written;
}

export interface MotorDocument {
  maxSpeed?: Written;
  inertia?: Written;
  peakTorque?: Written;
  continuousTorque?: Written;
  stepsPerRev?: number;
  maxPulseRate?: Written;
  torqueConstant?: Written;
  voltageConstant?: Written;
  resistance?: Written;
  maxCurrent?: Written;
  drivePeakCurrent?: Written;
  driveContinuousCurrent?: Written;
  supplyVoltage?: Written;
}

export interface ChooseDocument extends Partial<Record<Exclude<Option, 'flange' | 'coating'>, boolean>> {
  line?: string;
  type?: ScrewType;
  screw?: string;
  nut?: string;
  diameter?: Written;
  lead?: Written;
  hand?: Hand;
  material?: string;
  grade?: string;
  /** Both ends at once, as a reference writes them: "EK/EN". */
  ends?: string;
  driveEnd?: string;
  otherEnd?: string;
  flange?: boolean | 'reversed';
  integralFlange?: boolean;
  coating?: boolean | string;
  modified?: boolean;
}

export interface PartDocument {
  type?: ScrewType;
  diameter: Written;
  rootDiameter?: Written;
  lead: Written;
  dynamicRating?: Written;
  ratingBasis?: string;
  staticRating?: Written;
  length?: Written;
  nutLength?: Written;
  efficiency?: Written;
  dnLimit?: Written;
  leadAccuracy?: Written;
  preloadable?: boolean;
  freeWheeling?: boolean;
  backlash?: Written;
}

/** What a screw has to do. docs/applications.md describes each field. */
export interface ApplicationDocument {
  description?: string;
  load?: Written;
  orientation?: (typeof ORIENTATIONS)[number];
  incline?: Written;
  friction?: number;
  guide?: string;
  externalForce?: Written;
  thrust?: Written;
  duty?: DutyStepDocument[];
  shockLoad?: Written;
  sideLoad?: Written;
  momentLoad?: Written;
  stroke?: Written;
  overTravel?: Written;
  span?: Written;
  speed?: Written;
  moveTime?: Written;
  accelTime?: Written;
  decelTime?: Written;
  acceleration?: Written;
  cyclesPerHour?: number;
  cycleTime?: Written;
  hoursPerDay?: number;
  daysPerYear?: number;
  life?: Written;
  loadFactor?: number;
  loadDirections?: (typeof LOAD_DIRECTIONS)[number];
  fixity?: Fixity;
  loading?: (typeof LOADINGS)[number];
  accuracy?: Written;
  resolution?: Written;
  backlash?: Written;
  preload?: Written;
  temperature?: { min?: Written; max?: Written };
  lubrication?: (typeof LUBRICATIONS)[number];
  lubricantAdditive?: (typeof ADDITIVES)[number];
  contamination?: (typeof CONTAMINATIONS)[number];
  corrosive?: boolean;
  backdriving?: (typeof BACKDRIVINGS)[number];
  positionFeedback?: boolean;
  rotatingNut?: boolean;
  liftsPeople?: boolean;
  motor?: MotorDocument;
  choose?: ChooseDocument;
  part?: PartDocument;
}
