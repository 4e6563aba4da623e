import fc from 'fast-check';
import { usualEnd } from '../../src/catalog/ends.js';
import { readSizing, shortlistOf } from '../../src/sizing/check/sizing.js';
import { OK } from '../../src/sizing/select/judge.js';
import { hopefulOf, sweep } from '../../src/sizing/select/sweep.js';
import { shipped } from '../support/editions.js';

/** Holds what passes against mechanics worked out here, in SI units. Only the catalog's figures are Pitchline's. */

const [G, STEEL, DENSITY, INCH] = [9.80665, 206e9, 7850, 0.0254];
// The usual guide is a plain slide.
const FRICTION = 0.15;
// The first root of the beam's equation, Euler's factor, and the divisor of the sag.
const ENDS = {
  'fixed-free': [1.875, 0.25, 8],
  'simple-simple': [Math.PI, 1, 76.8],
  'fixed-simple': [3.927, 2.046, 185],
  'fixed-fixed': [4.73, 4, 384],
};

const between = (least, most) =>
  fc
    .noBias(fc.integer({ min: 0, max: 1000 }))
    .map((step) => Number((least * (most / least) ** (step / 1000)).toPrecision(3)));
const axes = (count, seed, [mass, stroke, speed]) =>
  fc.sample(
    fc.record({
      mass: between(...mass),
      stroke: between(...stroke),
      speed: between(...speed),
      isVertical: fc.noBias(fc.boolean()),
    }),
    { numRuns: count, seed },
  );

/** Every part of the catalog that passes, in the mounting that it is offered in. */
function passing({ mass, stroke, speed, isVertical }) {
  const orientation = isVertical ? 'vertical' : 'horizontal';
  const sizing = readSizing(shipped, { load: `${mass} kg`, stroke: `${stroke} m`, speed: `${speed} m/s`, orientation });
  const { table, rows, verdicts, mountings } = sweep(sizing, hopefulOf(sizing, shortlistOf(sizing)));
  return [...rows]
    .filter((row) => verdicts[row] === OK)
    .map((row) => ({ part: table.parts[row], mounting: sizing.mountings[mountings[row]] }));
}

function faultsOf({ mass, stroke, speed, isVertical }, { part, mounting }) {
  const [{ line, nut, figures }, { fixity }] = [part, mounting];
  const [diameter, root, lead, rating, nutLength] = [
    'diameter',
    'rootDiameter',
    'lead',
    'dynamicRating',
    'nutLength',
  ].map((name) => figures[name].value);
  const span = stroke + nutLength + 0.025;
  const [wave, euler, sagDivisor] = ENDS[fixity];
  const [area, moment] = [(Math.PI * root ** 2) / 4, (Math.PI * root ** 4) / 64];
  const thrust = mass * G * (isVertical ? 1 : FRICTION);
  const greatest = thrust + mass * Math.max(speed / 0.25, speed ** 2 / stroke);
  const turns = speed / lead;
  const buckling = (euler * Math.PI ** 2 * STEEL * moment) / span ** 2;
  const whirl = ((wave / span) ** 2 * Math.sqrt((STEEL * moment) / (DENSITY * area))) / (2 * Math.PI);
  const sag = isVertical ? 0 : (DENSITY * area * G * span ** 4) / (sagDivisor * STEEL * moment);
  const ratedTravel = line.document.system === 'inch' ? 1e6 * INCH : 1e6 * lead;
  // In metres times rpm: caged balls, HIWIN's ground screws, and all others.
  const mostDn = /^SB[NK]\d{4}-/.test(nut.name) ? 160 : line.id === 'hiwin-ground' ? 90 : 3000 * INCH;
  const isBall = line.document.type === 'ball';
  const faults = {
    buckles: greatest > 0.8 * buckling,
    whirls: turns > 0.82 * whirl * Math.sqrt(1 - thrust / buckling),
    yields: greatest / area > 147e6,
    sags: sag > span / 499,
    overhangs: fixity === 'fixed-free' && span > 60.001 * diameter,
    'is over its rating': (isBall ? greatest : thrust) > rating * 1.0001,
    'wears out': isBall && ((rating / thrust) ** 3 * ratedTravel) / speed < 199.9 * 3600,
    'spins its balls too fast': isBall && diameter * turns * 60 > 1.0001 * mostDn,
    'slides too fast': !isBall && Math.PI * root * turns > 1,
    'has no thrust bearing': usualEnd(line, fixity, 'driveEnd', mounting.isHeavy).support.rigidity < 2,
  };
  if (!Object.values(faults).includes(true)) return [];
  return `${nut.name}, ${fixity}, for ${mass} kg, ${stroke} m, ${speed} m/s: ${JSON.stringify(faults)}`;
}

/** The share of these axes that get an answer without review, and what is wrong with any part that passes. */
function judged(sample) {
  const answers = sample.map((axis) => {
    const parts = passing(axis);
    return { isAnswered: parts.length > 0, faults: parts.flatMap((each) => faultsOf(axis, each)) };
  });
  return {
    share: answers.filter(({ isAnswered }) => isAnswered).length / sample.length,
    faults: answers.flatMap(({ faults }) => faults).slice(0, 20),
  };
}

test('700 ordinary axes: what passes holds, and at least 85% get an answer', () => {
  const { share, faults } = judged(
    axes(700, 11, [
      [2, 3000],
      [0.08, 2.5],
      [0.005, 1],
    ]),
  );
  expect(faults).toEqual([]);
  expect(share).toBeGreaterThanOrEqual(0.85);
});

test('300 axes of any size: what passes holds', () => {
  const { share, faults } = judged(
    axes(300, 12, [
      [0.1, 30000],
      [0.005, 8],
      [0.0005, 3],
    ]),
  );
  expect(faults).toEqual([]);
  expect(share).toBeGreaterThan(0.3);
});
