import type { Edition } from '../edition/edition.js';
import { ConflictError } from '../errors/errors.js';
import { samplesInUse } from '../publishing/prices/samples-in-use.js';
import type { Collection } from '../store/store.js';
import type { Services } from './services.js';

/** What a seller has to settle before their first real quote. */

export const SET_UP_STEPS = ['company', 'country', 'lines', 'prices', 'tax', 'mail'] as const;
export type SetUpStep = (typeof SET_UP_STEPS)[number];

/** An edition cannot show that a seller charges no tax on purpose, or that a test message arrived. */
const answersOf = ({ store }: Pick<Services, 'store'>): Collection<object> => store.collection({ name: 'set-up' });

export async function confirmStep(services: Pick<Services, 'store'>, step: SetUpStep): Promise<void> {
  await answersOf(services)
    .create(step, {})
    .catch((error: unknown) => {
      if (!(error instanceof ConflictError)) throw error;
    });
}

export async function openSteps(
  services: Pick<Services, 'store' | 'editions'>,
  edition: Edition,
): Promise<SetUpStep[]> {
  const { seller, lines, allLines, pricing } = edition;
  const shipped = services.editions.shipped().seller;
  const isConfirmed = async (step: SetUpStep): Promise<boolean> => (await answersOf(services).get(step)) !== undefined;
  const isDone = {
    company: (['name', 'address', 'email'] as const).every((name) => seller[name] !== shipped[name]),
    country: seller.country !== undefined,
    lines: lines.length > 0 && (lines.length < allLines.length || (await isConfirmed('lines'))),
    prices: !seller.samplePrices && samplesInUse(edition).length === 0,
    tax: pricing.some(({ document }) => document.event.type === 'tax') || (await isConfirmed('tax')),
    mail: await isConfirmed('mail'),
  };
  return SET_UP_STEPS.filter((step) => !isDone[step]);
}
