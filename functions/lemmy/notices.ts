import { defineNotices } from '../notifications/define-notices.ts';
import { DAY } from '../platform/clock.ts';
import type { Target } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import type { Steps } from '../steps.ts';
import { connectionsOf } from '../users/connections.ts';
import type { User } from '../users/user.ts';
import { durationWords } from '../values/duration-words.ts';
import { type Login, loginKeyOf, logins } from './login.ts';
import { accountName } from './names.ts';

/** Says nothing once the owner has connected again, or has removed the connection. */
const letter =
  (say: (login: Login, now: number) => string) =>
  async (services: Services, owner: User, { connectionId, loginId }: Record<string, string>) => {
    const connection = connectionsOf(owner).find(({ id }) => id === connectionId);
    const login = await logins.get(services.table, loginKeyOf({ ownerId: owner.id, connection }));
    if (!connection || !login || login.loginId !== loginId) return undefined;
    return {
      subject: `Reconnect ${accountName(connection)}`,
      blocks: [
        say(login, services.clock.now()),
        'Without it, each post of that account reaches you as a reminder, and Reprise cannot read scores.',
        { button: 'Reconnect', url: `${services.settings.publicUrl}/settings/reddit` },
      ],
    };
  };

const { queueNotice, steps } = defineNotices('loginnotice', {
  signedOut: {
    topic: 'reconnect',
    write: letter(
      () =>
        'The server no longer accepts the sign-in that Reprise has for this account. That happens when you change your password, and when the server is upgraded.',
    ),
  },
  runningOut: {
    topic: 'reconnect',
    write: letter(({ validUntil = 0 }, now) => {
      const left = durationWords(Math.max(1, Math.round((validUntil - now) / DAY)) * DAY);
      return `The sign-in that Reprise has for this account ${validUntil > now ? `runs out in ${left}` : 'has run out'}.`;
    }),
  },
});

/** Once for each login. */
export const tellOwner = (
  services: Services,
  news: 'signedOut' | 'runningOut',
  login: Login,
): Promise<void> =>
  queueNotice(services, news, {
    ownerId: login.ownerId,
    ids: { connectionId: login.id, loginId: login.loginId },
    onceFor: login.loginId,
  });

async function warnOfExpiry(services: Services, target: Target): Promise<void> {
  const login = await logins.get(services.table, target);
  if (login?.warnAt === undefined || login.warnAt > services.clock.now()) return;
  if (login.token) await tellOwner(services, 'runningOut', login);
  await logins.change(services.table, target, (current) =>
    current.loginId === login.loginId ? { ...current, warnAt: undefined } : undefined,
  );
}

export const loginSteps: Steps = { ...steps, login: warnOfExpiry };
