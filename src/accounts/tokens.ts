import { NotFoundError } from '../errors/errors.js';
import type { Collection, Store } from '../store/store.js';
import type { Clock } from './clock.js';
import { readName } from './identity.js';
import { readAll } from './records.js';
import { readRole, type Role, type Staff } from './roles.js';
import { digest, isDigest, newSecret } from './secrets.js';

// Lets people and secret scanners recognise a token.
const PREFIX = 'pitchline_';

export interface ApiToken {
  /** The hash of the secret. It is safe to show, since it cannot be used as the token. */
  id: string;
  name: string;
  role: Role;
  /** For people to read: a name, or "command line". */
  createdBy: string;
  createdAt: string;
  /** A revoked token stays on file, or restoring a backup would bring it back to life. */
  revoked?: true;
}

/** Tokens belong to no account, and last until they are revoked. */
export class Tokens {
  readonly #tokens: Collection<ApiToken>;

  constructor(
    store: Store,
    private readonly clock: Clock,
  ) {
    this.#tokens = store.collection<ApiToken>({
      name: 'api-tokens',
      summarize: (token) => ({ sort: token.createdAt, text: '', fields: {} }),
    });
  }

  /** The secret can never be shown again. */
  async create({
    name,
    role,
    createdBy,
  }: Pick<ApiToken, 'name' | 'role' | 'createdBy'>): Promise<{ secret: string; token: ApiToken }> {
    const secret = PREFIX + newSecret();
    const createdAt = this.clock().toISOString();
    const token = { id: digest(secret), name: readName(name), role: readRole(role), createdBy, createdAt };
    await this.#tokens.create(token.id, token);
    return { secret, token };
  }

  async identify(secret: string): Promise<Staff | undefined> {
    const token = (await this.#tokens.get(digest(secret)))?.value;
    return token && !token.revoked ? { id: `token:${token.id}`, name: token.name, role: token.role } : undefined;
  }

  /** Newest first. */
  async list(): Promise<ApiToken[]> {
    return (await readAll(this.#tokens)).map((stored) => stored.value).filter(({ revoked }) => !revoked);
  }

  async revoke(id: string): Promise<void> {
    const token = isDigest(id) ? (await this.#tokens.get(id))?.value : undefined;
    if (token === undefined || token.revoked) {
      throw NotFoundError.of('id', 'There is no such token. It may be revoked already: check the list of tokens.');
    }
    await this.#tokens.update(id, (current) => ({ ...current, revoked: true }));
  }
}
