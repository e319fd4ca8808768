import * as z from 'zod';
import { route } from '../http/route.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import { calendarUrl } from './calendar-address.ts';
import { deviceSchema, viewDevice } from './push/routes.ts';
import { vapidDetails } from './push/vapid.ts';
import { isOn, type NotificationSettings, settingsOf } from './settings.ts';
import { setReplies, setSwitches, switchesOf } from './switches.ts';
import { PUSH_TOPICS, TOPICS } from './topics.ts';

const switchesSchema = <Value extends z.ZodType>(value: Value) => ({
  email: z.object(switchesOf([...TOPICS, 'replies'], () => value)),
  push: z.object(switchesOf(PUSH_TOPICS, () => value)),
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
    push: switchesOf(PUSH_TOPICS, (topic) => isOn(settings, 'push', topic)),
    devices: settings.devices.map(viewDevice),
    pushPublicKey: vapidDetails(services).publicKey,
    calendarUrl: settings.calendarId ? calendarUrl(services, settings.ownerId, settings.calendarId) : null,
  };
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

export const settingsRoutes = [read, change] as const;
