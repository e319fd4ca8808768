import { DAY } from '../platform/clock.ts';
import { newId } from '../platform/ids.ts';
import { Problem } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { enrolAdmin } from '../users/admins.ts';
import { type User, users } from '../users/user.ts';
import { claim, FIRST_ADMIN, holderOf, uniqueAddress, uniqueUsername } from './claims.ts';
import { noteUnconfirmed } from './lookup.ts';
import { hashPassword } from './passwords.ts';
import { newLink } from './secrets.ts';

export const CONFIRMATION_LIFETIME = 3 * DAY;

export const taken = (field: string, message: string) =>
  new Problem(409, `${field}_taken`, `${field}: ${message}`, { errors: [{ field, message }] });

export const addressTaken = () =>
  taken('email', 'Another account has this address. Use a different one, or reset that account’s password.');

/** Where the first account becomes the admin, there is nobody yet who could invite it. */
export const isRegistrationOpen = async (services: Services): Promise<boolean> =>
  services.settings.signup === 'open' ||
  (services.settings.firstAccountIsAdmin && !(await holderOf(services, FIRST_ADMIN)));

interface NewAccount extends Pick<User, 'username' | 'email'> {
  password: string;
  id?: string;
  isEmailConfirmed?: boolean;
  isAdmin?: boolean;
  preferences?: User['preferences'];
}

/** Sends no mail and asks for no invitation. */
export async function createAccount(services: Services, account: NewAccount): Promise<Saved<User>> {
  const { settings, table, clock } = services;
  const { id = newId(), username, email, isEmailConfirmed = false, preferences = {} } = account;
  const [name, address] = [uniqueUsername(username), uniqueAddress(email)];
  const passwordHash = await hashPassword(settings, account.password);

  if (isEmailConfirmed ? !(await claim(services, address, id)) : await holderOf(services, address))
    throw addressTaken();
  if (!(await claim(services, name, id))) throw taken('username', 'This name is taken. Choose another.');
  const mayBeFirstAdmin = account.isAdmin ?? settings.firstAccountIsAdmin;
  const isFirstAdmin = mayBeFirstAdmin && (await claim(services, FIRST_ADMIN, id));
  const isAdmin = account.isAdmin ?? isFirstAdmin;
  if (isAdmin) await enrolAdmin(services, id);
  if (!isEmailConfirmed) await noteUnconfirmed(services, { id, email });

  const user = await users.save(table, {
    id,
    username,
    email,
    isEmailConfirmed,
    isAdmin,
    isDisabled: false,
    createdAt: clock.now(),
    preferences,
    passwordHash,
    confirmation: isEmailConfirmed ? undefined : newLink(services, id, email, CONFIRMATION_LIFETIME),
  });
  if (!user) throw new Problem(409, 'account_exists', 'This account has been created already. Sign in.');
  return user;
}
