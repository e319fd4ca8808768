import { DAY } from '../platform/clock.ts';
import { defineRecords } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { listAdmins } from '../users/admins.ts';
import { channelsOf } from './channels.ts';
import { type Health, healthOf, isFailing } from './health.ts';
import { defineNoticeQueue, type NoticeTemplate } from './notice-queue.ts';

/** A refusal that comes after this long without one is news again. */
const QUIET_FOR = 30 * DAY;

const TEMPLATES = {
  reconnect: {
    topic: 'reconnect',
    write: ({ settings: { publicUrl } }) => ({
      subject: 'Reconnect your Reddit account',
      blocks: [
        'Reddit no longer accepts the permission that you gave Reprise. Please reconnect your Reddit account.',
        'Until you do, each post that comes due reaches you as a reminder, and Reprise cannot read scores or replies.',
        { button: 'Reconnect Reddit', url: `${publicUrl}/settings/reddit` },
      ],
    }),
  },
  channelFailing: {
    topic: 'attention',
    async write(services, owner, { failingId = '' }) {
      const health = await healthOf(services.table, owner.id, failingId);
      const channel = (await channelsOf(services, owner)).find(({ id }) => id === failingId);
      if (!channel || !health?.trouble || !isFailing(health)) return undefined;
      const { isOfReading, error } = health.trouble;
      return {
        subject: isOfReading
          ? `Your answers from ${channel.name} do not arrive`
          : `${channel.name} is not getting your notifications`,
        blocks: [
          `Reprise cannot ${isOfReading ? 'read your answers from' : 'deliver to'} ${channel.name}. ${error}`,
          { button: 'See your channels', url: `${services.settings.publicUrl}/settings/notifications` },
        ],
      };
    },
  },
  clientRefused: {
    topic: 'operator',
    write: ({ settings: { publicUrl } }) => ({
      subject: 'Reddit refuses this server’s API credentials',
      blocks: [
        `Reddit has refused the client id and secret of the Reprise server at ${publicUrl}, of which you are an admin.`,
        'No post is lost: one that cannot be submitted reaches its owner as a reminder instead.',
        'Check the client id and secret. If Reddit has ended your access, remove both, and reminders go out without delay.',
        { button: 'See what is overdue', url: `${publicUrl}/admin` },
      ],
    }),
  },
} satisfies Record<string, NoticeTemplate>;

const { queueNotice, steps } = defineNoticeQueue('notice', TEMPLATES, tellIfFailing);

export const accountNoticeSteps = steps;

export const askToReconnect = (services: Services, userId: string, grantId: string): Promise<void> =>
  queueNotice(services, 'reconnect', { ownerId: userId, onceFor: grantId });

/** Once for each stretch of failures, on the other channels. */
export async function tellIfFailing(services: Services, health: Health | undefined): Promise<void> {
  if (!health?.trouble || !isFailing(health)) return;
  const { ownerId, id, trouble } = health;
  // Every delivery ends a stretch of failed readings, so those are told once a day.
  const stretch = trouble.isOfReading ? `reading ${Math.floor(trouble.since / DAY)}` : trouble.since;
  const notice = { ownerId, ids: { failingId: id }, onceFor: `${id}:${stretch}`, except: id };
  await queueNotice(services, 'channelFailing', notice).catch((error) =>
    services.log.error('Could not tell of a failing channel', error),
  );
}

/** One stretch of time in which Reddit refused a client. */
const refusals = defineRecords<{ clientId: string }, { clientId: string; lastSeenAt: number }>({
  key: ({ clientId }) => ({ pk: 'NOTICES', sk: `CLIENT_REFUSED#${clientId}` }),
});

export async function tellAdminsClientRefused(services: Services): Promise<void> {
  const { table, clock, settings } = services;
  const clientId = settings.reddit.credentials?.clientId ?? '';
  const now = clock.now();
  const known = await refusals.get(table, { clientId });
  if (known && now - known.lastSeenAt < DAY) return;

  if (!known || now - known.lastSeenAt > QUIET_FOR) {
    // The note is written last, so a crash repeats this; `onceFor` keeps the mails from repeating.
    const onceFor = `${clientId}:${known?.lastSeenAt ?? 'first'}`;
    for (const admin of await listAdmins(services))
      await queueNotice(services, 'clientRefused', { ownerId: admin.id, onceFor });
  }
  await refusals.save(table, { clientId, lastSeenAt: now }, known);
}
