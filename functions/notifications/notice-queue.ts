import type { Services } from '../services.ts';
import { type User, users } from '../users/user.ts';
import type { Letter } from './mail-layout.ts';
import { defineMailQueue, type MailTemplate } from './mail-queue.ts';
import { canBeMailed, notificationMail } from './notification-mail.ts';
import { isOn, settingsOf } from './settings.ts';
import type { Topic } from './topics.ts';

interface NoticeTemplate {
  topic: Topic;
  /** Runs when the notice is sent. Answers `undefined` if there is nothing to say any more. */
  write(
    services: Services,
    owner: User,
    ids: Record<string, string>,
  ): Letter | undefined | Promise<Letter | undefined>;
}

const asMail =
  ({ topic, write }: NoticeTemplate): MailTemplate =>
  async (services, { ownerId, ids }) => {
    const user = await users.get(services.table, { id: ownerId });
    const isWanted = isOn(await settingsOf(services.table, ownerId), 'email', topic);
    const letter = user && canBeMailed(user) && isWanted && (await write(services, user, ids));
    return user && letter ? notificationMail(services, user, topic, letter) : undefined;
  };

/** Notices that belong to no post. `kind`, in lower case, names their step in stored keys. */
export function defineNotices<Name extends string>(kind: string, templates: Record<Name, NoticeTemplate>) {
  const mails = Object.entries<NoticeTemplate>(templates).map(([name, template]) => [name, asMail(template)]);
  const { queueMail, steps } = defineMailQueue<Name>(kind, Object.fromEntries(mails));
  return { queueNotice: queueMail, steps };
}
