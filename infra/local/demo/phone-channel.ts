import { seal } from '../../../functions/notifications/sealing.ts';
import { type AddedChannel, changeSettings } from '../../../functions/notifications/settings.ts';
import { noteArrival } from '../../../functions/notifications/test-message.ts';
import { byTopic } from '../../../functions/notifications/topics.ts';
import { SECRET_PREFIX } from '../../../functions/notifications/webhook/channel.ts';
import { derivedId, ownedId } from '../../../functions/platform/ids.ts';
import type { Services } from '../../../functions/services.ts';

export const phoneChannelId = (ownerId: string): string => ownedId(ownerId, derivedId('pretend phone'));

/**
 * Makes the pretend phone one of the user's channels, so that the app knows that reminders reach it. It is a
 * webhook to the sample site, whose port can differ at each start.
 */
export async function addPhoneChannel(services: Services, ownerId: string, siteUrl: string) {
  const { table, keys, clock } = services;
  const id = phoneChannelId(ownerId);
  const sealed = seal(keys, id, { url: `${siteUrl}/phone`, secret: `${SECRET_PREFIX}demo` });
  const phone: AddedChannel = {
    id,
    kind: 'webhook',
    name: 'Pretend phone',
    addedAt: clock.now(),
    sealed,
    switches: byTopic((topic) => topic === 'reminder'),
  };
  await changeSettings(table, ownerId, ({ channels = [] }) => ({
    channels: [
      { ...(channels.find((known) => known.id === id) ?? phone), sealed },
      ...channels.filter((known) => known.id !== id),
    ],
  }));
  await noteArrival(services, ownerId, [id]);
}
