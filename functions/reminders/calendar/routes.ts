import * as z from 'zod';
import { route } from '../../http/route.ts';
import { calendarUrl, openCalendar } from '../../notifications/calendar-address.ts';
import { changeSettings } from '../../notifications/settings.ts';
import { newId } from '../../platform/ids.ts';
import { writeCalendar } from './feed.ts';

const create = route(
  {
    method: 'POST',
    path: '/api/notifications/calendar',
    summary: 'Make a private iCalendar address, which revokes the one before',
    access: 'user',
    status: 201,
    response: z.object({ url: z.string() }),
  },
  async ({ services, user }) => {
    const calendarId = newId();
    await changeSettings(services.table, user.id, () => ({ calendarId }));
    return { url: calendarUrl(services, user.id, calendarId) };
  },
);

const revoke = route(
  {
    method: 'DELETE',
    path: '/api/notifications/calendar',
    summary: 'Revoke the iCalendar address',
    access: 'user',
  },
  async ({ services, user }) => {
    await changeSettings(services.table, user.id, () => ({ calendarId: undefined }));
  },
);

const read = route(
  {
    method: 'GET',
    path: '/api/calendar/{token}/reprise.ics',
    summary: 'An event, an alarm and the filled-in link for each scheduled post',
    access: 'signed',
    produces: 'text/calendar',
  },
  async ({ services, params, http }) => {
    const { ownerId, calendarId } = await openCalendar(services, params.token);
    return http.body(await writeCalendar(services, ownerId, calendarId), 200, {
      'Content-Type': 'text/calendar; charset=utf-8',
    });
  },
);

export const calendarRoutes = [create, revoke, read] as const;
