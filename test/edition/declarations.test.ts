import { importLine } from '../../src/importing/import-line.js';
import { priceQuote } from '../../src/quoting/price-quote.js';
import { decode } from '../../src/sizing/describe/assembly.js';
import { select } from '../../src/sizing/select/select.js';
import { readTable } from '../../src/tables/read-table.js';
import { addRule, is, ruleIn } from '../publishing/edits.js';
import { editionWith, problemsOf, shipped } from '../support/editions.js';
import { BUYER, FEEDER, FEEDER_REFERENCE } from '../support/examples.js';
import { checked } from '../support/sizing.js';

const ask = (files, question) => files['rules/inputs.json'].inputs.push(question);
const offer = (files, option) =>
  files['rules/options.json'].options.push({
    name: 'nipple',
    label: 'Grease nipple',
    code: 'GN',
    price: '12.50',
    ...option,
  });
const quoted = async (edition, line) =>
  (await priceQuote(edition, { customer: BUYER, lines: [{ quantity: 1, ...line }] })).priced;
const ROOM = { name: 'room', label: 'Room for the screw', kind: 'length' };
const NAMED = { ...FEEDER, choose: { ...FEEDER.choose, screw: '1000-0250 SRT' } };

describe('a question of three keys', () => {
  const edition = editionWith((files) => {
    ask(files, ROOM);
    ask(files, { name: 'plant', label: 'Plant', kind: 'text' });
    addRule(files, is('overallLength', 'greaterThan', { fact: 'room' }), { event: { type: 'fail' } });
    addRule(files, is('plant', 'equal', 'North'), { id: 'north' });
    files['rules/remedies.json'].remedies.push({
      id: 'more-room',
      failing: ['room'],
      field: 'room',
      to: { fact: 'overallLength', round: 'up' },
      message: 'Make {value} of room.',
    });
  });
  const statusOf = async (answers, id = 'added') =>
    (await checked({ ...NAMED, ...answers }, 'inch', edition)).checks.find(({ rule }) => rule === id).status;

  test('is a field and a fact, and its rule is skipped until it is answered', async () => {
    // The feeder is 46.74 in overall.
    expect([await statusOf({}), await statusOf({ room: '1.2 m' }), await statusOf({ room: '46 in' })]).toEqual([
      'skipped',
      'pass',
      'fail',
    ]);
    expect([await statusOf({ plant: 'North' }, 'north'), await statusOf({ plant: 'South' }, 'north')]).toEqual([
      'warn',
      'pass',
    ]);
    expect(await problemsOf(() => select(edition, { ...FEEDER, room: '5 kg' }))).toEqual({
      room: expect.stringMatching(/Give a length/),
    });
    expect(await problemsOf(() => select(shipped, { ...FEEDER, room: '1 m' }))).toEqual({
      room: expect.stringMatching(/no field "room"/),
    });
  });

  test('has its remedy, and stands on the quote under its label', async () => {
    expect(
      (await checked({ ...NAMED, room: '46 in' }, 'inch', edition)).remedies.map(({ message }) => message),
    ).toContain('Make 46.8 in of room.');
    expect((await quoted(edition, { application: { ...FEEDER, room: '4 ft' } })).lines[0].sizing.summary).toContain(
      'room for the screw 4 ft',
    );
  });
});

describe('an option with a code and a price', () => {
  const edition = editionWith((files) => offer(files, { lines: ['nook-powertrac', 'hiwin-rolled'] }));

  test('is chosen, written, read back and charged before any discount', async () => {
    const reference = `${FEEDER_REFERENCE}/GN`;
    expect(select(edition, { ...FEEDER, choose: { ...FEEDER.choose, nipple: true } }).candidates[0].reference).toBe(
      reference,
    );
    const [{ priceSteps, parts }] = (await quoted(edition, { reference, quantity: 5 })).lines;
    expect(priceSteps.slice(-3)).toMatchObject([
      { title: 'Grease nipple', amount: '12.50' },
      { rule: 'assembly' },
      { rule: 'quantity-5' },
    ]);
    expect(parts).toContainEqual({ partNumber: null, description: 'Grease nipple', quantity: 1 });
  });

  test('finds a place in a format that had none, and fails a line that does not offer it', async () => {
    const hiwin = 'R40-20K3-FSCDIN-800-1000-0.052';
    expect([hiwin, `${hiwin}/gn`].map((each) => decode(edition, each).reference)).toEqual([hiwin, `${hiwin}/GN`]);
    const { governing } = await checked(
      { ...FEEDER, choose: { screw: 'R40', nut: 'R40-2', nipple: true } },
      'inch',
      edition,
    );
    expect(governing.message).toBe('No grease nipple is offered for this screw and nut.');
  });
});

test('a declared figure is read from a table by its heading, and can be a result', async () => {
  const base = editionWith((files) => {
    files['rules/figures.json'].figures.push({
      name: 'nutMass',
      label: 'Mass of the nut',
      kind: 'mass',
      of: 'nut',
      headings: ['Gewicht'],
    });
    files['rules/results.json'].results.push({ name: 'nutMass' });
  });
  const sheets = await readTable(Buffer.from('Model,Diameter (mm),Lead (mm),Gewicht (g)\nX20,20,5,450\n'));
  const { edition } = importLine(base, sheets, { line: 'own' });
  expect(
    (await checked({ ...FEEDER, choose: { line: 'own', screw: 'X20' } }, 'metric', edition)).results.nutMass,
  ).toEqual({ value: 0.45, unit: 'kg' });
});

test('an order by reference follows the selection rules as a manager leaves them', async () => {
  const holds = async (edition, reference) => (await quoted(edition, { reference })).approvals.map(({ rule }) => rule);
  const stricter = editionWith((files) =>
    addRule(files, is('overallLength', 'greaterThan', '40 in'), { event: { type: 'review' }, message: 'Over 40 in.' }),
  );
  const milder = editionWith((files) => (ruleIn(files, 'matched-set').event.type = 'warn'));
  expect([await holds(shipped, FEEDER_REFERENCE), await holds(stricter, FEEDER_REFERENCE)]).toEqual([[], ['special']]);
  expect(decode(stricter, FEEDER_REFERENCE).notes).toContain('Over 40 in.');
  const matched = `${FEEDER_REFERENCE}/MS`;
  expect([await holds(shipped, matched), await holds(milder, matched)]).toEqual([['special'], []]);
});

test.each([
  [(files) => ask(files, { ...ROOM, name: 'speed' }), /inputs\[\d+\]\.name/, /already stands for Speed/],
  [(files) => ask(files, { ...ROOM, name: 'lead' }), /inputs\[\d+\]\.name/, /already stands for Lead/],
  [(files) => ask(files, { ...ROOM, kind: 'choice' }), /inputs\[\d+\]\.choices/, /Give its choices/],
  [(files) => ask(files, { ...ROOM, default: '5 kg' }), /inputs\[\d+\]\.default/, /Give a length/],
  [(files) => offer(files, { code: 'W' }), /options\[\d+\]\.code/, /W already stands for wiper kit/],
  [(files) => offer(files, { price: undefined }), /options\[\d+\]\.price/, /Give its price/],
  [(files) => offer(files, { fittedWhen: 'dirty' }), /options\[\d+\]\.fittedWhen/, /no fact "dirty"/],
  [
    (files) => (files['catalog/rockford/nuts.json'].nuts[0].nutLenght = '1 in'),
    /nuts\[0\]\.nutLenght/,
    /Did you mean nutLength/,
  ],
])('a bad declaration is refused with its place and cause: %#', async (change, place, cause) => {
  expect(Object.entries(await problemsOf(() => editionWith(change)))).toEqual([
    [expect.stringMatching(place), expect.stringMatching(cause)],
  ]);
});
