import * as pitchline from '../src/index.js';
import { BUYER, FEEDER, FEEDER_REFERENCE } from './support/examples.js';
import { scratchFolder } from './support/folders.js';
import { publishTestPrices } from './support/price-list.js';

const options = { data: scratchFolder() };

test('the library exports only what it means to keep', () => {
  expect(Object.keys(pitchline).sort()).toEqual([
    'InputError',
    'NothingPasses',
    'PitchlineError',
    'cad',
    'cadFile',
    'check',
    'decode',
    'equivalents',
    'eraseCustomer',
    'exportCustomer',
    'identify',
    'quote',
    'quoteHtml',
    'quotePdf',
    'readRequest',
    'select',
  ]);
});

test('it selects, checks, decodes and quotes', async () => {
  await publishTestPrices(options.data);
  const [best] = (await pitchline.select(FEEDER, options)).candidates;
  expect(best.reference).toBe(FEEDER_REFERENCE);
  expect(await pitchline.check({ ...FEEDER, choose: { ...FEEDER.choose, ...best.choose } }, options)).toMatchObject(
    best,
  );
  expect((await pitchline.identify('Tr8x8(P2)', options)).lead).toEqual({ value: 8, unit: 'mm' });
  expect((await pitchline.decode(FEEDER_REFERENCE, options)).parts).toEqual(best.parts);
  const { number } = await pitchline.quote({ customer: BUYER, lines: [{ application: FEEDER, quantity: 2 }] }, options);
  expect(await pitchline.quoteHtml(number, options)).toContain('1,619.08');
});

test('bad input rejects with the same errors as the command line gives', async () => {
  const refusal = pitchline.select({ ...FEEDER, stroke: '36' }, options);
  await expect(refusal).rejects.toBeInstanceOf(pitchline.InputError);
  await expect(refusal).rejects.toMatchObject({ errors: [{ field: 'stroke' }] });
});
