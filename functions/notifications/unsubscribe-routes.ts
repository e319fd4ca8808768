import * as z from 'zod';
import { route } from '../http/route.ts';
import { Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import { users } from '../users/user.ts';
import { mailChannel } from './mail-channel.ts';
import { readUnsubscribeToken } from './notification-mail.ts';
import { settingsOf } from './settings.ts';
import { setSwitches } from './switches.ts';
import { TOPIC_NAMES } from './topics.ts';

const subscriptionSchema = z.object({
  topic: z.string(),
  about: z.string().describe('The topic in words.'),
  isOn: z.boolean(),
});

async function loadSubscription(services: Services, token: string) {
  const signed = readUnsubscribeToken(services, token);
  if (!signed) {
    const cure = 'Copy all of it from the e-mail, or sign in and open the notification settings.';
    throw new Problem(404, 'invalid_link', `This link is not complete. ${cure}`);
  }
  const { userId, topic } = signed;
  const subscription = { userId, topic, about: TOPIC_NAMES[topic] };
  const user = await users.get(services.table, { id: userId });
  if (!user || user.isBeingDeleted) return { ...subscription, isOn: false };
  const { topics } = mailChannel(services, user, await settingsOf(services.table, userId));
  return { ...subscription, isOn: topics[topic] };
}

const open = route(
  {
    method: 'GET',
    path: '/api/unsubscribe/{token}',
    summary: 'Lead to the page that offers to stop one kind of e-mail; changes nothing',
    access: 'signed',
    status: 302,
  },
  async ({ services, params: { token }, http }) => {
    await loadSubscription(services, token);
    return http.redirect(`${services.settings.publicUrl}/unsubscribe?token=${token}`);
  },
);

const describe = route(
  {
    method: 'GET',
    path: '/api/unsubscribe/{token}/topic',
    summary: 'Which kind of e-mail an unsubscribe link is for',
    access: 'signed',
    response: subscriptionSchema,
  },
  ({ services, params }) => loadSubscription(services, params.token),
);

const unsubscribe = route(
  {
    method: 'POST',
    path: '/api/unsubscribe/{token}',
    summary: 'Stop one kind of e-mail (RFC 8058 one-click unsubscribe)',
    access: 'signed',
    response: subscriptionSchema,
  },
  async ({ services, params }) => {
    const { userId, topic, about, isOn } = await loadSubscription(services, params.token);
    if (isOn) await setSwitches(services, userId, 'email', { [topic]: false });
    return { topic, about, isOn: false };
  },
);

export const unsubscribeRoutes = [open, describe, unsubscribe] as const;
