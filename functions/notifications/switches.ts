import type { Services } from '../services.ts';
import { followReplies } from '../users/reply-reader.ts';
import { type User, users } from '../users/user.ts';
import { changeSettings } from './settings.ts';
import { type Channel, TOPICS, type Topic } from './topics.ts';

export const switchesOf = <Name extends string, Value>(
  names: readonly Name[],
  value: (name: Name) => Value,
) => Object.fromEntries(names.map((name) => [name, value(name)])) as Record<Name, Value>;

type Changes = Partial<Record<Channel, Partial<Record<Topic | 'replies', boolean | null | undefined>>>>;

/** A `null` puts a switch back to its default. */
export function setSwitches(services: Services, ownerId: string, changes: Changes) {
  return changeSettings(services.table, ownerId, ({ switches }) => {
    const merged = (channel: Channel) =>
      switchesOf(TOPICS, (topic) => {
        const change = changes[channel]?.[topic];
        return change === undefined ? switches[channel][topic] : (change ?? undefined);
      });
    return { switches: { email: merged('email'), push: merged('push') } };
  });
}

export async function setReplies(services: Services, { id }: Pick<User, 'id'>, sendEmailReplies: boolean) {
  if (sendEmailReplies) await followReplies(services, id);
  await users.change(services.table, { id }, (user) => ({
    ...user,
    preferences: { ...user.preferences, sendEmailReplies },
  }));
}
