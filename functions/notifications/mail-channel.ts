import { derivedId } from '../platform/ids.ts';
import type { Services } from '../services.ts';
import { mailProblemOf } from '../users/mail-problems.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { type Channel, ChannelFailure } from './channel.ts';
import { notificationMail } from './notification-mail.ts';
import type { NotificationSettings } from './settings.ts';
import { byTopic } from './topics.ts';

export function mailChannel(services: Services, user: User, { switches }: NotificationSettings): Channel {
  const { sendsMail } = services.settings;
  return {
    id: 'email',
    kind: 'email',
    name: 'E-mail',
    topics: byTopic((topic) =>
      topic === 'replies' ? preferencesOf(user).sendEmailReplies : (switches.email[topic] ?? true),
    ),
    obstacle: user.isEmailConfirmed ? undefined : 'Your address is not confirmed yet.',
    isDeadEnd: !sendsMail,
    phones: sendsMail ? [derivedId(user.email)] : [],
    async send(message) {
      const problem = await mailProblemOf(services, user.email);
      if (problem?.stopsMail) throw new ChannelFailure(problem.message, { isFinal: true });
      await services.mailer.send(notificationMail(services, user, message.topic, message));
    },
  };
}
