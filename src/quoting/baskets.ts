import { Expiring, upsert } from '../accounts/records.js';
import { digest } from '../accounts/secrets.js';
import type { Store } from '../store/store.js';
import type { LineRequest } from './request.js';

export const BASKET_DAYS = 30;
export const MOST_BASKET_LINES = 30;

export interface BasketLine extends Pick<
  LineRequest,
  'application' | 'reference' | 'partNumber' | 'quantity' | 'quantities' | 'note'
> {
  id: string;
  /** The form that last added to it, by its key and quantity, so that a double click adds once. */
  addedBy?: string;
}

/** What a visitor has gathered. It holds no price or verdict: those are worked out again each time. */
export interface Basket {
  lines: BasketLine[];
  /** Contact details and notes, as typed. */
  typed: Record<string, string>;
  /** The quote that the basket last became, and the lines that went into it. */
  requested?: { link: string; lineIds: string; lines?: BasketLine[] };
  expiresAt: string;
}

const EMPTY: Basket = { lines: [], typed: {}, expiresAt: '' };

export class Baskets {
  private readonly baskets: Expiring<Basket>;
  private readonly now: () => Date;

  constructor(store: Store, now: () => Date) {
    this.baskets = new Expiring(store, 'baskets', now);
    this.now = now;
  }

  async get(secret: string | undefined): Promise<Basket> {
    return (secret === undefined ? undefined : (await this.baskets.get(digest(secret)))?.value) ?? EMPTY;
  }

  async has(secret: string | undefined): Promise<boolean> {
    return (await this.get(secret)) !== EMPTY;
  }

  async change(secret: string, change: (basket: Basket) => Basket): Promise<Basket> {
    await this.baskets.sweepIfDue();
    const now = this.now();
    const expiresAt = new Date(now.getTime() + BASKET_DAYS * 86_400_000).toISOString();
    const current = (basket = EMPTY): Basket => (basket.expiresAt > now.toISOString() ? basket : EMPTY);
    return upsert(this.baskets.documents, digest(secret), (basket) => ({ ...change(current(basket)), expiresAt }));
  }
}
