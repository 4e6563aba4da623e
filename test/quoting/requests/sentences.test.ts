import { A, B, gist, read } from './gist.js';

const HIWIN = 'R40-20K3-FSCDIN-800-1000-0.052';

/** Each case is the text, then its rows. */
const reads = (title, cases) =>
  test(`${title}`, async () => {
    const found = [];
    for (const [text] of cases) found.push([text, ...gist(await read(text))]);
    expect(found).toEqual(cases);
  });

reads('a quantity before or after its item', [
  ...[
    `${B}, 2`,
    `${B}\t2`,
    `2\t${B}`,
    `${B};2`,
    `${B} 2`,
    `${B} x 2`,
    `${B} qty 2`,
    `> - 2 pcs ${B}`,
    `2x ${B}`,
    `2x${B}`,
    `${B} (2 off)`,
    `${B} – Qty.: 2`,
    `**2** × ${B}`,
  ].map((text) => [text, `2 ${B}`]),
  ...[
    'r40-3,4',
    'R40-3 (4)',
    '1. R40-3, 4 pcs',
    '4xR40-3',
    'R40-3x4',
    'R40-3 x4',
    '4 off R40-3',
    'R40-3: 4',
    'qty4 R40-3',
    '4 ea R40-3',
    '4 * R40-3',
    'R40-3 = 4',
    '4pcs R40-3',
    'R40-3 - 4',
    '(4) R40-3 x 4',
  ].map((text) => [text, '4 R40-3']),
  [`${HIWIN} 3`, `3 ${HIWIN}`],
  [`2 ${HIWIN}`, `2 ${HIWIN}`],
  ['SFU1605-4 L500 2', '2 SFU1605-4 L500'],
  ['2 x 16x5 RH/EK/UN/500/STD/NS', '2 16x5 RH/EK/UN/500/STD/NS'],
  ['FLG7571 500', '500 FLG7571'],
  ['100 x SFU1605-4', '100 SFU1605-4'],
  ['FLG 7571, 1 000 pcs', '1000 FLG7571'],
]);

reads('numbers in words', [
  ['We need two of R40-3.', '2 R40-3'],
  ['Please quote a pair of FLG7571', '2 FLG7571'],
  ['a dozen SBN0827 nuts please', '12 SBN0827'],
  ['half a dozen SBN0827', '6 SBN0827'],
  ['two dozen FLG7571', '24 FLG7571'],
  ['Could you price twenty-five FLG7571?', '25 FLG7571'],
  ['two hundred and fifty FLG7571', '250 FLG7571'],
  ['I need a FLG7571.', '1 FLG7571'],
  ['Please send ten (10) FLG7571', '10 FLG7571'],
  ['Wir benötigen zwölf Stück FLG7571.', '12 FLG7571'],
  ['Bitte um Angebot über 3 Stk. R40-3', '3 R40-3'],
  ['zweimal R40-3', '2 R40-3'],
  ['Il nous faut trois écrous SBN0827.', '3 SBN0827'],
  ['Necesitamos cinco unidades de FLG7571', '5 FLG7571'],
  ['R40-3, cantidad: 8', '8 R40-3'],
  ['Can I have a quote for R40-3?', '? R40-3'],
  ['a couple of R40-3', '? R40-3'],
  ['The one we want is R40-3', '? R40-3'],
]);

reads('references as they are spoken or wrapped', [
  ['631-200 srt rh ek en 30 sbn0827', `? ${A}`],
  ['3 of 631-200 srt rh ek en 30 sbn0827 please', `3 ${A}`],
  ['1000 250 SRT RH EK EN 46.74 SBN7508 FS, 2 pcs', `2 ${B}`],
  ['2 x 631-200 srt rh ek en 30 inch sbn 827', `2 ${A}`],
  ['631-200 srt rh ek em 30 sbn0827', '? 0631-0200 SRT RH/EK/EM/30/SBN0827/NS'],
  ['1000-0250 SRT\nRH/EK/EN/46.74/SBN7508/FS, 2\nR40-3, 1', `2 ${B}`, '1 R40-3'],
  ['5 x 1000-0250 SRT RH/EK/EN/\n46.74/SBN7508/FS', `5 ${B}`],
  ['2 x 0631-0250 SRT RH/EK/EN/30.00/SBN0827/NS', '? 0631-0250 SRT RH/EK/EN/30.00/SBN0827/NS'],
  [`2 x ${A.slice(0, -2)}XX`, `? ${A.slice(0, -2)}XX`],
]);

reads('several items in a sentence', [
  ['Please quote 4 R40-3, 2 FLG7571 and six SBN0827.', '4 R40-3', '2 FLG7571', '6 SBN0827'],
  ['R40-3 x 2 and 4 x FLG7571', '2 R40-3', '4 FLG7571'],
  ['R40-3, 2, FLG7571, 4', '2 R40-3', '4 FLG7571'],
  ['R40-3 (2 pcs), FLG7571 (4 pcs)', '2 R40-3', '4 FLG7571'],
  ['2 each of R40-3 and FLG7571', '2 R40-3', '2 FLG7571'],
  ['R40-3 and FLG7571, 5 of each', '5 R40-3', '5 FLG7571'],
  ['R40-3 and FLG7571, 5 pcs', '? R40-3', '? FLG7571'],
  ['R40-3 and FLG7571, 2 and 4 respectively', '? R40-3', '? FLG7571'],
  ['4 x R40-3 or 4 x R40-2', '? R40-3', '? R40-2'],
  ['2 x BK12/BF12', '2 BK12', '? BF12'],
]);

reads('quantities to choose from', [
  ['FLG7571 qty: 1/10/50', '1/10/50 FLG7571'],
  ['FLG7571 1/10/50', '1/10/50 FLG7571'],
  ['Price for 1, 10 and 50 pcs of FLG7571 please.', '1/10/50 FLG7571'],
  ['FLG7571 in quantities of 5, 25 or 100', '5/25/100 FLG7571'],
  ['Staffelpreise für 10 / 50 / 100 Stück SBN0827', '10/50/100 SBN0827'],
  ['Please quote 1, 10 and 50 pcs of the following:\nR40-3\nFLG7571', '1/10/50 R40-3', '1/10/50 FLG7571'],
  ['FLG7571 1/10/27', '? FLG7571'],
  ['FLG7571, 1\nFLG7571, 10\nFLG7571, 50', '? FLG7571', '? FLG7571', '? FLG7571'],
]);

reads('other numbers are passed by', [
  ['4 x R40-3 @ $38.00 each, needed by 15 Feb 2027', '4 R40-3'],
  ['Pos. 10: R40-3, 4 Stück, Liefertermin 15.02.2027', '4 R40-3'],
  ['R40-3, 4 pcs, within 2-3 weeks', '4 R40-3'],
  ['Per RFQ 5120 we need 4 R40-3 by 2/15/27, call 555-010-2345', '4 R40-3'],
  [`2 x ${A} (30 in long, for a 500 lb load)`, `2 ${A}`],
  ['1 R40-3 4\n2 FLG7571 6\n3 SBN0827 1', '4 R40-3', '6 FLG7571', '1 SBN0827'],
  ['Ball screw 16x5, SFU1605-4 L500, 2 pcs', '2 SFU1605-4 L500'],
  ['Ship 4 R40-3 to 12 Main St, Dayton 45402', '4 R40-3'],
  ['R40-3 4 pcs 38.00', '4 R40-3'],
  ['Do you have 4 R40-3 in stock?', '4 R40-3'],
  ['Part: R40-3\nQty: 4\n\nPart: FLG7571\nQty: 2', '4 R40-3', '2 FLG7571'],
  ['Qty: 4\nPart: R40-3\nQty: 2\nPart: FLG7571', '4 R40-3', '2 FLG7571'],
  ['What does R40-3 cost? We need 4.', '4 R40-3'],
  ['4 x R40-3\nIs the R40-3 in stock?', '4 R40-3'],
]);

reads('a number that may be something else is marked', [
  ...[
    'R40-3',
    'R40-3\t38.00',
    'R40-3, 2.5',
    'R40-3, -2',
    'R40-3, 0',
    'R40-3\t1.000',
    'R40-3, 4,000 ST',
    '1\tR40-3\t4',
    'R40-3 10-20 pcs',
    'R40-3, 38 each',
    'R40-3 $38',
    'R40-3 70173 Stuttgart',
    'R40-3 for press 2',
    '3 lifts use R40-3',
    'R40-3, 2 per machine',
    '2 x R40-3 for 3 machines',
    '3 boxes of R40-3',
    '2 pairs of R40-3',
    'about 10 R40-3',
    'We bought 4 R40-3 last year',
    'We have 4 pcs R40-3',
    'R40-3, 12 in stock',
    'R40-3, 200 pcs a year',
    'R40-3, 2000000 pcs',
    'R40-3 price 38',
    'Order 4471: R40-3',
    'Prices:\nR40-3 38',
    'R40-3, 12 St Johns Road',
    '2 R40-3 for each press',
  ].map((text) => [text, '? R40-3']),
  ['1 R40-3\n2 FLG7571\n3 SBN0827', '? R40-3', '? FLG7571', '? SBN0827'],
  ['10\tR40-3\n20\tFLG7571', '? R40-3', '? FLG7571'],
  ['SFU1605-4 500', '? SFU1605-4'],
  ['SFU1605-4 x 500', '? SFU1605-4'],
  ['SFU1605 - 4', '? SFU1605'],
  ['In stock:\nR40-3 12', '? R40-3'],
  ['2 x R40-3\n4 x FLG7571\n\nQuantities are per machine.', '? R40-3', '? FLG7571'],
  ['2 x R40-3\n\nSorry, make that 6.', '? R40-3'],
]);

reads('words against the item are marked', [
  [`2 spare nuts for ${A}`, `? ${A}`],
  ['2 flanges to fit SBN0827', '? SBN0827'],
  ['2 ball screws SFU1605-4', '? SFU1605-4'],
  ['2 x SFU1605-4, 800 mm', '? SFU1605-4'],
  [`2 x ${A} but 40 in long`, `? ${A}`],
  [`2 x ${A}, left hand`, `? ${A}`],
  [`2 x ${A} with flange`, `? ${A}`],
  [`2 x ${A}, right hand`, `2 ${A}`],
  [`2 x ${A}\nin stainless please`, `? ${A}`],
  [`2 x ${A}\n1 x same but left hand`, `2 ${A}`, '?'],
  ['4 x R40-3\nPlease cancel the R40-3.', '? R40-3', '? R40-3'],
  ['2 Stück Kugelgewindetrieb 16x5, Länge 500 mm', '? 16x5'],
  ['4 x FLG7517', '? FLG7517'],
  ['4 x R40-3\n2 grease guns\nWidget, 5\n1 x FLG7571', '4 R40-3', '?', '?', '1 FLG7571'],
]);

reads('a number among words of price, stock or second thoughts', [
  ...[
    'FLG7571, 38,-',
    'Can you do FLG7571 for 35?',
    'Preis FLG7571 38',
    'Old prices from your last list:\nFLG7571 38',
    'Our inventory is below.\n\nFLG7571\t12',
    'Inventory report\nPart\tQty\nFLG7571\t12',
    'Wir haben noch 4 FLG7571',
    '12 FLG7571 remaining',
    'FLG7571, order 4500',
    '4 FLG7571. Sorry, I meant 6.',
    'Part\tBin\nFLG7571\t12',
    'Part\tQty used\nFLG7571\t12',
    'Part\tQty (boxes)\nFLG7571\t12',
  ].map((text) => [text, '? FLG7571']),
  [`${A} 30`, `? ${A}`],
  ['100 FLG7571\n200 R40-3\n300 R40-2', '? FLG7571', '? R40-3', '? R40-2'],
  ['We are out of stock on these:\nFLG7571 4', '4 FLG7571'],
  ['Do you have 4 FLG7571 in stock?', '4 FLG7571'],
  ['Pos\tPart\tDescription\tQty\n1\tFLG7571\t"Flange\nround"\t12', '12 FLG7571'],
  ['Part\tQty required (pcs)\nFLG7571\t12', '12 FLG7571'],
]);

test('a trade name keeps its quantity apart from its size and length, and gets items to choose from', async () => {
  const { rows } = await read(
    '2x SFU1605 - 800\nSFU2005 600\n1204 ball screw\n4 x 16x5 ball screws, 500 mm\n3 off Tr16x3 nuts',
  );
  expect(rows.map(({ item, quantity, suggestions = [] }) => [item, quantity, suggestions[0]])).toEqual([
    ['SFU1605', 2, 'SFU1605-4 L800'],
    ['SFU2005', undefined, 'SFU2005-4 L600'],
    ['1204', undefined, undefined],
    ['16x5', 4, expect.stringContaining('500')],
    ['Tr16x3', 3, 'DCM16'],
  ]);
  expect(rows.every(({ problem }) => problem)).toBe(true);
});

test('a trade name on its supports is one row, and is offered on those supports', async () => {
  const { rows } = await read(
    '2 pcs SFU1605-500mm BK12/BF12\nSFU2005 - 800mm with FK15 and FF15 - 3 pcs\nSFU1605 500mm BK12 BF12 x 4\n5 x SFU1605-500mm and 6 x BK12',
  );
  expect(rows.map(({ quantity, item, suggestions = [item] }) => [quantity, suggestions[0]])).toEqual([
    [2, 'SFU1605-4 L500-BK/BF'],
    [3, 'SFU2005-4 L800-FK/FF'],
    [4, 'SFU1605-4 L500-BK/BF'],
    [5, 'SFU1605-4 L500'],
    [6, 'BK12'],
  ]);
});

test('a mistyped code keeps its quantity, and gets the nearest references', async () => {
  const [row] = (await read(`${A.replace('/EN/', '/EM/')} - qty 10`)).rows;
  expect(row).toMatchObject({ quantity: 10, problem: expect.stringContaining('"EM"') });
  expect(row.suggestions).toContain(A);
});

test('“the same but left hand” gets the left-hand reference to choose', async () => {
  const { rows } = await read(`2 x ${A}\nand one more the same but left hand`);
  expect(rows[1]).toMatchObject({ quantity: 1, suggestions: ['0631-0200 SRT LH/EK/EN/30.00/SBN0828/NS'] });
});
