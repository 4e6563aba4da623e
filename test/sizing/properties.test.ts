import fc from 'fast-check';
import { FIXITIES } from '../../src/catalog/documents.js';
import { evaluateWithEngine } from '../../src/rules/engine.js';
import { compiledOutcomes, verdictOf } from '../../src/sizing/check/candidate.js';
import { readSizing, shortlistOf, evaluate } from '../../src/sizing/check/sizing.js';
import { REJECTED, VERDICTS } from '../../src/sizing/select/judge.js';
import { select } from '../../src/sizing/select/select.js';
import { bestVerdict, hopefulOf, sweep } from '../../src/sizing/select/sweep.js';
import { shipped } from '../support/editions.js';
import { anyJob, checked, spelled } from '../support/sizing.js';

const anyPart = fc.constantFrom(...shipped.parts.keys()).map((index) => shipped.parts[index]);
const anyFixity = fc.constantFrom(...FIXITIES);
const evaluation = (sizing, part, fixity) =>
  evaluate(readSizing(shipped, spelled(sizing)), part, { fixity, isHeavy: false });

function numbersIn(value) {
  if (typeof value === 'number') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

test('both evaluators give every shipped rule the same outcome', async () => {
  await fc.assert(
    fc.asyncProperty(anyJob, anyPart, anyFixity, async (sizing, part, fixity) => {
      const tried = evaluation(sizing, part, fixity);
      expect(compiledOutcomes(tried)).toEqual(await evaluateWithEngine(shipped.selection, tried.row));
    }),
    { seed: 5, numRuns: 150 },
  );
});

test('the sweep gives each part the best verdict of any mounting, and a mounting that has it', () => {
  fc.assert(
    fc.property(anyJob, (sizing) => {
      const read = readSizing(shipped, spelled(sizing));
      const swept = sweep(read, shortlistOf(read));
      for (const row of swept.rows.filter((_, index) => index % 5 === 0)) {
        const levels = read.mountings
          .map((mounting) => evaluate(read, swept.table.parts[row], mounting))
          .map((each) => VERDICTS.indexOf(verdictOf(each, compiledOutcomes(each))));
        const best = Math.min(...levels);
        expect([swept.verdicts[row], levels[swept.mountings[row]]]).toEqual([best, best]);
      }
    }),
    { seed: 6, numRuns: 15 },
  );
});

test('leaving out the parts that no mounting can save changes nothing for those that pass', () => {
  const passing = ({ rows, verdicts, mountings, costs, faults }) =>
    Array.from(rows)
      .filter((row) => verdicts[row] !== REJECTED)
      .map((row) => [row, verdicts[row], mountings[row], costs[row], faults[row]].join());
  fc.assert(
    fc.property(anyJob, (sizing) => {
      const read = readSizing(shipped, spelled(sizing));
      const [all, hopeful] = [shortlistOf(read), hopefulOf(read, shortlistOf(read))].map((list) => sweep(read, list));
      expect(passing(hopeful)).toEqual(passing(all));
      expect(bestVerdict(read, shortlistOf(read))).toBe(VERDICTS[Math.min(...all.verdicts)]);
    }),
    { seed: 10, numRuns: 20 },
  );
});

test('inch and metric spellings of one application give the same answer', () => {
  const gist = (application) => {
    const { candidates, nearMisses, total } = select(shipped, application, { units: 'inch' });
    const entries = [...candidates, ...nearMisses].map(({ reference, verdict, price, checks }) => [
      reference,
      verdict,
      price.unitPrice,
      checks.map(({ status }) => status),
    ]);
    return [total, entries];
  };
  fc.assert(
    fc.property(anyJob, (sizing) => {
      expect(gist(spelled(sizing, 'metric'))).toEqual(gist(spelled(sizing, 'inch')));
    }),
    { seed: 7, numRuns: 30 },
  );
});

test('more load, speed or span never turns a ceiling’s fail into a pass', () => {
  let failures = 0;
  fc.assert(
    fc.property(
      anyJob,
      anyPart,
      anyFixity,
      fc.constantFrom('load', 'speed', 'stroke'),
      fc.constantFrom(1.001, 1.3),
      (sizing, part, fixity, input, factor) => {
        const [before, after] = [sizing, { ...sizing, [input]: sizing[input] * factor }].map((each) =>
          compiledOutcomes(
            evaluation({ ...each, accelTime: input === 'stroke' ? undefined : sizing.accelTime }, part, fixity),
          ),
        );
        // One rule may hand over to another of its topic, as the critical speed does under load.
        const [failing, still] = [before, after].map((outcomes) =>
          shipped.selection.flatMap(({ document }, index) =>
            document.capacity && outcomes[index] === 'fires' ? document.topic : [],
          ),
        );
        failures += failing.length;
        // A longer stroke needs a gentler ramp, and may no longer count as short, so it can ease the loads.
        const isEased = (topic) => input === 'stroke' && !['critical-speed', 'sag'].includes(topic);
        expect(failing.filter((topic) => !still.includes(topic) && !isEased(topic))).toEqual([]);
      },
    ),
    { seed: 8, numRuns: 600 },
  );
  expect(failures).toBeGreaterThan(300);
});

test('every remedy passes json-rules-engine, and a part with none names the conflict', async () => {
  const kinds = new Set();
  await fc.assert(
    fc.asyncProperty(anyJob, async (sizing) => {
      for (const miss of select(shipped, spelled(sizing)).nearMisses.slice(0, 2)) {
        expect(miss.remedies.length + (miss.conflict?.inputs.length ?? 0)).toBeGreaterThan(0);
        for (const { kind, application } of miss.remedies) {
          kinds.add(kind);
          expect((await checked(application)).verdict).not.toBe('rejected');
        }
      }
    }),
    { seed: 9, numRuns: 40 },
  );
  expect([...kinds]).toEqual(
    expect.arrayContaining(['fixity', 'span', 'speed', 'load', 'tension', 'life', 'lead', 'size']),
  );
});

test.each([
  { load: '0 lb', life: '5 years' },
  { load: '100 lb', friction: 0, life: '1e6 cycles', accuracy: '0 in', backlash: '0 in' },
  { thrust: '0 N', motor: { inertia: '0 kg*m^2', peakTorque: '1 N*m' } },
  { load: '1e15 kg', life: '1e15 years' },
])('no number is NaN or infinite for %j', (change) => {
  const selection = select(shipped, { stroke: '10 in', speed: '60 ipm', ...change });
  const [first] = [...selection.candidates, ...selection.nearMisses];
  expect(numbersIn(selection).filter((value) => !Number.isFinite(value))).toEqual([]);
  expect(JSON.stringify(selection)).not.toMatch(/NaN|Infinity|undefined/);
  expect(first.results.lifeHours.value).toBeGreaterThan(0);
});
