import { invalidField } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import { countTry, forgetTries } from '../users/throttles.ts';
import type { User } from '../users/user.ts';
import { isRightPassword } from './passwords.ts';

/** For changes that someone at an unlocked screen must not make. Wrong guesses count as failed sign-ins. */
export async function verifyOwnPassword(services: Services, user: User, field: string, password: string) {
  await countTry(services, 'signInByAccount', user.username);
  if (!(await isRightPassword(services.settings, password, user.passwordHash)))
    throw invalidField(field, 'This is not your current password. Type it again.', 'wrong_password');
  await forgetTries(services, 'signInByAccount', user.username);
}
