import { derivedId, newId } from '../platform/ids.ts';
import type { Services } from '../services.ts';
import { type User, users } from '../users/user.ts';
import { channelsFor } from './channels.ts';
import { deliver } from './deliver.ts';
import type { Health } from './health.ts';
import type { Letter } from './mail-layout.ts';
import { defineMailQueue, type MailTemplate } from './mail-queue.ts';
import { messageOf } from './message.ts';
import type { Topic } from './topics.ts';

export interface NoticeTemplate {
  topic: Topic;
  /** Runs when the notice is sent. Answers `undefined` if there is nothing to say any more. */
  write(
    services: Services,
    owner: User,
    ids: Record<string, string>,
  ): Letter | undefined | Promise<Letter | undefined>;
}

type OnHealth = (services: Services, health: Health | undefined) => Promise<void>;

/** Sends by itself, and so leaves the queue no mail. What format 1 queued names no channel, and is for e-mail. */
const sender =
  (name: string, { topic, write }: NoticeTemplate, onHealth: OnHealth): MailTemplate =>
  async (services, { ownerId, ids: { channelId = 'email', messageId = newId(), ...ids } }) => {
    const user = await users.get(services.table, { id: ownerId });
    const channel = user && (await channelsFor(services, user, topic)).find(({ id }) => id === channelId);
    const letter = channel && (await write(services, user, ids));
    if (!letter) return undefined;
    const message = messageOf(
      letter,
      { id: messageId, type: `account.${name}`, topic },
      services.settings.publicUrl,
    );
    const { failure, retryAt, health } = await deliver(services, ownerId, channel, message);
    await onHealth(services, health);
    if (failure && retryAt !== undefined) throw failure.cause ?? failure;
    return undefined;
  };

/** `onHealth` is handed in because the notice of a failing channel is itself queued here. */
export function defineNoticeQueue<Name extends string>(
  kind: string,
  templates: Record<Name, NoticeTemplate>,
  onHealth: OnHealth,
) {
  const senders = Object.entries<NoticeTemplate>(templates).map(([name, template]) => [
    name,
    sender(name, template, onHealth),
  ]);
  const { queueMail, steps } = defineMailQueue<Name>(kind, Object.fromEntries(senders));

  /** Queues it once for each channel, so that each has its own retries. */
  async function queueNotice(
    services: Services,
    name: Name,
    { ownerId, ids, onceFor, except }: Parameters<typeof queueMail>[2] & { except?: string },
  ): Promise<void> {
    const user = await users.get(services.table, { id: ownerId });
    const messageId = onceFor === undefined ? newId() : derivedId(ownerId, name, onceFor);
    for (const { id } of user ? await channelsFor(services, user, templates[name].topic) : []) {
      if (id === except) continue;
      const once = onceFor === undefined || id === 'email' ? onceFor : `${onceFor} ${id}`;
      await queueMail(services, name, { ownerId, ids: { ...ids, channelId: id, messageId }, onceFor: once });
    }
  }

  return { queueNotice, steps };
}
