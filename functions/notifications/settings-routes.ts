import * as z from 'zod';
import { preferencesOf } from '../accounts/preferences.ts';
import { type User, users } from '../accounts/user.ts';
import { route } from '../api/route.ts';
import { Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import { calendarUrl } from './calendar/address.ts';
import { readUnsubscribeToken } from './notification-mail.ts';
import { deviceSchema, viewDevice } from './push/routes.ts';
import { vapidDetails } from './push/vapid.ts';
import { followReplies } from './replies/reader.ts';
import { changeSettings, isOn, type NotificationSettings, settingsOf } from './settings.ts';
import { type Channel, POST_TOPICS, TOPIC_NAMES, TOPICS, type Topic } from './topics.ts';

const switchesOf = <Name extends string, Value>(names: readonly Name[], value: (name: Name) => Value) =>
  Object.fromEntries(names.map((name) => [name, value(name)])) as Record<Name, Value>;

const switchesSchema = <Value extends z.ZodType>(value: Value) => ({
  email: z.object(switchesOf([...TOPICS, 'replies'], () => value)),
  push: z.object(switchesOf(POST_TOPICS, () => value)),
});

const settingsSchema = z.object({
  ...switchesSchema(z.boolean()),
  devices: z.array(deviceSchema),
  pushPublicKey: z.string().describe('The `applicationServerKey` to subscribe with.'),
  calendarUrl: z.string().nullable().describe('Anyone who has it can read the scheduled posts.'),
});

function view(services: Services, settings: NotificationSettings, replies: boolean) {
  return {
    email: { ...switchesOf(TOPICS, (topic) => isOn(settings, 'email', topic)), replies },
    push: switchesOf(POST_TOPICS, (topic) => isOn(settings, 'push', topic)),
    devices: settings.devices.map(viewDevice),
    pushPublicKey: vapidDetails(services).publicKey,
    calendarUrl: calendarUrl(services, settings),
  };
}

type Changes = Partial<Record<Channel, Partial<Record<Topic | 'replies', boolean | null | undefined>>>>;

/** A `null` puts a switch back to its default. */
function setSwitches(services: Services, ownerId: string, changes: Changes) {
  return changeSettings(services.table, ownerId, ({ switches }) => {
    const merged = (channel: Channel) =>
      switchesOf(TOPICS, (topic) => {
        const change = changes[channel]?.[topic];
        return change === undefined ? switches[channel][topic] : (change ?? undefined);
      });
    return { switches: { email: merged('email'), push: merged('push') } };
  });
}

async function setReplies(services: Services, { id }: Pick<User, 'id'>, sendEmailReplies: boolean) {
  if (sendEmailReplies) await followReplies(services, id);
  await users.change(services.table, { id }, (user) => ({
    ...user,
    preferences: { ...user.preferences, sendEmailReplies },
  }));
}

const read = route(
  {
    method: 'GET',
    path: '/api/notifications',
    summary: 'Which notifications are on, the devices that get them, and the calendar address',
    access: 'user',
    response: settingsSchema,
  },
  async ({ services, user }) =>
    view(services, await settingsOf(services.table, user.id), preferencesOf(user).sendEmailReplies),
);

const change = route(
  {
    method: 'PUT',
    path: '/api/notifications',
    summary: 'Switch notifications on or off; `email.replies` is the preference `sendEmailReplies`',
    access: 'user',
    body: z.object(switchesSchema(z.boolean().nullish())).partial(),
    response: settingsSchema,
  },
  async ({ services, user, body }) => {
    const before = preferencesOf(user).sendEmailReplies;
    const replies = body.email?.replies === undefined ? before : (body.email.replies ?? false);
    if (replies !== before) await setReplies(services, user, replies);
    return view(services, await setSwitches(services, user.id, body), replies);
  },
);

function subscriptionIn(services: Services, token: string) {
  const found = readUnsubscribeToken(services, token);
  if (found) return found;
  const cure = 'Copy all of it from the e-mail, or sign in and open the notification settings.';
  throw new Problem(404, 'invalid_link', `This link is not complete. ${cure}`);
}

const openUnsubscribe = route(
  {
    method: 'GET',
    path: '/api/unsubscribe/{token}',
    summary: 'Lead to the page that offers to stop one kind of e-mail; changes nothing',
    access: 'signed',
    status: 302,
  },
  async ({ services, params: { token }, http }) => {
    const query = new URLSearchParams({ token, about: TOPIC_NAMES[subscriptionIn(services, token).topic] });
    return http.redirect(`${services.settings.publicUrl}/unsubscribe?${query}`);
  },
);

const unsubscribe = route(
  {
    method: 'POST',
    path: '/api/unsubscribe/{token}',
    summary: 'Stop one kind of e-mail (RFC 8058 one-click unsubscribe)',
    access: 'signed',
    response: z.object({ topic: z.string(), about: z.string().describe('The topic in words.') }),
  },
  async ({ services, params }) => {
    const { userId: id, topic } = subscriptionIn(services, params.token);
    const user = await users.get(services.table, { id });
    if (topic === 'replies') await setReplies(services, { id }, false);
    else if (user && !user.isBeingDeleted) await setSwitches(services, id, { email: { [topic]: false } });
    return { topic, about: TOPIC_NAMES[topic] };
  },
);

export const settingsRoutes = [read, change, openUnsubscribe, unsubscribe] as const;
