import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { type Channel, ChannelFailure } from './channel.ts';
import { mailChannel } from './mail-channel.ts';
import { ntfyChannel } from './ntfy/channel.ts';
import { pushChannel } from './push/channel.ts';
import { type AddedChannel, type NotificationSettings, settingsOf } from './settings.ts';
import { telegramChannel } from './telegram/channel.ts';
import { byTopic, type Topic } from './topics.ts';
import { webhookChannel } from './webhook/channel.ts';

type Opened = Pick<Channel, 'send' | 'obstacle'>;

const KINDS: Record<
  AddedChannel['kind'],
  (services: Services, ownerId: string, added: AddedChannel) => Opened
> = {
  ntfy: ntfyChannel,
  telegram: telegramChannel,
  webhook: webhookChannel,
};

function open(services: Services, ownerId: string, added: AddedChannel): Opened {
  try {
    return KINDS[added.kind](services, ownerId, added);
  } catch (error) {
    if (!(error instanceof ChannelFailure)) throw error;
    return { send: () => Promise.reject(error) };
  }
}

export function addedChannel(services: Services, user: User, added: AddedChannel): Channel {
  const { id, kind, name, switches } = added;
  const topics = byTopic(
    (topic) => switches[topic] ?? (topic !== 'replies' || preferencesOf(user).sendEmailReplies),
  );
  return { id, kind, name, topics, phones: [id], ...open(services, user.id, added) };
}

export const channelsIn = (services: Services, user: User, settings: NotificationSettings): Channel[] => [
  mailChannel(services, user, settings),
  pushChannel(services, settings),
  ...(settings.channels ?? []).map((added) => addedChannel(services, user, added)),
];

export const channelsOf = async (services: Services, user: User): Promise<Channel[]> =>
  channelsIn(services, user, await settingsOf(services.table, user.id));

export const carries = (channel: Channel, topic: Topic): boolean =>
  channel.topics[topic] && !channel.obstacle;

/** The channels on which this user wants to hear of the topic, and can. */
export const channelsFor = async (services: Services, user: User, topic: Topic): Promise<Channel[]> =>
  user.isDisabled ? [] : (await channelsOf(services, user)).filter((channel) => carries(channel, topic));
