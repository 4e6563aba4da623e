import { select } from '../../src/sizing/select/select.js';
import { shipped } from '../support/editions.js';
import { FEEDER, FEEDER_PRICE, FEEDER_REFERENCE, INCH_SCREW, SHORT_MOVE, TRANSFER_TABLE } from '../support/examples.js';
import { atTestPrices } from '../support/price-list.js';
import { checked, expectResults, statusOn } from '../support/sizing.js';

const R40 = { ...TRANSFER_TABLE, fixity: 'fixed-simple', choose: { screw: 'R40', nut: 'R40-2' } };
const steps = (...pairs) => pairs.map(([force, share]) => ({ force: `${force} lbf`, share: `${share}%` }));
const numbered = ({ parts }) =>
  Object.fromEntries(
    parts.filter(({ partNumber }) => partNumber).map(({ partNumber, quantity }) => [partNumber, quantity]),
  );

describe('Nook', () => {
  test('the part feeder gives its reference number, parts and price', () => {
    const [best] = select(atTestPrices(), FEEDER).candidates;
    expect(best).toMatchObject({
      reference: FEEDER_REFERENCE,
      verdict: 'ok',
      price: { unitPrice: FEEDER_PRICE, sample: true },
    });
    expect(numbered(best)).toEqual({ SBN7508: 1, FLG7571: 1, 'EZM-2020': 2 });
    expectResults(best, { thrust: 6.5, peakSpeed: 432, rpm: 1728, overallLength: 46.74 }, 0.001);
    expect(best.notes[0]).toMatch(/^Estimated, not published: root diameter/);
  });

  test('the smaller screw is too slow for it', async () => {
    const small = await checked({ ...FEEDER, choose: { screw: '0631-0200 SRT', nut: 'SBN0827' } });
    expect(small).toMatchObject({ verdict: 'rejected', governing: { topic: 'critical-speed', status: 'fail' } });
    expectResults(small, { rpm: 2160, permissibleSpeed: 1749 });
  });

  test('equivalent load', async () => {
    expectResults(await checked({ ...SHORT_MOVE, duty: steps([150, 30], [225, 45], [725, 25]), part: INCH_SCREW }), {
      equivalentLoad: 466,
    });
  });
});

describe('Rockford', () => {
  test('the transfer table gives the R40, fixed-simple', () => {
    const [best] = select(shipped, TRANSFER_TABLE).candidates;
    expect(best).toMatchObject({ screw: 'R40', nut: 'R40-2', fixity: 'fixed-simple', verdict: 'ok' });
    expect(statusOn(best, 'motor-speed')).toBe('pass');
    expectResults(best, { span: 41.347, overallLength: 47.467 }, 0.001);
    expectResults(best, {
      requiredTravel: 30.4e6,
      thrust: 500,
      requiredRating: 1561,
      permissibleSpeed: 2750,
      dnSpeedLimit: 3000,
    });
    expectResults(best, { permissibleColumnLoad: 6537, driveTorque: 22.1, power: 0.842 });
  });

  test('run dry, the R40 keeps a tenth of its life', async () => {
    const dry = await checked({ ...R40, lubrication: 'none' });
    expect([statusOn(dry, 'life'), statusOn(dry, 'lubrication')]).toEqual(['fail', 'warn']);
    expectResults(dry, { lifeTravel: 3.433e6 });
  });

  test('equivalent load', async () => {
    expectResults(await checked({ ...SHORT_MOVE, duty: steps([450, 25], [760, 50], [200, 25]), part: INCH_SCREW }), {
      equivalentLoad: 625,
    });
  });

  test('preload drag and holding torque', async () => {
    expectResults(
      await checked({ ...SHORT_MOVE, thrust: '500 lbf', preload: '30%', part: { ...INCH_SCREW, preloadable: true } }),
      { preloadTorque: 3.88 },
    );
    expectResults(await checked({ ...SHORT_MOVE, load: '300 lb', orientation: 'vertical', choose: R40.choose }), {
      backdriveTorque: 10.74,
      holdingTorque: 10.74,
    });
  });
});

describe('SDP/SI', () => {
  const table = {
    type: 'ball',
    diameter: '1.5 in',
    rootDiameter: '1.26 in',
    dynamicRating: '1625 lbf',
    ratingBasis: '1e6 in',
  };

  test('drive torque of a ball screw and of an acme one', async () => {
    expectResults(await checked({ ...SHORT_MOVE, thrust: '100 lbf', part: { ...INCH_SCREW, lead: '0.2 in' } }), {
      driveTorque: 3.54,
    });
    expectResults(await checked({ ...SHORT_MOVE, thrust: '25 lbf', choose: { nut: 'AB21SN-37101' } }), {
      driveTorque: 0.812,
    });
  });

  test('metric life in revolutions and hours', async () => {
    const candidate = await checked(
      { thrust: '200 N', stroke: '300 mm', speed: '10 m/min', choose: { line: 'sdp-si-metric', screw: '16x10' } },
      'metric',
    );
    expectResults(candidate, { lifeRevolutions: 9.261e9, lifeHours: 154350 }, 0.001);
  });

  test('the servo table', async () => {
    const part = { ...table, lead: '10 mm', length: '80 in', efficiency: 1 };
    const candidate = await checked({
      load: '1000 lb',
      friction: 0,
      stroke: '70 in',
      span: '76 in',
      speed: '472 in/min',
      accelTime: '120 ms',
      part,
    });
    expectResults(candidate, { inertia: 15.13, rpm: 1200, peakTorque: 657 / 16 }, 1);
  });

  test('the stepper, without the factor of 2 in its formula', async () => {
    const move = {
      load: '1000 lb',
      friction: 0,
      externalForce: '6 oz',
      stroke: '40 in',
      speed: '0.15 ft/s',
      accelTime: '0.1 s',
    };
    const candidate = await checked({
      ...move,
      motor: { inertia: '2.5 lb*in^2', stepsPerRev: 200 },
      part: { ...table, lead: '0.2 in', length: '48 in', efficiency: 1 },
    });
    expectResults(
      candidate,
      { pulseRate: 1800, resolution: 0.001, inertia: 7.8, inertiaRatio: 3.12, peakTorque: 241 / 16 },
      1,
    );
  });
});

describe('THK', () => {
  const transfer = {
    ...{
      load: '80 kg',
      friction: 0.003,
      externalForce: '15 N',
      stroke: '1000 mm',
      span: '1100 mm',
      speed: '1 m/s',
      accelTime: '0.15 s',
    },
    ...{ cyclesPerHour: 480, life: '30000 h', loadFactor: 1.5, loadDirections: 'separate', fixity: 'fixed-simple' },
    motor: { maxSpeed: '3000 rpm', inertia: '1e-3 kg*m^2' },
  };
  const part = {
    diameter: '20 mm',
    rootDiameter: '17.5 mm',
    lead: '40 mm',
    dynamicRating: '5400 N',
    ratingBasis: '1e6 rev',
    staticRating: '13600 N',
    length: '1200 mm',
  };

  test('the high-speed transfer', async () => {
    const candidate = await checked({ ...transfer, part }, 'metric');
    expect(candidate.verdict).toBe('ok');
    expectResults(candidate, { peakThrust: 550, equivalentLoad: 225, rpm: 1500, inertia: 0.00339 }, 1);
    expectResults(candidate, { lifeRevolutions: 4.1e9, lifeHours: 171000 }, 2);
    // THK leaves the load's inertia outside the efficiency, which gives a little less.
    expectResults(candidate, { peakTorque: 4.73, rmsTorque: 1.305 }, 9);
  });

  test('the 20 mm lead is too fast for the same job', async () => {
    expect(statusOn(await checked({ ...transfer, part: { ...part, lead: '20 mm' } }), 'critical-speed')).toBe('fail');
  });
});
