import { countryCode } from '../../src/countries/country.js';
import { customsOf, isVatNumberOf, placeLines } from '../../src/countries/customs.js';
import { COUNTRIES, minorDigits } from '../../src/countries/iso-codes.js';
import { localDate, localFigures, localNumber } from '../../src/countries/notation.js';

test.each([
  ['DE', ['de', 'DEU', 'Germany', 'GERMANY', ' Deutschland ', 'Allemagne']],
  ['US', ['USA', 'U.S.A.', 'United States', 'the United States of America']],
  ['GB', ['UK', 'England', 'United Kingdom']],
  ['AT', ['Österreich', 'OSTERREICH']],
  ['NL', ['The Netherlands', 'Holland']],
  [undefined, ['', 'Bavaria', 'XX', 'constructor']],
])('%s is read from its names', (code, names) => {
  expect(names.map((name) => countryCode(name))).toEqual(names.map(() => code));
});

test('a country proposes its customs, and every proposal is one that a seller can have', () => {
  expect(customsOf('DE')).toEqual({
    currency: 'EUR',
    units: 'metric',
    paper: 'a4',
    timeZone: 'Europe/Berlin',
    locale: 'de-DE',
  });
  expect(customsOf('CA')).toMatchObject({ currency: 'CAD', paper: 'letter', timeZone: 'America/Toronto' });
  const [currencies, zones] = [Intl.supportedValuesOf('currency'), ['UTC', ...Intl.supportedValuesOf('timeZone')]];
  const unfit = [...COUNTRIES.keys()]
    .map(customsOf)
    .filter(
      ({ currency, timeZone, locale }) =>
        !zones.includes(timeZone) ||
        !/^[a-z]{2,3}-[A-Z]{2}$/.test(locale) ||
        !(currencies.includes(currency) || ['XCG', 'ZWG'].includes(currency)),
    );
  expect(unfit).toEqual([]);
});

test('minor units are those of ISO 4217', () => {
  expect(['HUF', 'COP', 'IDR', 'IQD', 'JPY', 'ISK', 'KWD', 'EUR'].map(minorDigits)).toEqual([2, 2, 2, 3, 0, 0, 3, 2]);
});

test('an address is in the order of its own country, or else of the seller’s', () => {
  const stuttgart = { city: 'Stuttgart', postalCode: '70173' };
  expect(placeLines({ ...stuttgart, country: 'DE' }, 'US')).toEqual(['70173 Stuttgart', 'Germany']);
  expect(placeLines(stuttgart, 'DE')).toEqual(['70173 Stuttgart']);
  expect(placeLines({ city: 'Dayton', state: 'OH', postalCode: '45402', country: 'USA' }, 'DE')).toEqual([
    'Dayton OH 45402',
    'United States',
  ]);
  expect(placeLines({ city: 'Leeds', postalCode: 'LS1 4AP', country: 'UK' })).toEqual([
    'Leeds',
    'LS1 4AP',
    'United Kingdom',
  ]);
});

test('a VAT number must have the form of its country', () => {
  const given = [
    ['AT', 'ATU 1234 5678'],
    ['GR', 'EL123456789'],
    ['FR', 'DE123456789'],
    ['FR', 'FR none'],
    ['FR', ''],
    ['DE', 'DE12345678'],
    ['NL', 'NL 1234.56.789.B01'],
    ['IE', 'IE1234567FA'],
  ];
  expect(given.map((pair) => isVatNumberOf(...pair))).toEqual([true, true, false, false, false, false, true, true]);
});

test('numbers and dates follow a locale, and names keep their points', () => {
  expect(localNumber('-12345678901234567.50', 'de-DE')).toBe('−12.345.678.901.234.567,50');
  expect([localDate('2030-03-04', 'de-DE'), localDate('2030-03-04')]).toEqual(['04.03.2030', '4 Mar 2030']);
  expect(
    localFigures(
      'R40 RH/EK/UN/46.120/R40-2/FS: 0.631 × 0.2 in at 2,160 rpm, R25-5.08K4, 7.5%, 0,125 mm and 1,234.5.',
      'de-DE',
    ),
  ).toBe('R40 RH/EK/UN/46.120/R40-2/FS: 0,631 × 0,2 in at 2.160 rpm, R25-5.08K4, 7,5%, 0,125 mm and 1.234,5.');
});
