/** The makers' worked examples, as applications. */

export const FEEDER = {
  load: '5000 lb',
  friction: 0.0013,
  stroke: '36 in',
  moveTime: '10 s',
  span: '40 in',
  fixity: 'fixed-simple',
  accuracy: '0.25 in',
  choose: { line: 'nook-powertrac', flange: true },
};

export const FEEDER_REFERENCE = '1000-0250 SRT RH/EK/EN/46.74/SBN7508/FS';

/** By hand from price-list.ts: 128.535 screw, 128 nut, 66 + 48 machining, 2 x 185 mounts, 44 flange, 25 assembly. */
export const FEEDER_PRICE = '809.54';

export const TRANSFER_TABLE = {
  load: '2500 lb',
  friction: 0.2,
  stroke: '38 in',
  overTravel: '1 in',
  speed: '600 in/min',
  motor: { maxSpeed: '2400 rpm' },
  cyclesPerHour: 20,
  hoursPerDay: 16,
  daysPerYear: 250,
  life: '5 years',
  choose: { line: 'rockford', lead: '0.25 in' },
};

export const LIFT_FOR_PEOPLE = {
  load: '300 lb',
  orientation: 'vertical',
  stroke: '10 in',
  speed: '60 in/min',
  liftsPeople: true,
};

/** A short, slow move that leaves speed and column load out of the picture. */
export const SHORT_MOVE = { stroke: '10 in', span: '14 in', speed: '60 in/min', fixity: 'fixed-simple' };

/** Rockford's R40, described. */
export const INCH_SCREW = {
  type: 'ball',
  diameter: '1 in',
  rootDiameter: '0.84 in',
  lead: '0.25 in',
  dynamicRating: '1625 lbf',
  ratingBasis: '1e6 in',
};

export const BUYER = { name: 'Purchasing', company: 'Example Works', email: 'buyer@example.com' };
