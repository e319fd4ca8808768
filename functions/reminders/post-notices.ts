import { canBeMailed, notificationMail } from '../notifications/notification-mail.ts';
import { pushToAll } from '../notifications/push/send.ts';
import { isOn, settingsOf } from '../notifications/settings.ts';
import { derivedId } from '../platform/ids.ts';
import { attemptOf, type Notice, type Post } from '../posts/post.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { MESSAGES } from './post-messages.ts';

/** Sends one notice on one channel, if the user wants it there. It throws if it should be tried again. */
export async function sendPostNotice(
  services: Services,
  user: User,
  post: Post,
  notice: Notice & { id: number },
): Promise<void> {
  const attempt = attemptOf(post, notice.attemptNumber);
  if (!attempt || (notice.channel === 'email' && !canBeMailed(user))) return;
  const settings = await settingsOf(services.table, user.id);
  const message = MESSAGES[notice.topic]({ services, owner: user, post, attempt, notice });
  if (!isOn(settings, notice.channel, message.topic)) return;

  if (notice.channel === 'email') {
    await services.mailer.send(notificationMail(services, user, message.topic, message));
  } else {
    await pushToAll(services, settings, derivedId(post.id, notice.id), {
      title: message.headline,
      body: attempt.title,
      url: message.url,
      tag: post.id,
      isUrgent: notice.topic === 'reminder',
    });
  }
}
