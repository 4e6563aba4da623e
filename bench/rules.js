// The compiled evaluator over 10,000 parts, against two rule engines and against hand-written code.
import assert from 'node:assert/strict';
import { factsOf } from '../dist/rules/condition.js';
import { BLOCK, encode } from '../dist/rules/compile/lane.js';
import { readSizing, sharedFacts, evaluate } from '../dist/sizing/check/sizing.js';
import { judge, VERDICTS } from '../dist/sizing/select/judge.js';
import { tableOf } from '../dist/sizing/select/part-table.js';
import { judgeByHand, plainPart } from './by-hand.js';
import { editionOf } from './catalog.js';
import { fasterRow, inTurns, median, timed, withinRow } from './measure.js';
import { onJsonRulesEngine, onZen } from './rivals.js';

const PARTS = 10_000;
const FIXITY = 'fixed-simple';
const MOUNTING = { fixity: FIXITY, isHeavy: false, finer: 0 };

/** Asks for life, accuracy, lash, temperature and motor checks, so that the costly formulas all run. */
const APPLICATION = {
  load: '30 kg',
  orientation: 'vertical',
  stroke: '600 mm',
  speed: '0.12 m/s',
  accelTime: '0.2 s',
  cyclesPerHour: 120,
  life: '2000 h',
  fixity: FIXITY,
  accuracy: '0.8 mm',
  backlash: '0.2 mm',
  contamination: 'dirty',
  temperature: { min: '5 °C', max: '45 °C' },
  motor: { maxSpeed: '3000 rpm', inertia: '1e-4 kg*m^2', peakTorque: '4 N*m', continuousTorque: '1.5 N*m' },
};

function setUp() {
  const edition = editionOf(PARTS);
  const sizing = readSizing(edition, APPLICATION);
  const evaluations = edition.parts.map((part) => evaluate(sizing, part, MOUNTING));
  const rows = Int32Array.from(edition.parts.keys());
  // A frame remembers what was worked out for it, so every sweep gets new ones.
  const framesOf = (shared, columns) =>
    Array.from({ length: Math.ceil(PARTS / BLOCK) }, (_, block) => ({
      shared,
      columns,
      rows: rows.subarray(block * BLOCK, (block + 1) * BLOCK),
      context: sizing.application.cycle,
    }));
  return { edition, sizing, evaluations, rows, framesOf };
}

const isOfPart = ({ book }, name) => book.fact(name).origin === 'catalog';

function verdictsIn(edition, frames) {
  const verdicts = new Uint8Array(PARTS);
  for (const frame of frames) verdicts.set(judge(edition.selection, frame), frame.rows[0]);
  return verdicts;
}

function firedIn({ selection }, frames) {
  return frames.flatMap((frame) =>
    Array.from(frame.rows, (_, row) =>
      selection.filter(({ fires }) => fires(frame).at(row) === 1).map(({ document }) => document.id),
    ),
  );
}

/** Pitchline spends nothing on a comparison with what was not asked for, so the rivals are spared those too. */
function asked(condition, row) {
  if (condition.fact) return factsOf(condition).every((name) => row.isAsked(name)) ? condition : undefined;
  const members = (condition.all ?? condition.any).map((member) => asked(member, row));
  if (condition.all) return members.every(Boolean) ? { all: members } : undefined;
  return members.some(Boolean) ? { any: members.filter(Boolean) } : undefined;
}

/** The rules alone: every side gets the formulas' values ready-made. */
export async function benchRules() {
  const { edition, sizing, evaluations, framesOf } = setUp();
  const rules = edition.selection
    .map(({ document: { id }, scope, conditions }) => ({
      id,
      conditions: asked({ all: [...(scope?.all ?? []), conditions] }, evaluations[0].row),
    }))
    .filter(({ conditions }) => conditions);
  const names = [...new Set(rules.flatMap(({ conditions }) => factsOf(conditions)))];
  const cases = evaluations.map(({ row }) =>
    Object.fromEntries(names.map((name) => [name, row.value(name)]).filter(([, value]) => value !== undefined)),
  );

  const ofPart = names.filter((name) => [...edition.book.restsOn(name)].some((each) => isOfPart(edition, each)));
  const columns = new Map(ofPart.map((name) => [name, Float64Array.from(cases, (facts) => encode(facts[name]))]));
  const frames = () => framesOf(sharedFacts(sizing, FIXITY), columns);
  const sorted = (fired) => fired.map((ids) => ids.toSorted());
  const expected = sorted(firedIn(edition, frames()));
  assert.ok(new Set(expected.map(String)).size > 50, 'The parts should differ in the rules that they break.');

  const rivals = [onJsonRulesEngine(rules, cases), ...(await onZen(rules, cases))];
  const [ours, theirs] = [[], rivals.map(() => [])];
  for (let round = 0; round < 3; round++) {
    for (const [side, rival] of rivals.entries()) {
      const { answer, ms } = await timed(rival);
      assert.deepEqual(sorted(answer), expected);
      theirs[side].push(ms);
      ours.push(...(await inTurns(30, [() => verdictsIn(edition, frames())])));
    }
  }
  const [engine, ...zen] = theirs.map(median);
  return [
    fasterRow('The shipped rules over 10,000 parts, against json-rules-engine', median(ours), engine, 100),
    fasterRow('The shipped rules over 10,000 parts, against GoRules ZEN', median(ours), Math.min(...zen), 30),
  ];
}

/** From the catalog's figures to the verdict. */
export async function benchFormulas() {
  const { edition, sizing, evaluations, rows, framesOf } = setUp();
  const columns = tableOf(edition).columns(MOUNTING, rows);
  const frames = () => framesOf(sharedFacts(sizing, FIXITY), columns);
  const { leadTolerances = [] } = edition.files['rules/defaults.json'];
  const parts = evaluations.map(({ partFacts }) => plainPart(partFacts, leadTolerances));
  const names = [...edition.book.facts.keys()].filter((name) => !isOfPart(edition, name));
  const shared = Object.fromEntries(names.map((name) => [name, evaluations[0].row.value(name)]));
  // A copy made so has fixed fields, which V8 reads faster than those of an object that was built key by key.
  const byHand = judgeByHand.bind(null, parts, { ...shared }, sizing.application.cycle);

  const { verdicts, fired } = byHand();
  const judged = verdictsIn(edition, frames());
  for (const [row, ids] of firedIn(edition, frames()).entries()) {
    const { line, screw, nut } = edition.parts[row];
    assert.ok(
      verdicts[row] === judged[row] && fired[row] === ids.length,
      `For ${line.id} ${screw.name} with ${nut.name}, by-hand.js gives ${VERDICTS[verdicts[row]]} with ${fired[row]} checks firing. ` +
        `The rules give ${VERDICTS[judged[row]]} with ${ids.length}: ${ids.join(', ')}.`,
    );
  }
  assert.equal(new Set(verdicts).size, 3, 'Every verdict should occur.');
  const [ours, theirs] = await inTurns(500, [() => verdictsIn(edition, frames()), byHand]);
  return [withinRow('The same sweep with formulas, against a hand-written function', ours, theirs, 5)];
}
