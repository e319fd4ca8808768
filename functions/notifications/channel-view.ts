import * as z from 'zod';
import { toIso } from '../platform/clock.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { ADDED_KINDS, ChannelFailure } from './channel.ts';
import { channelsIn } from './channels.ts';
import { healthByChannel, isFailing } from './health.ts';
import { type NtfySecrets, topicUrlOf } from './ntfy/client.ts';
import { holdings } from './ntfy/holdings.ts';
import { unseal } from './sealing.ts';
import type { AddedChannel, NotificationSettings } from './settings.ts';
import { switchesSchema } from './switches.ts';
import { pairUrlOf, type TelegramSecrets } from './telegram/client.ts';
import { BUILT_IN } from './topics.ts';

const instant = z.iso.datetime().nullable();

export const channelSchema = z.object({
  id: z.string(),
  kind: z.enum([...BUILT_IN, ...ADDED_KINDS]),
  name: z.string(),
  topics: switchesSchema,
  obstacle: z.string().nullable().describe('Why it can send nothing yet.'),
  lastDeliveredAt: instant,
  lastError: z.string().nullable().describe('Gone once a delivery succeeds again.'),
  isFailing: z.boolean().describe('It has failed twice in a row, or for good.'),
  canReachPhone: z
    .boolean()
    .describe('False for mail that is only written to files, and for push on localhost.'),
  hasArrived: z.boolean().describe('You have said that its test reached your phone.'),
  topicUrl: z
    .string()
    .nullable()
    .describe('For ntfy: the topic to subscribe to. Anyone who has it can read along.'),
  canHold: z.boolean().nullable().describe('For ntfy: its server can hold a reminder and take it back.'),
  heldUntil: instant.describe('For ntfy: until then, every reminder rings even if Reprise is off.'),
  pairUrl: z.string().nullable().describe('For Telegram, until it is paired.'),
});

export type ChannelView = z.output<typeof channelSchema>;

const isoOrNull = (at: number | undefined) => (at === undefined ? null : toIso(at));

async function detailsOf(
  { keys, table }: Services,
  ownerId: string,
  added: AddedChannel,
): Promise<Partial<ChannelView>> {
  try {
    if (added.kind === 'telegram') return { pairUrl: pairUrlOf(unseal<TelegramSecrets>(keys, added)) };
    if (added.kind !== 'ntfy') return {};
    const secrets = unseal<NtfySecrets>(keys, added);
    const holding = await holdings.get(table, { ownerId, id: added.id });
    return {
      topicUrl: topicUrlOf(secrets),
      canHold: secrets.canHold ?? null,
      heldUntil: isoOrNull(holding?.coveredUntil),
    };
  } catch (error) {
    if (error instanceof ChannelFailure) return { lastError: error.message, isFailing: true };
    throw error;
  }
}

export async function viewChannels(
  services: Services,
  user: User,
  settings: NotificationSettings,
): Promise<ChannelView[]> {
  const healths = await healthByChannel(services.table, user.id);
  return Promise.all(
    channelsIn(services, user, settings).map(
      async ({ id, kind, name, topics, obstacle, phones, isDeadEnd }) => {
        const health = healths.get(id);
        const added = settings.channels?.find((channel) => channel.id === id);
        return {
          ...{ id, kind, name, topics, topicUrl: null, canHold: null, heldUntil: null, pairUrl: null },
          obstacle: obstacle ?? null,
          lastDeliveredAt: isDeadEnd ? null : isoOrNull(health?.deliveredAt),
          lastError: health?.trouble?.error ?? null,
          isFailing: isFailing(health),
          canReachPhone: phones.length > 0,
          hasArrived: phones.some((phone) => settings.arrivedAt?.includes(phone)),
          ...(added && (await detailsOf(services, user.id, added))),
        };
      },
    ),
  );
}
