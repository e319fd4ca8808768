import type { Context } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { SECOND } from '../platform/clock.ts';
import type { Services, Settings } from '../services.ts';
import { type Session, type User, users } from '../users/user.ts';
import { IDLE_LIMIT, splitSessions, storing } from './active-sessions.ts';
import { newToken } from './secrets.ts';

export function cookieOf({ publicUrl, isDemo }: Settings) {
  const secure = publicUrl.startsWith('https:');
  // Cookies ignore ports, so the demo must not share a name with a live server on the same machine.
  const name = isDemo ? 'reprise_demo_session' : 'reprise_session';
  return {
    // The prefix keeps a sibling subdomain from planting a session.
    name: secure ? `__Host-${name}` : name,
    options: { httpOnly: true, sameSite: 'Lax', path: '/', secure } as const,
  };
}

export const readSessionCookie = (http: Context, settings: Settings): string | undefined =>
  getCookie(http, cookieOf(settings).name);

export function setSessionCookie(http: Context, settings: Settings, token: string): void {
  const { name, options } = cookieOf(settings);
  setCookie(http, name, token, { ...options, maxAge: IDLE_LIMIT / SECOND });
}

export function clearSessionCookie(http: Context, settings: Settings): void {
  const { name, options } = cookieOf(settings);
  deleteCookie(http, name, options);
}

export const sessionsAt = (services: Services, http: Context, user: User) =>
  splitSessions(services, user, readSessionCookie(http, services.settings) ?? '');

/** Signs a user in without a password, in place of any other session. */
export async function startSession(services: Services, http: Context, userId: string): Promise<void> {
  const { token, session } = newSession(services, userId);
  await users.change(services.table, { id: userId }, (user) => ({ ...user, ...storing([session]) }));
  setSessionCookie(http, services.settings, token);
}

export function newSession({ clock }: Services, userId: string): { token: string; session: Session } {
  const { token, hash } = newToken(userId);
  return { token, session: { hash, lastSeenAt: clock.now() } };
}
