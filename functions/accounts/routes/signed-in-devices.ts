import * as z from 'zod';
import { loadOwned } from '../../http/owned.ts';
import { route } from '../../http/route.ts';
import { toIso } from '../../platform/clock.ts';
import { derivedId, ownedId } from '../../platform/ids.ts';
import type { Services } from '../../services.ts';
import { type Session, type User, users } from '../../users/user.ts';
import { activeSessionsOf, storing } from '../active-sessions.ts';
import { changeOwnAccount } from '../authenticate.ts';

const sessionsSchema = z.object({
  allowsSeveral: z.boolean().describe('If not, signing in asks to end the session before it.'),
  sessions: z.array(
    z.object({
      id: z.string(),
      deviceName: z.string().nullable(),
      lastSeenAt: z.iso.datetime().describe('To the hour.'),
      isOwn: z.boolean().describe('This request came with it.'),
    }),
  ),
});

const idOf = (user: User, { hash }: Session) => ownedId(user.id, derivedId('session', hash));

const viewOf = (services: Services, user: User, own: Session | undefined) => ({
  allowsSeveral: user.allowsSeveralSessions ?? false,
  sessions: activeSessionsOf(services, user).map((session) => ({
    id: idOf(user, session),
    deviceName: session.deviceName ?? null,
    lastSeenAt: toIso(session.lastSeenAt),
    isOwn: session.hash === own?.hash,
  })),
});

const list = route(
  {
    method: 'GET',
    path: '/api/user/sessions',
    summary: 'The devices on which I am signed in',
    access: 'session',
    response: sessionsSchema,
  },
  async ({ services, user }) => viewOf(services, user, user.session),
);

const allow = route(
  {
    method: 'PUT',
    path: '/api/user/sessions',
    summary: 'Allow several sessions at once, or go back to one, which ends all but this one',
    access: 'session',
    body: z.object({ allowsSeveral: z.boolean() }),
    response: sessionsSchema,
  },
  async ({ services, user, body: { allowsSeveral } }) => {
    const isKept = ({ hash }: Session) => allowsSeveral || hash === user.session?.hash;
    const changed = await changeOwnAccount(services, user, (current) => ({
      allowsSeveralSessions: allowsSeveral,
      ...storing(activeSessionsOf(services, current).filter(isKept)),
    }));
    return viewOf(services, changed, user.session);
  },
);

const end = route(
  { method: 'DELETE', path: '/api/user/sessions/{id}', summary: 'Sign a device out', access: 'session' },
  async ({ services, user, params }) => {
    const { hash } = await loadOwned('session', user.id, params.id, async ({ ownerId, id }) => {
      const owner = await users.get(services.table, { id: ownerId });
      return owner && activeSessionsOf(services, owner).find((session) => idOf(owner, session) === id);
    });
    await changeOwnAccount(services, user, (current) =>
      storing(activeSessionsOf(services, current).filter((session) => session.hash !== hash)),
    );
  },
);

export const signedInDeviceRoutes = [list, allow, end] as const;
