import fc from 'fast-check';
import { check } from '../../src/sizing/select/select.js';
import { shipped } from './editions.js';

const WORST_FIRST = ['fail', 'unverified', 'warn', 'pass', 'skipped'];

export const checked = async (application, units = 'inch', edition = shipped) =>
  (await check(edition, application, units)).candidate;

/** The worst status on a topic. */
export const statusOn = ({ checks }, topic) =>
  WORST_FIRST.find((status) => checks.some((each) => each.topic === topic && each.status === status));

/** Each named result is within a percentage of its value. */
export function expectResults({ results }, wanted, percent = 0.5) {
  const off = Object.entries(wanted).filter(
    ([name, value]) => !(Math.abs(results[name]?.value - value) <= (Math.abs(value) * percent) / 100),
  );
  expect(off.map(([name, value]) => `${name} is ${results[name]?.value}, not ${value}`)).toEqual([]);
}

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const between = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => Number((least * (most / least) ** (step / 1000)).toPrecision(3)));

/** An application in plain numbers of pounds, inches and seconds, for `spelled` to write out. */
export const anyJob = fc.record({
  load: between(1, 30000),
  stroke: between(4, 200),
  speed: between(0.1, 30),
  accelTime: sometimes(fc.constantFrom(0.05, 0.1)),
  orientation: fc.constantFrom('horizontal', 'vertical'),
  friction: fc.constantFrom(0, 0.003, 0.2),
  life: sometimes(between(1e5, 1e9)),
  fixity: sometimes(fc.constantFrom('fixed-free', 'simple-simple', 'fixed-simple', 'fixed-fixed')),
  lubrication: fc.constantFrom('grease', 'grease', 'none'),
  backlash: fc.option(fc.constantFrom(0, 0.005, 0.015), { nil: undefined, freq: 2 }),
  hottest: sometimes(fc.constantFrom(104, 180, 212)),
});

export function spelled({ load, stroke, speed, accelTime, life, backlash, hottest, ...plain }, system = 'inch') {
  const length = (inches) => (system === 'inch' ? `${inches} in` : `${inches * 25.4} mm`);
  const application = {
    ...plain,
    load: system === 'inch' ? `${load} lb` : `${load * 0.45359237} kg`,
    stroke: length(stroke),
    speed: `${length(speed)}/s`,
    accelTime: accelTime && `${accelTime} s`,
    life: life && length(life),
    backlash: backlash === undefined ? undefined : length(backlash),
    temperature: hottest && { max: system === 'inch' ? `${hottest} °F` : `${(hottest - 32) / 1.8} °C` },
  };
  return JSON.parse(JSON.stringify(application));
}
