import { openEditions } from '../../src/service/editions.js';
import { editionWith } from './editions.js';

/**
 * The prices that tests work from by hand. They replace the shipped sample prices of the parts that tests quote, so
 * that those can change. A test that expects an amount of money uses this list, or a price of its own.
 */

const ENDS = {
  supports: {
    E: { machiningPrice: '48.00', mountPrice: '185.00' },
    U: { machiningPrice: '26.00', mountPrice: '95.00' },
  },
  drives: { K: '18.00' },
};

// Screws are priced by the foot.
const PARTS = {
  'nook-powertrac': {
    screws: { '1000-0250 SRT': '33.00' },
    nuts: { SBN7508: '128.00' },
    accessories: { FLG7570: '32.00', FLG7571: '44.00' },
  },
  rockford: {
    screws: { R40: '32.00' },
    nuts: { 'R40-2': '126.50' },
    accessories: { 'R40-3': '44.00', 'R40-4': '18.00' },
  },
};

const RULES = {
  assembly: { amount: '25.00' },
  'quantity-5': { rate: '5%' },
  'quantity-10': { rate: '10%' },
  'quantity-25': { rate: '15%' },
  'tier-distributor': { rate: '12%' },
};

function fixPrices(files) {
  for (const [line, tables] of Object.entries(PARTS)) {
    for (const [table, prices] of Object.entries(tables)) {
      const rows = files[`catalog/${line}/${table}.json`][table];
      for (const [name, price] of Object.entries(prices))
        rows.find((row) => (row.name ?? row.partNumber) === name).price = price;
    }
    const { supports, drives } = files[`catalog/${line}/ends.json`];
    for (const { code, sizes } of supports) for (const size of sizes) Object.assign(size, ENDS.supports[code]);
    for (const drive of drives) if (drive.code in ENDS.drives) drive.price = ENDS.drives[drive.code];
  }
  for (const [id, params] of Object.entries(RULES))
    Object.assign(files['rules/pricing.json'].rules.find((rule) => rule.id === id).event.params, params);
}

/** The shipped edition at these prices, after `change` has edited its files. */
export function atTestPrices(change = () => {}) {
  return editionWith((files) => {
    fixPrices(files);
    change(files);
  });
}

/** Makes these prices live in a data folder, whether or not a server is running on it. */
export async function publishTestPrices(data, databaseUrl?) {
  const { store, editions } = await openEditions({ data, databaseUrl });
  const details = { origin: 'command-line', by: 'Test', note: 'Test prices' };
  await editions.publish(atTestPrices(), details, (await editions.latest())?.number ?? 0);
  await store.close();
}
