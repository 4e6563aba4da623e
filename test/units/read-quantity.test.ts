import fc from 'fast-check';
import { KINDS } from '../../src/units/kinds.js';
import { readQuantity } from '../../src/units/read-quantity.js';
import { convert, show, spellRounded } from '../../src/units/show-quantity.js';

// Expected values are SI, from the definitions: 1 in = 0.0254 m, 1 lb = 0.45359237 kg, g = 9.80665 m/s².
test.each([
  ['36 in', 'length', 0.9144],
  ['36"', 'length', 0.9144],
  ['36 ″', 'length', 0.9144],
  ['36”', 'length', 0.9144],
  ["36''", 'length', 0.9144],
  ['36 Inches', 'length', 0.9144],
  ['36 in.', 'length', 0.9144],
  ['36-in', 'length', 0.9144],
  ['3 feet', 'length', 0.9144],
  ['3\' 6"', 'length', 1.0668],
  ['3 ft 6 1/2 in', 'length', 1.0795],
  ['3/8 in', 'length', 0.009525],
  ['1 1/2 in', 'length', 0.0381],
  ['1-1/2"', 'length', 0.0381],
  ['1½ in', 'length', 0.0381],
  ['1 125/1000 in', 'length', 0.028575],
  ['.25in', 'length', 0.00635],
  ['±0.25 in', 'length', 0.00635],
  ['+/- 5 thou', 'length', 0.000127],
  ['12,5 mm', 'length', 0.0125],
  ['1.250 mm', 'length', 0.00125],
  ['1 250 mm', 'length', 1.25],
  ['1\u00a0250\u202fmm', 'length', 1.25],
  ['1,250.5 mm', 'length', 1.2505],
  ['1.250,5 mm', 'length', 1.2505],
  ['5 mm/rev', 'length', 0.005],
  ['20 µm', 'length', 0.00002],
  ['30,400,000 in', 'travel', 772160],
  ['30.4 million inches', 'travel', 772160],
  ['2,500 lb', 'mass', 1133.980925],
  ['5000 LBS', 'mass', 2267.96185],
  ['5000#', 'mass', 2267.96185],
  ['80kg', 'mass', 80],
  ['80 kgs', 'mass', 80],
  ['1.5 tonnes', 'mass', 1500],
  ['980.665 N', 'mass', 100],
  ['100 pounds', 'force', 444.82216152605],
  ['400 kgf', 'force', 3922.66],
  ['400 kg', 'force', 3922.66],
  ['5,4 kN', 'force', 5400],
  ['−150 lbf', 'force', -667.233242289075],
  ['600 ipm', 'speed', 0.254],
  ['600 inches per minute', 'speed', 0.254],
  ['10 in/sec', 'speed', 0.254],
  ['0.3 m/s', 'speed', 0.3],
  ['12 m/min', 'speed', 0.2],
  ['2,400 rpm', 'rpm', 40],
  ['2400 r/min', 'rpm', 40],
  ['3000 min⁻¹', 'rpm', 50],
  ['3000 1/min', 'rpm', 50],
  ['10^6 in', 'travel', 25400],
  ['500 mN·m', 'torque', 0.5],
  ['120 ms', 'time', 0.12],
  ['1,5 s', 'time', 1.5],
  ['0.5 g', 'acceleration', 4.903325],
  ['2 m/s²', 'acceleration', 2],
  ['16 oz-in', 'torque', 0.1129848290276167],
  ['1 in-lbs', 'torque', 0.1129848290276167],
  ['2.4 Nm', 'torque', 2.4],
  ['2.4 N·m', 'torque', 2.4],
  ['10 kg cm', 'torque', 0.980665],
  ['1e-3 kg*m^2', 'inertia', 0.001],
  ['10 kgcm2', 'inertia', 0.001],
  ['2.5 lb·in²', 'inertia', 0.000731599133585],
  ['0.01 lb-in-s^2', 'inertia', 0.001129848290276167],
  ['70000 mm*rpm', 'dn', 70 / 60],
  ['-20 °F', 'temperature', 244.26111111111],
  ['-40 deg C', 'temperature', 233.15],
  ['-40F', 'temperature', 233.15],
  ['20℃', 'temperature', 293.15],
  ['300 K', 'temperature', 300],
  ['18 °F', 'temperatureChange', 10],
  ['30°', 'angle', 1 / 12],
  ['30 degrees', 'angle', 1 / 12],
  ['0.052 mm/300 mm', 'leadAccuracy', 0.052 / 300],
  ['0.006 in per foot', 'leadAccuracy', 0.0005],
  ['20 V/krpm', 'voltageConstant', 1.2],
  ['0.5 V/(rad/s)', 'voltageConstant', Math.PI],
])('%s as %s', (text, kind, si) => {
  expect(readQuantity(text, kind).value / si).toBeCloseTo(1, 10);
});

test.each([
  ['1,250 mm', 'length', /1250 mm or 1\.25 mm/],
  ['2,500 kg', 'mass', /2500 kg or 2\.5 kg/],
  ['1,500 s', 'time', /1500 s or 1\.5 s/],
  ['12,5 in', 'length', /comma marks thousands.*12\.5 in/],
  ['1,2,3 mm', 'length', /not a number/],
  ['1.2.3 in', 'length', /not a number/],
  ['36', 'length', /needs a unit, as in "36 in" or "36 mm"/],
  [36, 'length', /needs a unit/],
  ['36 lb', 'length', /is a weight or mass\. Give a length/],
  ['1000 rpm', 'speed', /is a speed of rotation\. Give a linear speed/],
  ['36 furlongs', 'length', /not known/],
  ['36 in 4', 'length', /not known/],
  ['30-40 in', 'length', /not known/],
  ['2 x 40 in', 'length', /not known/],
  ['30 40 in', 'length', /not known/],
  ['5% in', 'length', /not known/],
  ['2 tons', 'mass', /2000 lb, 2240 lb or 1000 kg/],
  ['long', 'length', /does not start with a number/],
  ['', 'length', /does not start with a number/],
  ['1/0 in', 'length', /divides by zero/],
  ['1e400 in', 'length', /too large/],
  ['-500 °F', 'temperature', /absolute zero/],
  ['30%', 'angle', /Give an angle/],
  ['0.3', 'ratio', /needs a unit/],
])('%s is refused as %s', (text, kind, message) => {
  expect(() => readQuantity(text, kind)).toThrow(message);
});

test('any text is either a finite number or a clear error', () => {
  const pieces = fc.constantFrom(
    '1',
    '0',
    '12',
    ',',
    '.',
    '/',
    ' ',
    '-',
    'e',
    'in',
    'mm',
    '"',
    "'",
    '^',
    '2',
    '(',
    ')',
    '*',
    'lb',
    '°',
    '%',
    'constructor',
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 8 }), fc.constantFrom(...Object.keys(KINDS)), (parts, kind) => {
      let outcome;
      try {
        outcome = Number.isFinite(readQuantity(parts.join(''), kind).value);
      } catch (error) {
        outcome = error.name === 'InputError';
      }
      expect(outcome).toBe(true);
    }),
    { seed: 1, numRuns: 4000 },
  );
});

test('a rounded figure reads back on the side that was asked for', () => {
  fc.assert(
    fc.property(
      fc.double({ min: 1e-5, max: 1e6, noNaN: true }),
      fc.constantFrom('length', 'speed', 'force', 'mass', 'torque'),
      fc.constantFrom('inch', 'metric'),
      (si, kind, system) => {
        const [down, up] = ['down', 'up'].map(
          (way) => readQuantity(spellRounded(si, kind, system, way), kind).value / si,
        );
        expect([down > 0.99, down <= 1 + 1e-10, up >= 1 - 1e-10, up < 1.0101]).toEqual([true, true, true, true]);
      },
    ),
    { seed: 2 },
  );
});

test('figures are shown as an engineer writes them', () => {
  expect(show(36, 'rpm', 'inch')).toBe('2,160 rpm');
  expect(show(47.467 * 0.0254, 'length', 'inch')).toBe('47.467 in');
  expect(show(772160, 'travel', 'inch')).toBe('30.4 million in');
  expect(show(233.15, 'temperature', 'metric')).toBe('−40 °C');
  expect(show(0.00339, 'inertia', 'metric')).toBe('0.00339 kg·m²');
  expect(convert(1.187196, 'length', 'inch')).toEqual({ value: 46.74, unit: 'in' });
});
