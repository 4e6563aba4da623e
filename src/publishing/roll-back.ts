import { compileEdition, type Edition } from '../edition/edition.js';
import { withFile } from '../edition/files.js';
import { isSame } from '../edition/items.js';

/** An earlier edition as it comes back: its rules and prices, under the company's settings of today. */
export function withCompanyOf(live: Edition, earlier: Edition): Edition {
  // The prices are in that currency, and the rules name those tiers.
  const { currency, tiers, samplePrices } = earlier.seller;
  const seller = { ...live.seller, currency, tiers, samplePrices };
  return isSame(seller, earlier.seller)
    ? earlier
    : compileEdition(withFile(earlier.files, 'rules/seller.json', seller));
}
