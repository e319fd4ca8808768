import * as z from 'zod';
import type { Services } from '../services.ts';
import { followReplies } from '../users/reply-reader.ts';
import { users } from '../users/user.ts';
import { changeChannel, changeSettings } from './settings.ts';
import { byTopic, type Switches } from './topics.ts';

export const switchesSchema = z.object(byTopic(() => z.boolean()));
export const switchChangesSchema = z
  .object(byTopic(() => z.boolean().nullish()))
  .describe('A topic that is left out stays as it is, and `null` puts it back to its default.');

type Changes = z.output<typeof switchChangesSchema>;

const merged = (switches: Switches, changes: Changes): Switches =>
  byTopic((topic) => (changes[topic] === undefined ? switches[topic] : (changes[topic] ?? undefined)));

/** The mail's switch for replies is the preference `sendEmailReplies`. */
export async function setSwitches(
  services: Services,
  ownerId: string,
  channelId: string,
  changes: Changes,
): Promise<void> {
  const { table } = services;
  if (changes.replies) await followReplies(services, ownerId);
  if (channelId !== 'email' && channelId !== 'push') {
    await changeChannel(table, ownerId, channelId, ({ switches }) => ({
      switches: merged(switches, changes),
    }));
    return;
  }
  const isPreference = channelId === 'email' && changes.replies !== undefined;
  if (isPreference) {
    await users.change(table, { id: ownerId }, (user) => ({
      ...user,
      preferences: { ...user.preferences, sendEmailReplies: changes.replies ?? false },
    }));
  }
  const own = isPreference ? { ...changes, replies: undefined } : changes;
  await changeSettings(table, ownerId, ({ switches }) => ({
    switches: { ...switches, [channelId]: merged(switches[channelId], own) },
  }));
}
