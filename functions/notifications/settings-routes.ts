import * as z from 'zod';
import { route } from '../http/route.ts';
import type { Services } from '../services.ts';
import { type User, users } from '../users/user.ts';
import { calendarUrl } from './calendar-address.ts';
import { channelSchema, viewChannels } from './channel-view.ts';
import { mailChannel } from './mail-channel.ts';
import { pushChannel } from './push/channel.ts';
import { deviceSchema, viewDevice } from './push/routes.ts';
import { vapidDetails } from './push/vapid.ts';
import { reachIn, reachSchema } from './reach.ts';
import { settingsOf } from './settings.ts';
import { setSwitches, switchChangesSchema, switchesSchema } from './switches.ts';
import { BUILT_IN } from './topics.ts';

const settingsSchema = z.object({
  email: switchesSchema,
  push: switchesSchema,
  devices: z.array(deviceSchema),
  pushPublicKey: z.string().describe('The `applicationServerKey` to subscribe with.'),
  calendarUrl: z.string().nullable().describe('Anyone who has it can read the scheduled posts.'),
  channels: z.array(channelSchema).describe('E-mail, push, and those that you have added.'),
  reach: reachSchema,
});

async function view(services: Services, user: User) {
  const settings = await settingsOf(services.table, user.id);
  const channels = await viewChannels(services, user, settings);
  return {
    email: mailChannel(services, user, settings).topics,
    push: pushChannel(services, settings).topics,
    devices: settings.devices.map(viewDevice),
    pushPublicKey: vapidDetails(services).publicKey,
    calendarUrl: settings.calendarId ? calendarUrl(services, settings.ownerId, settings.calendarId) : null,
    channels,
    reach: reachIn(services, channels),
  };
}

const read = route(
  {
    method: 'GET',
    path: '/api/notifications',
    summary: 'Which notifications are on, the channels and devices that get them, and the calendar address',
    access: 'user',
    response: settingsSchema,
  },
  ({ services, user }) => view(services, user),
);

const change = route(
  {
    method: 'PUT',
    path: '/api/notifications',
    summary:
      'Switch e-mail and push on or off by topic; `email.replies` is the preference `sendEmailReplies`',
    access: 'user',
    body: z.object({ email: switchChangesSchema, push: switchChangesSchema }).partial(),
    response: settingsSchema,
  },
  async ({ services, user, body }) => {
    for (const channelId of BUILT_IN) {
      const changes = body[channelId];
      if (changes) await setSwitches(services, user.id, channelId, changes);
    }
    return view(services, (await users.get(services.table, user)) ?? user);
  },
);

export const settingsRoutes = [read, change] as const;
