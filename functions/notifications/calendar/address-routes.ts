import * as z from 'zod';
import { route } from '../../api/route.ts';
import { newId } from '../../platform/ids.ts';
import { changeSettings } from '../settings.ts';
import { calendarUrl } from './address.ts';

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

export const calendarAddressRoutes = [create, revoke] as const;
