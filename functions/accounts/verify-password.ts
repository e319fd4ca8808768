import { invalidField } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import { countTry, forgetTries } from '../users/throttles.ts';
import type { User } from '../users/user.ts';
import { isRightPassword } from './passwords.ts';

/** For changes that someone at an unlocked screen must not make. Wrong guesses count against this session alone. */
export async function verifyOwnPassword(services: Services, user: User, field: string, password: string) {
  const browserId = user.session?.hash ?? user.id;
  await countTry(services, 'signInByBrowser', browserId);
  if (!(await isRightPassword(services.settings, password, user.passwordHash)))
    throw invalidField(field, 'This is not your current password. Type it again.', 'wrong_password');
  await forgetTries(services, 'signInByBrowser', browserId);
}
