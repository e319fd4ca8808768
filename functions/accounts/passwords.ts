import { randomBytes, scrypt } from 'node:crypto';
import { isSameSecret } from '../platform/keys.ts';
import type { Settings } from '../services.ts';

/** N = 2^15 with r = 8 and p = 3 is one of OWASP's settings, and takes 32 MB. */
const DEFAULT_COST = 15;
const BLOCK_SIZE = 8;
const PARALLELISM = 3;

const methodOf = ({ passwordCost = DEFAULT_COST }: Settings) =>
  `scrypt:${passwordCost}:${BLOCK_SIZE}:${PARALLELISM}`;

function derive(password: string, method: string, salt: string): Promise<string> {
  const [, cost = 0, r = 0, p = 0] = method.split(':').map(Number);
  const options = { N: 2 ** cost, r, p, maxmem: 256 * 2 ** 20 };
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose an accented letter.
    scrypt(password.normalize('NFKC'), salt, 32, options, (error, key) =>
      error ? reject(error) : resolve([method, salt, key.toString('base64url')].join('$')),
    );
  });
}

export const hashPassword = (settings: Settings, password: string): Promise<string> =>
  derive(password, methodOf(settings), randomBytes(16).toString('base64url'));

/** Takes as long without a hash as with one, so that timing does not tell who has an account. */
export async function isRightPassword(settings: Settings, password: string, hash = ''): Promise<boolean> {
  const [method, salt = ''] = hash.split('$');
  return isSameSecret(await derive(password, method || methodOf(settings), salt), hash);
}

export const isOutdatedHash = (settings: Settings, hash: string): boolean =>
  !hash.startsWith(`${methodOf(settings)}$`);
