import type { Context } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { DAY, SECOND } from '../platform/clock.ts';
import { newId } from '../platform/ids.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { cookieOf, sessionsAt } from './sessions.ts';

// A browser that has shown the password has a count of wrong ones to itself, so that no stranger can lock it out.

const LIFETIME = 365 * DAY;

const cookieName = ({ settings }: Services) => cookieOf(settings).name.replace('session', 'browser');

/** A new password forgets every browser, or whoever knew the old one could have laid in a stock of counts. */
const purposeOf = (user: User) => `known-browser:${user.id}:${user.passwordHash}`;

const rememberedId = (services: Services, http: Context, user: User) =>
  services.keys.verify(purposeOf(user), getCookie(http, cookieName(services)) ?? '');

/** What tells this browser from others, if the account knows it. */
export function knownBrowserId(services: Services, http: Context, user: User): string | undefined {
  return rememberedId(services, http, user) ?? sessionsAt(services, http, user).own?.hash;
}

/** The cookie opens nothing. */
export function rememberBrowser(services: Services, http: Context, user: User): void {
  const signed = services.keys.sign(purposeOf(user), rememberedId(services, http, user) ?? newId());
  setCookie(http, cookieName(services), signed, {
    ...cookieOf(services.settings).options,
    maxAge: LIFETIME / SECOND,
  });
}

/** A script may count on getting the session's cookie and no other. */
export const isBrowser = ({ req }: Context): boolean =>
  Boolean(req.header('sec-fetch-site') ?? req.header('origin'));
