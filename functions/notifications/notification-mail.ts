import type { Mail } from '../platform/mailer.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { composeMail, type Letter } from './mail-layout.ts';
import { isTopic, TOPIC_NAMES, type Topic } from './topics.ts';

const PURPOSE = 'unsubscribe';

/** A mail that its reader can switch off: by a link, or in one click from the mail program (RFC 8058). */
export function notificationMail(
  { keys, settings: { publicUrl } }: Services,
  user: User,
  topic: Topic,
  letter: Letter,
): Mail {
  const url = `${publicUrl}/api/unsubscribe/${keys.sign(PURPOSE, `${user.id}:${topic}`)}`;
  const footer = [{ link: `Stop e-mails about ${TOPIC_NAMES[topic]}`, url }];
  return {
    ...composeMail({ ...letter, to: user.email, footer }),
    headers: {
      'List-Unsubscribe': `<${url}>`,
      'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
      'Auto-Submitted': 'auto-generated',
    },
  };
}

export function readUnsubscribeToken({ keys }: Services, token: string) {
  const [userId, topic = ''] = keys.verify(PURPOSE, token)?.split(':') ?? [];
  return userId && isTopic(topic) ? { userId, topic } : undefined;
}
