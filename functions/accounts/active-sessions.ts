import { DAY } from '../platform/clock.ts';
import type { Services } from '../services.ts';
import type { Session, User } from '../users/user.ts';
import { matchesHash } from './secrets.ts';

export const IDLE_LIMIT = 14 * DAY;
/** They sit on the user's item, which every request reads. */
const MAX_SESSIONS = 10;

/** The demo's clock jumps, which is not idleness. */
export const activeSessionsOf = (
  { clock, settings }: Services,
  { session, otherSessions = [] }: User,
): Session[] =>
  (session ? [session, ...otherSessions] : []).filter(
    ({ lastSeenAt }) => settings.isDemo || clock.now() < lastSeenAt + IDLE_LIMIT,
  );

/** The user's active sessions: the one that this cookie opens, if any, and the rest. */
export function splitSessions(services: Services, user: User, cookie: string) {
  const active = activeSessionsOf(services, user);
  const own = active.find(({ hash }) => matchesHash(cookie, hash));
  return { own, others: active.filter((session) => session !== own) };
}

/** The fields that keep these sessions. Past the limit, the first stays and the longest unused go. */
export const storing = ([session, ...others]: Session[]): Pick<User, 'session' | 'otherSessions'> => ({
  session,
  otherSessions: others.sort((a, b) => b.lastSeenAt - a.lastSeenAt).slice(0, MAX_SESSIONS - 1),
});
